// Loaded with --import. SIGNAL_AT is "SIGNAL N [OPERATION]": the process signals itself before its Nth change to the disk.
import { writeSync } from 'node:fs';
import { CHANGING, intercept } from './intercept.js';

const [signal, at, only] = process.env.SIGNAL_AT.split(' ');
let count = 0;
intercept(only ? [only] : CHANGING, (name, [target, bytes]) => {
  if (++count !== Number(at)) return;
  if (signal === 'SIGKILL' && name === 'writeFileSync' && typeof target === 'number')
    writeSync(target, bytes, 0, bytes.length >> 1);
  process.kill(process.pid, signal);
});
