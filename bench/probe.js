// Loaded into a measured process. It tells its peak memory at exit, and its use of memory and CPU when asked.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(2, `\npeak ${process.resourceUsage().maxRSS * 1024}\n`));
process.on('message', (what) => {
  const { user, system } = process.cpuUsage();
  if (what === 'memory') globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  process.send({
    cpuMs: (user + system) / 1000,
    retained: heapUsed + external,
    peak: process.resourceUsage().maxRSS * 1024,
  });
});
process.channel?.unref();
