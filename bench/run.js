// Usage: npm run bench [-- PART...], where a part is a file of bench/parts; or npm run bench -- --against COMMIT.
// docs/reference/performance.md gives the method.
import { readdirSync, rmSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { addrules, ASSETS, floor, root, scratch } from './context.js';
import { compareWithCommit } from './earlier-commit.js';
import { generateProject } from './project.js';

const { values, positionals } = parseArgs({ options: { against: { type: 'string' } }, allowPositionals: true });

function chosenParts() {
  if (positionals.length > 0 || values.against) return positionals;
  return readdirSync('bench/parts').map((name) => name.replace(/\.js$/, ''));
}

async function runPart(name) {
  const part = await import(`./parts/${name}.js`);
  if (!part.makesItsOwnProjects) {
    // Each part starts on a new project, with the usual rules applied.
    rmSync(root, { recursive: true, force: true });
    generateProject(root, ASSETS);
    addrules('apply');
    // A cache leaves out what changed in the last two seconds.
    await sleep(2000);
    floor();
  }
  await part.default();
}

try {
  console.log(
    `${cpus()[0].model}, ${availableParallelism()} cores, ${process.platform}, Node ${process.versions.node}\n`,
  );
  console.log('| Run | Its time / the base | Result | Target |\n| --- | --- | --- | --- |');
  if (values.against) compareWithCommit(values.against);
  for (const name of chosenParts()) await runPart(name);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
