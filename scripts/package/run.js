// Writes the single executable and the UPM tarball. It downloads nothing. docs/guides/installing.md has the options.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildExecutable } from './executable.js';
import { buildTarball } from './tarball.js';

const scratch = mkdtempSync(join(tmpdir(), 'addrules-package-'));
try {
  const { values } = parseArgs({
    options: {
      node: { type: 'string', default: process.execPath },
      with: { type: 'string', multiple: true, default: [] },
      out: { type: 'string' },
    },
  });
  // npm runs this at the package's root, wherever it was typed.
  const typed = (path) => resolve(process.env.INIT_CWD ?? '.', path);
  const out = values.out === undefined ? resolve('release') : typed(values.out);
  mkdirSync(out, { recursive: true });

  const { executable, notices } = await buildExecutable(typed(values.node), out, scratch);
  writeFileSync(join(out, 'THIRD-PARTY-NOTICES.txt'), notices);
  const tarball = buildTarball([...values.with.map(typed), executable], notices, out, scratch);
  console.log(`Wrote ${executable}\nWrote ${tarball}`);
} catch (error) {
  console.error(`npm run package: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
