// Bundles the code that runs in a browser. Run by itself, it rebuilds only that.
import { appendFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licenceNotices } from './bundle.js';

async function buildPage(entryPoints, outdir) {
  const page = await build({
    entryPoints,
    outdir,
    bundle: true,
    minify: true,
    target: ['chrome111', 'firefox119', 'safari16.4'],
    metafile: true,
    logLevel: 'warning',
  });
  // A report is passed on without the package, so each script carries the licences of the code in it.
  const notices = licenceNotices(page).join('\n').replaceAll('\r', '').replaceAll('*/', '* /');
  appendFileSync(`${outdir}/main.js`, `/*\n${notices}*/\n`);
  return page;
}

export function buildPages() {
  return Promise.all([
    // Both the library and the command paste this script and style sheet into each report.
    buildPage(['src/app/report/page/main.ts', 'src/app/report/page/style.css'], 'dist/page'),
    // The style sheets that the components import become main.css.
    buildPage(['src/app/rule-editor/page/main.tsx'], 'dist/rule-editor'),
  ]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildPages();
