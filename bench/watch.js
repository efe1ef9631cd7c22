import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { BIN, ENV, median, PROBE } from './measure.js';
import { addAsset } from './project.js';

/** V8 tidies its heap for a while after the last work. */
const SETTLING_SECONDS = 20;
const IDLE_SECONDS = 20;
/** Deleted assets are remembered for 90 s, to pair a slow move. */
const FORGETTING_SECONDS = 95;
const PER_ROUND = 125;
/** Each round adds and removes its assets and their .meta files: 500 events. */
const ROUNDS = 20;

/** Measures `watch` on a project whose entries are up to date. */
export async function measureWatch(root) {
  const child = spawn(process.execPath, ['--expose-gc', ...PROBE, BIN, 'watch', '--json'], {
    cwd: root,
    env: ENV,
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const nextEvent = async () => {
    const event = JSON.parse((await lines.next()).value ?? '{"event": "error"}');
    if (event.event === 'error') throw new Error(`watch failed: ${event.error?.message}`);
    return event;
  };
  const changes = async (amount) => {
    for (let left = amount; left > 0;) left -= (await nextEvent()).changes.length;
  };
  const probe = async (what) => child.send(what) && (await once(child, 'message'))[0];

  const churn = async (round) => {
    const paths = Array.from(
      { length: PER_ROUND },
      (_, i) => `Assets/Top${round % 50}/Folder${i % 10}/churn${round}x${i}.png`,
    );
    for (const path of paths) addAsset(root, path);
    await changes(PER_ROUND);
    for (const path of paths) for (const suffix of ['', '.meta']) rmSync(join(root, path + suffix));
    await changes(PER_ROUND);
  };

  try {
    while ((await nextEvent()).event !== 'ready');

    const delays = [];
    for (let i = 0; i < 21; i++) {
      await sleep(700);
      const start = performance.now();
      addAsset(root, `Assets/Top${i}/Folder0/dropped${i}.png`);
      await changes(1);
      delays.push((performance.now() - start) / 1000);
    }

    await churn(ROUNDS);
    await sleep(2000);
    const before = await probe('memory');
    for (let round = 0; round < ROUNDS; round++) await churn(round);
    await sleep(FORGETTING_SECONDS * 1000);
    await churn(ROUNDS + 1);
    await sleep(2000);
    const after = await probe('memory');
    await sleep(SETTLING_SECONDS * 1000);
    const idleStart = await probe('cpu');
    await sleep(IDLE_SECONDS * 1000);
    const idleMs = (await probe('cpu')).cpuMs - idleStart.cpuMs;
    return {
      delay: median(delays),
      peak: after.peak,
      growth: after.retained - before.retained,
      idleShare: idleMs / (IDLE_SECONDS * 1000),
    };
  } finally {
    child.kill();
  }
}
