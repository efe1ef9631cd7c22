import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { floor, ratio, root } from '../context.js';
import { BIN, ENV, median } from '../measure.js';

async function secondsToReady() {
  const started = performance.now();
  const child = spawn(process.execPath, [BIN, 'watch', '--json'], { cwd: root, env: ENV });
  const closed = once(child, 'close');
  const [first] = await Promise.race([once(child.stdout, 'data'), closed]);
  const seconds = (performance.now() - started) / 1000;
  child.kill();
  await closed;
  if (!String(first).includes('"ready"')) throw new Error(`watch began with ${first}`);
  return seconds;
}

export default async function () {
  const [bases, times] = [[], []];
  for (let round = 0; round < 7; round++) {
    bases.push(floor());
    times.push(await secondsToReady());
  }
  ratio('`watch`, from start to `ready`', { seconds: median(times), base: median(bases) }, 2);
}
