// The single executable against the script. Memory and the rows of watch need Node's flags, which it does not take.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { addrules, commitAll, dropCache, git, ratio, root, scratch } from '../context.js';
import { command, compare, run } from '../measure.js';
import { addAsset, resetAddressables } from '../project.js';

export default async function () {
  run('.', process.execPath, ['scripts/package/run.js', '--out', join(scratch, 'release')]);
  const againstScript = (name, args, { cwd = root, rounds = 5, before = () => undefined, ...expected } = {}) => {
    const executable = () => (before(), run(cwd, join(scratch, 'release', 'addrules'), args, expected).seconds);
    const times = compare(executable, command(cwd, args, { before, ...expected }), rounds);
    ratio(`The executable against the script: ${name}`, times, 1.15);
  };

  const demo = join(scratch, 'demo-for-executable');
  cpSync('fixtures/demo', demo, { recursive: true });
  againstScript('`check` on the demo', ['check'], { cwd: demo, status: 1, rounds: 41 });
  againstScript('first `apply`', ['apply'], { before: () => resetAddressables(root), says: 'entries added' });
  // A cache leaves out what changed in the last two seconds.
  await sleep(2000);
  addrules('apply', 'Assets/Top7');
  againstScript('`apply` on one top folder', ['apply', 'Assets/Top7'], { says: 'The rules match', rounds: 11 });
  againstScript('`check`', ['check'], { before: dropCache });
  againstScript('`analyze`', ['analyze'], { rounds: 3 });
  againstScript('`report`', ['report', '--out', join(scratch, 'executable.html')], { rounds: 3 });

  commitAll();
  addAsset(root, 'Assets/Top0/Folder0/staged.png');
  git('add', '-A');
  againstScript('`check --staged`', ['check', '--staged'], { status: 1, says: '1 entry to add', rounds: 11 });
}
