// The library is plain tsc output. The command is bundled, since loading its modules one by one would double its start-up.
import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';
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

// esbuild makes a chunk for each set of entry points that share code, so every lazy command would cut the start-up code
// into more files to load. If each of them imports all of that code, which is loaded by then anyway, it stays one chunk.
const oneStartupChunk = {
  name: 'one-startup-chunk',
  setup(bundler) {
    const startup = readdirSync('src/cli/commands').map((name) => resolve('src/cli/commands', name));
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, importer, resolveDir }) =>
      kind === 'dynamic-import' && importer.endsWith('.ts')
        ? { namespace: 'lazy', path: relative('src', resolve(resolveDir, path)) }
        : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: [
        ...startup.map((file) => `import ${JSON.stringify(file)};`),
        `export * from ${JSON.stringify(resolve('src', path))};`,
      ].join('\n'),
      resolveDir: resolve('src'),
    }));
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
rmSync('dist/cli', { recursive: true });

const forNode = {
  outdir: 'dist/bin',
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  mainFields: ['module', 'main'],
  external: ['chokidar', '@parcel/watcher'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  metafile: true,
  logLevel: 'warning',
};
const command = await build({
  ...forNode,
  entryPoints: { addrules: 'src/cli/main.ts' },
  splitting: true,
  plugins: [unusedLoaders, oneStartupChunk],
});
const workers = await build({ ...forNode, entryPoints: ['src/disk/meta-worker.ts', 'src/disk/reference-worker.ts'] });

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

writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  licenceNotices([command, workers, page].map(({ metafile }) => metafile)).join('\n\n----\n\n'),
);
