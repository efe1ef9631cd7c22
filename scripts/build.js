// The library is plain tsc output. The command is bundled, since loading its modules one by one would double its start-up.
import { isAscii } from 'node:buffer';
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

// Loading these costs start-up time, and they serve features that we never use: cosmiconfig's own loaders and global
// search, and commander's external subcommands.
const unusedFeatures = {
  name: 'unused-features',
  setup(bundler) {
    bundler.onResolve({ filter: /^(\.\/loaders|env-paths|node:child_process)$/ }, ({ path, importer }) =>
      /node_modules.(cosmiconfig|commander)/.test(importer) ? { namespace: 'unused', path } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: 'module.exports = {};' }));
  },
};

function licenceNotices(metafiles) {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((own) => /^licen[cs]e/i.test(own));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
}

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });
rmSync('dist/app/cli', { recursive: true });

const forNode = {
  outdir: 'dist/bin',
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'node20.19',
  metafile: true,
  logLevel: 'warning',
};
const helpers = await build({
  ...forNode,
  entryPoints: [
    'src/io/disk/audit-worker.ts',
    'src/io/disk/meta-worker.ts',
    'src/io/disk/reference-worker.ts',
    { in: 'src/app/cli/launcher.cts', out: 'addrules' },
  ],
  entryNames: '[name]',
});

// The bundle is one function, which src/app/cli/launcher.cts gets as a module or as a script's value. Code that comes from
// V8's cache cannot use import(), so the launcher lends its own.
const command = await build({
  ...forNode,
  entryPoints: { command: 'src/app/cli/main.ts' },
  mainFields: ['module', 'main'],
  external: ['chokidar', '@parcel/watcher'],
  define: { 'import.meta.url': 'bundleUrl' },
  banner: {
    js: `(typeof module === 'object' ? module : {}).exports = (function (require, file, importPackage) {
'use strict'; const bundleUrl = require('node:url').pathToFileURL(file).href;`,
  },
  footer: { js: '});' },
  // V8 checks a literal with \p{...} when it loads the file, which is slow. This has each one built when it is reached.
  supported: { 'regexp-unicode-property-escapes': false },
  plugins: [unusedFeatures],
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 500,
  write: false,
});
const code = command.outputFiles[0].text.replace(/\bawait import\((?=\s*")/g, 'await importPackage(');
if (/\bimport\(/.test(code)) throw new Error('An import() is left in the bundle.');
if (!isAscii(Buffer.from(code))) throw new Error('The launcher reads the bundle as ASCII. Escape what is not.');
writeFileSync('dist/bin/command.js', code);
writeFileSync('dist/bin/package.json', '{ "type": "commonjs" }\n');
const warmUp = spawnSync(process.execPath, ['dist/bin/addrules.js', 'check', '--project', 'fixtures/demo'], {
  env: { ...process.env, ADDRULES_BUILD_CACHE: '1' },
});
if (warmUp.stderr.length > 0) console.error(warmUp.stderr.toString());

// The report's script and style sheet, which both the library and the command paste into each page.
const page = await build({
  entryPoints: ['src/app/report/page/main.ts', 'src/app/report/page/style.css'],
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  target: ['chrome111', 'firefox119', 'safari16.4'],
  metafile: true,
  logLevel: 'warning',
});
// A report is passed on without the package, so it carries the licences of the code in it.
appendFileSync('dist/page/main.js', `/*\n${licenceNotices([page.metafile]).join('\n').replaceAll('\r', '')}*/\n`);

writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  licenceNotices([command, helpers, page].map(({ metafile }) => metafile)).join('\n\n----\n\n'),
);
