// The real engine, with a log of its requests. While the file "hold" lies beside the log, its reply waits.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const bin = fileURLToPath(new URL('../../dist/bin/addrules.js', import.meta.url));
const controlFile = (name) => join(dirname(process.cwd()), name);

const input = fs.readFileSync(0);
const { status, stdout, stderr } = spawnSync(process.execPath, [bin, ...process.argv.slice(2)], {
  input,
  maxBuffer: 2 ** 28,
});
fs.appendFileSync(controlFile('runs'), `${JSON.stringify({ pid: process.pid, ...JSON.parse(`${input}` || '{}') })}\n`);
while (fs.existsSync(controlFile('hold'))) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
process.stdout.write(stdout);
process.stderr.write(stderr);
process.exitCode = status;
