// The library is plain tsc output. The command is bundled, since loading its modules one by one would double its start-up.
import { execFileSync } from 'node:child_process';
import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { BETWEEN_NOTICES, bundleCommand, licenceNotices } from './bundle.js';

const require = createRequire(import.meta.url);

rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '--noCheck'], { stdio: 'inherit' });
rmSync('dist/app/cli', { recursive: true });

const command = await bundleCommand({
  outdir: 'dist/bin',
  ownFile: '__filename',
  external: ['chokidar', '@parcel/watcher'],
});
// Installed hooks name this file.
await build({ entryPoints: ['src/app/cli/launcher.cts'], outfile: 'dist/bin/addrules.js' });
writeFileSync('dist/bin/package.json', '{ "type": "commonjs" }\n');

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
appendFileSync('dist/page/main.js', `/*\n${licenceNotices(page).join('\n').replaceAll('\r', '')}*/\n`);

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(command, page).join(BETWEEN_NOTICES));
