#!/usr/bin/env node
// From 22.8 on, Node can keep the compiled form of what is loaded after this line.
(require('node:module') as { enableCompileCache?: () => void }).enableCompileCache?.();
require('./command.js');
