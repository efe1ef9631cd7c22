// The library is plain tsc output. The command is bundled, since loading its modules one by one would double its start-up.
import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { buildPages } from './build-pages.js';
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

const pages = await buildPages();

writeFileSync('dist/THIRD-PARTY-NOTICES.txt', licenceNotices(command, ...pages).join(BETWEEN_NOTICES));
