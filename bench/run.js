// Usage: npm run bench [-- PART...], where a part is a file of bench/parts. docs/reference/performance.md gives the method.
import { readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { addrules, ASSETS, floor, root, scratch } from './context.js';
import { generateProject } from './project.js';

const parts =
  process.argv.length > 2 ? process.argv.slice(2) : readdirSync('bench/parts').map((name) => name.slice(0, -3));

try {
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}\n`,
  );
  console.log('| Run | Its time / the base | Result | Target |\n| --- | --- | --- | --- |');
  for (const part of parts) {
    // Each part starts on a new project, with the usual rules applied.
    rmSync(root, { recursive: true, force: true });
    generateProject(root, ASSETS);
    addrules('apply');
    // A cache leaves out what changed in the last two seconds.
    await sleep(2000);
    floor();
    await (await import(`./parts/${part}.js`)).default();
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
