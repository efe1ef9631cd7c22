import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { addrules, commitAll, floor, git, ratio, root } from '../context.js';
import { command, compare, median } from '../measure.js';
import { addAsset } from '../project.js';

/** What a commit does in each of ten top folders, and what the hook must say of it. */
const CHANGES = [
  ['ten new assets', (top) => addAsset(root, `Assets/Top${top}/Folder1/new${top}.png`), { says: 'addresses of v1' }],
  [
    'ten lost addresses',
    (top) => {
      for (const end of ['png', 'png.meta'])
        git('mv', `Assets/Top${top}/Folder0/t${top}a0.${end}`, `Assets/Top${top}/Folder0/renamed${top}.${end}`);
    },
    { status: 1, says: 'lost-address' },
  ],
];

export default function () {
  // The same rules twice, so that runs with and without the key can alternate.
  writeFileSync(join(root, 'released.yaml'), `${readFileSync(join(root, 'addrules.yaml'))}released: v*\n`);
  commitAll();
  git('tag', 'v1');
  for (let top = 0; top < 10; top++) appendFileSync(join(root, `Assets/Top${top}/Folder0/t${top}a1.mat`), '# edited\n');
  const diff = command(root, ['diff', 'v1'], { says: '10 bundles changed' });
  ratio('`diff` after ten changed files, against `analyze`', compare(diff, command(root, ['analyze'])), 1.5);

  const floorSeconds = median(Array.from({ length: 5 }, floor));
  for (const [name, change, expected] of CHANGES) {
    git('reset', '-q', '--hard');
    for (let top = 0; top < 10; top++) change(top);
    addrules('apply', '--since', 'HEAD');
    git('add', '-A');
    const hook = (config, options) => command(root, ['check', '--staged', '--config', config], options);
    // This run makes the caches.
    hook('released.yaml', expected)();
    const { seconds, base } = compare(hook('released.yaml', expected), hook('addrules.yaml'), 9);
    const added = `What \`released:\` adds to \`check --staged\`, with ${name}`;
    ratio(added, { seconds: seconds - base, base: floorSeconds }, 0.2);
  }
  git('reset', '-q', '--hard');
  rmSync(join(root, 'released.yaml'));
}
