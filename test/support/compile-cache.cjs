// The tests start the command thousands of times. Node 22.8 and later keep its compiled code by themselves, but Node 20
// compiles it at every start, which would take half of the tests' time. Loaded with --require, this keeps it for them.
const fs = require('node:fs');
const Module = require('node:module');
const { basename, dirname, join } = require('node:path');
const { Script } = require('node:vm');

const FOLDER = join(__dirname, '../../node_modules/.cache/addrules-tests');

function saveOnExit(script, build, file) {
  process.on('exit', () => {
    fs.mkdirSync(FOLDER, { recursive: true });
    for (const name of fs.readdirSync(FOLDER))
      if (!name.startsWith(build)) fs.rmSync(join(FOLDER, name), { force: true });
    // Other tests run at the same time, and must not read half a file.
    fs.writeFileSync(`${file}.${process.pid}`, script.createCachedData());
    fs.renameSync(`${file}.${process.pid}`, file);
  });
}

const compileAsUsual = Module.prototype._compile;

function compileWithCache(source, filename, ...rest) {
  if (basename(filename) !== 'command.js') return compileAsUsual.call(this, source, filename, ...rest);
  // V8 keeps only the functions that have run, so each command gets its own file.
  const build = `${process.version}-${fs.statSync(filename).mtimeMs}`;
  const file = join(FOLDER, `${build}-${process.argv[2]?.replace(/\W/g, '').slice(0, 20)}`);
  const cachedData = fs.existsSync(file) ? fs.readFileSync(file) : undefined;
  const script = new Script(Module.wrap(source), { filename, cachedData });
  if (!cachedData) saveOnExit(script, build, file);
  const moduleArguments = [this.exports, Module.createRequire(filename), this, filename, dirname(filename)];
  return script.runInThisContext().apply(this.exports, moduleArguments);
}

// Code from such a cache cannot use import(), which the commands that watch files do.
const watchesFiles = process.argv.includes('watch') || process.argv.includes('edit');
if (!Module.enableCompileCache && process.platform !== 'win32' && !watchesFiles)
  Module.prototype._compile = compileWithCache;
