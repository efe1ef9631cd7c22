// A copy of Node with the command injected: https://nodejs.org/api/single-executable-applications.html
import { execFileSync, spawnSync } from 'node:child_process';
import {
  chmodSync,
  closeSync,
  copyFileSync,
  cpSync,
  existsSync,
  openSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { inject } from 'postject';
import { BETWEEN_NOTICES, bundleCommand, licenceNotices } from '../bundle.js';
import { systemOf } from './system.js';

const require = createRequire(import.meta.url);
const FUSE = 'NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2';

const filesIn = (folder) => readdirSync(folder).map((name) => `${folder}/${name}`);

/** The native watcher's binary for that system, if npm has installed it. */
function watcherFor({ platform, arch, libc }) {
  const name = ['@parcel/watcher', platform, arch, libc].filter(Boolean).join('-');
  try {
    return require.resolve(name);
  } catch {
    const { version } = require('@parcel/watcher/package.json');
    console.warn(
      `${name} is not installed, so "watch" will use chokidar. To have it: npm install --no-save --force ${name}@${version}`,
    );
    return undefined;
  }
}

/** The blob must be made by the same version of Node as it goes into. Its compiled code also suits only one system. */
function makeBlob(node, system, config, scratch) {
  const isNative = system.platform === process.platform && system.arch === process.arch;
  const release = (version) => version.replace(/\.\d+$/, '');
  let maker = [node];
  if (!isNative && release(system.version) === release(process.versions.node)) maker = [process.execPath];
  else if (system.platform === 'win32' && process.platform !== 'win32') maker = ['wine', node];

  const settings = { ...config, output: 'blob', useCodeCache: isNative, disableExperimentalSEAWarning: true };
  writeFileSync(join(scratch, 'sea.json'), JSON.stringify(settings));
  const log = join(scratch, 'log');
  // Wine cannot write to a pipe.
  const output = openSync(log, 'w');
  const args = [...maker.slice(1), '--experimental-sea-config', 'sea.json'];
  // A new Wine calls itself Windows 7, which Node refuses.
  const env = { ...process.env, NODE_SKIP_PLATFORM_CHECK: '1' };
  const { status, error } = spawnSync(maker[0], args, { cwd: scratch, env, stdio: ['ignore', output, output] });
  closeSync(output);
  if (status === 0) return readFileSync(join(scratch, 'blob'));
  const remedy = isNative ? '' : ` Run this command with Node ${system.version}.`;
  throw new Error(
    `${maker.join(' ')} could not prepare the executable (${error?.message ?? readFileSync(log, 'utf8').trim()}).${remedy}`,
  );
}

/** Injection breaks the signature, and macOS runs nothing with a broken one. */
async function injectBlob(executable, blob, { platform }) {
  const signs = platform === 'darwin' && process.platform === 'darwin';
  if (signs) execFileSync('codesign', ['--remove-signature', executable]);
  // postject warns of each note section in a Linux Node, which does no harm.
  const { warn } = console;
  console.warn = (...words) => /Can't find string offset for section name '\.note/.test(words[0]) || warn(...words);
  try {
    await inject(executable, 'NODE_SEA_BLOB', blob, { sentinelFuse: FUSE, machoSegmentName: 'NODE_SEA' });
  } finally {
    console.warn = warn;
  }
  if (signs) execFileSync('codesign', ['--sign', '-', executable]);
  else if (platform === 'darwin') console.warn(`On a Mac, run "codesign --force --sign -" on ${executable}.`);
}

function nodeLicence(node, { version }) {
  const places = ['LICENSE', '../LICENSE', '../share/doc/nodejs/LICENSE'];
  const file = places.map((place) => join(dirname(realpathSync(node)), place)).find((path) => existsSync(path));
  const text = file ? readFileSync(file, 'utf8') : '';
  return `Node.js ${version} (MIT and others)\n\n${text.includes('Node.js') ? text : `https://github.com/nodejs/node/blob/v${version}/LICENSE\n`}`;
}

/** Gives the executable's path, and the licences of what is in it. */
export async function buildExecutable(node, out, scratch) {
  const system = systemOf(node);
  const bundle = await bundleCommand({
    outdir: join(scratch, 'dist', 'bin'),
    ownFile: 'process.execPath',
    define: { BUILT_AS_EXECUTABLE: 'true' },
    alias: { '@parcel/watcher': './scripts/package/embedded-watcher.js' },
  });

  // What readPackageFile may ask for, under the same names.
  const packageFiles = ['package.json', ...['rules', 'dist/page', 'dist/rule-editor'].flatMap(filesIn)];
  const files = new Map(packageFiles.map((file) => [file, file]));
  const watcher = watcherFor(system);
  if (watcher) files.set('watcher.node', watcher);
  for (const [name, file] of files) cpSync(file, join(scratch, name));
  const workers = readdirSync(join(scratch, 'dist', 'bin')).filter((name) => name.endsWith('-worker.js'));
  const names = [...files.keys(), ...workers.map((name) => `dist/bin/${name}`)];
  const assets = Object.fromEntries(names.map((name) => [name, name]));
  const blob = makeBlob(node, system, { main: 'dist/bin/command.js', assets }, scratch);

  const draft = join(scratch, system.fileName);
  copyFileSync(node, draft);
  chmodSync(draft, 0o755);
  await injectBlob(draft, blob, system);
  const executable = join(out, system.fileName);
  // macOS remembers a file's signature, and Linux will not write to one that is running.
  rmSync(executable, { force: true });
  copyFileSync(draft, executable);

  const built = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8').split(BETWEEN_NOTICES);
  const notices = new Set([nodeLicence(node, system), ...built, ...licenceNotices(bundle)]);
  return { executable, notices: [...notices].join(BETWEEN_NOTICES) };
}
