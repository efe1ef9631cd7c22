#!/usr/bin/env node
// Parsing the command's bundle takes a third of a short run, so the build stores V8's compiled form beside it.
import fs = require('node:fs');
import path = require('node:path');
import vm = require('node:vm');

const BUNDLE = path.join(__dirname, 'command.js');
/** Compiled code serves only the Node that made it. */
const COMPILED = path.join(__dirname, `command-${process.version}-${process.platform}-${process.arch}.cache`);

type Command = (load: NodeJS.Require, file: string, importPackage: (name: string) => Promise<unknown>) => void;

function loadCommand(): Command {
  const compiling = process.env.ADDRULES_BUILD_CACHE === '1';
  const cachedData = !compiling && fs.existsSync(COMPILED) ? fs.readFileSync(COMPILED) : undefined;
  if (!cachedData && !compiling) {
    // From Node 22.8 on, Node can keep such a cache itself.
    (require('node:module') as { enableCompileCache?: () => void }).enableCompileCache?.();
    return require(BUNDLE) as Command;
  }
  const script = new vm.Script(fs.readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData });
  // At the end, so that it holds the functions that this run compiled.
  if (compiling) process.once('exit', () => fs.writeFileSync(COMPILED, script.createCachedData()));
  return script.runInThisContext() as Command;
}

loadCommand()(require, BUNDLE, (name) => import(name));
