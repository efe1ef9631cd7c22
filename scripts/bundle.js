// What the build and the executable share: how the command is bundled, and the licences that go with a bundle.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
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

const PACKAGE_IN_PATH = /^.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

function manifestOf(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

function licenceText(folder) {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return file ? readFileSync(join(folder, file), 'utf8') : '';
}

/** Some packages, such as minimatch, are published with other packages built in. The file's source map names those. */
function packagesBuiltInto(file) {
  const link = /^\/\/# sourceMappingURL=(.+\.map)\s*$/m.exec(readFileSync(file, 'utf8'))?.[1];
  const map = link && join(dirname(file), link);
  if (!map || !existsSync(map)) return [];
  return JSON.parse(readFileSync(map, 'utf8')).sources.flatMap((source) => PACKAGE_IN_PATH.exec(source)?.[1] ?? []);
}

/** It gives no version, since the copy that is installed here may be newer than the one that was built in. */
function builtInNotice(name, hostFolder) {
  const host = manifestOf(hostFolder).name;
  const places = createRequire(resolve(hostFolder, 'package.json')).resolve.paths(name);
  const folder = places.map((place) => join(place, name)).find((path) => existsSync(path));
  if (!folder)
    throw new Error(`${name} is built into ${host}. Add it to devDependencies, so that its licence is here.`);
  return `${name} (${manifestOf(folder).license}), built into ${host}\n\n${licenceText(folder)}`;
}

/** The name and licence text of each package that has code in these bundles. */
export function licenceNotices(...bundles) {
  const notices = new Set();
  for (const input of bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))) {
    const folder = PACKAGE_IN_PATH.exec(input)?.[0];
    if (!folder) continue;
    const { name, version, license } = manifestOf(folder);
    notices.add(`${name} ${version} (${license})\n\n${licenceText(folder)}`);
    for (const builtIn of packagesBuiltInto(input)) notices.add(builtInNotice(builtIn, folder));
  }
  return [...notices].sort();
}
