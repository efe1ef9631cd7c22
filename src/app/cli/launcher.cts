#!/usr/bin/env node
// Node 22.8 and later can cache the compiled code of the modules that are loaded after this line.
(require('node:module') as { enableCompileCache?: () => void }).enableCompileCache?.();
require('./command.js');
