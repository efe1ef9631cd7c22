// Loaded into a measured process. It tells its peak memory at exit, and its use of memory and CPU when asked.
import { writeSync } from 'node:fs';

process.on('exit', () => writeSync(2, `\npeak ${process.resourceUsage().maxRSS * 1024}\n`));
process.on('message', (what) => {
  const { user, system } = process.cpuUsage();
  // Buffers are freed in the background after a collection, and the next one waits for that.
  if (what === 'memory') for (let i = 0; i < 2; i++) globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  process.send({
    cpuMs: (user + system) / 1000,
    retained: heapUsed + external,
    peak: process.resourceUsage().maxRSS * 1024,
  });
});
process.channel?.unref();
