// The library is plain tsc output. The command is bundled, since loading its modules one by one would double its start-up.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

const require = createRequire(import.meta.url);

// cosmiconfig requires these inside loaders that we never call.
const unusedLoaders = {
  name: 'unused-loaders',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^(typescript|import-fresh|parse-json|js-yaml)$/ }, ({ importer }) =>
      importer.includes('cosmiconfig') ? { external: true } : undefined,
    ),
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
rmSync('dist/cli', { recursive: true });

const command = await build({
  entryPoints: {
    addrules: 'src/cli/main.ts',
    'meta-worker': 'src/disk/meta-worker.ts',
    'reference-worker': 'src/disk/reference-worker.ts',
  },
  outdir: 'dist/bin',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: ['chokidar', '@parcel/watcher'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [unusedLoaders],
  metafile: true,
  logLevel: 'warning',
});

// The report's script and style sheet, which both the library and the command paste into each page.
const page = await build({
  entryPoints: ['src/report/page/main.ts', 'src/report/page/style.css'],
  outdir: 'dist/page',
  bundle: true,
  minify: true,
  target: ['chrome111', 'firefox119', 'safari16.4'],
  metafile: true,
  logLevel: 'warning',
});
// A report is passed on without the package, so it carries the licences of the code in it.
appendFileSync('dist/page/main.js', `/*\n${licenceNotices([page.metafile]).join('\n').replaceAll('\r', '')}*/\n`);

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices([command.metafile, page.metafile]).join('\n\n----\n\n'));
