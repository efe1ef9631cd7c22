import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { againstFloor, ratio, root, scratch } from '../context.js';
import { command, compare } from '../measure.js';
import { addAsset } from '../project.js';

export default async function () {
  const paths = Array.from({ length: 10 }, (_, i) => `Assets/Top${i}/Folder0/new${i}.png`);
  const input = JSON.stringify({ protocol: 1, paths, automatic: true });
  // The first run records where each GUID is, and the second what each group holds.
  for (let i = 0; i < 2; i++) command(root, ['bridge'], { input })();
  await sleep(2000);
  for (const path of paths) addAsset(root, path);
  const says = `"kind":"add-entry","path":"${paths.at(-1)}"`;
  againstFloor('`bridge` for ten new assets', ['bridge'], { input, says, rounds: 11 }, 0.6);

  const demo = join(scratch, 'bridge-demo');
  const before = () => (
    rmSync(demo, { recursive: true, force: true }),
    cpSync('fixtures/demo', demo, { recursive: true })
  );
  const bridge = command(demo, ['bridge'], { before, input: '{"protocol": 1}', says: 'add-entry' });
  ratio('`bridge` on the demo, against `apply`', compare(bridge, command(demo, ['apply'], { before }), 41), 1);
}
