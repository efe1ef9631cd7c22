// What the build and the executable share: how the command is bundled, and the licences that go with a bundle.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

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

/** Writes command.js to `outdir`, and beside it one script for each NAME-worker.ts. `ownFile` is code that gives their path. */
export function bundleCommand({ outdir, ownFile, define, ...options }) {
  const workers = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('-worker.ts'));
  return build({
    entryPoints: [{ in: 'src/app/cli/main.ts', out: 'command' }, ...workers.map((file) => join('src', file))],
    entryNames: '[name]',
    outdir,
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20.19',
    mainFields: ['module', 'main'],
    define: { 'import.meta.url': 'bundleUrl', ...define },
    banner: { js: `'use strict'; const bundleUrl = require('node:url').pathToFileURL(${ownFile}).href;` },
    // V8 checks a literal with \p{...} when it loads the file, which is slow. This has each one built when it is reached.
    supported: { 'regexp-unicode-property-escapes': false },
    plugins: [unusedFeatures],
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 500,
    metafile: true,
    logLevel: 'warning',
    ...options,
  });
}

export const BETWEEN_NOTICES = '\n\n----\n\n';

/** The name and licence text of each package that has code in these bundles. */
export function licenceNotices(...bundles) {
  const inputs = bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  return [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const file = readdirSync(folder).find((own) => /^licen[cs]e/i.test(own));
    return `${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8') : ''}`;
  });
}
