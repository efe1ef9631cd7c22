import { addrules, againstFloor, commitAll, dropCache, git, MB, root, row } from '../context.js';
import { peakMemory } from '../measure.js';
import { addAsset } from '../project.js';

export default function () {
  commitAll();
  againstFloor('`check` in a git repository, no cache', ['check'], { before: dropCache });
  for (let i = 0; i < 10; i++) addAsset(root, `Assets/Top${i}/Folder1/new${i}.png`);
  git('add', '-A');
  const args = ['check', '--staged'];
  const blocked = { status: 1, says: '10 entries to add' };
  againstFloor('`check --staged`, the first time in a clone', args, { ...blocked, rounds: 3, before: dropCache });
  againstFloor('`check --staged`, ten new assets without entries', args, blocked, 0.5);
  addrules('apply');
  git('add', '-A');
  againstFloor('The same, with their entries in ten groups', args, { rounds: 7 }, 0.5);
  dropCache();
  row('Peak memory of `check --staged`', '', peakMemory(root, args) / MB, 500, ' MB');
}
