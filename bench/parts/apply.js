import { setTimeout as sleep } from 'node:timers/promises';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  addrules,
  againstFloor,
  ASSETS,
  count,
  dropCache,
  firstApply,
  floor,
  MB,
  ratio,
  root,
  row,
} from '../context.js';
import { compare, peakMemory } from '../measure.js';
import { resetAddressables, writeRules } from '../project.js';

export default async function () {
  ratio('First `apply`, no cache', compare(firstApply(root, ASSETS), floor), 2);
  const folder = ['apply', 'Assets/Top7'];
  // A cache leaves out what changed in the last two seconds.
  await sleep(2000);
  addrules(...folder);
  againstFloor(
    '`apply` on one top folder, nothing to change',
    folder,
    { says: `match ${count(ASSETS / 50)} assets`, rounds: 11 },
    0.6,
  );
  writeFileSync(
    join(root, 'other.yaml'),
    'rules: [{wildcard: Assets/Top7, type: file, group: Group7, address: "old/${NAME}"}]',
  );
  const before = () => addrules(...folder, '--config', 'other.yaml');
  againstFloor(
    'The same, all 2,000 entries to change',
    folder,
    { before, says: `${count(ASSETS / 50)} entries changed`, rounds: 11 },
    0.6,
  );
  againstFloor('The same, nothing to change and no cache', folder, { before: dropCache, rounds: 3 });
  againstFloor('`check`, no cache', ['check'], { before: dropCache, rounds: 7 }, 1.5);
  ratio(
    'First `apply` with 500 rules, against 50',
    compare(firstApply(root, ASSETS, { count: 500 }), firstApply(root, ASSETS), 3),
    1.5,
  );

  writeRules(root);
  resetAddressables(root);
  const peaks = [
    peakMemory(root, ['check', '--json'], { status: 1 }),
    peakMemory(root, ['apply']),
    peakMemory(root, ['check']),
  ];
  row('Peak memory of `apply` and `check`', '', Math.max(...peaks) / MB, 500, ' MB');
}
