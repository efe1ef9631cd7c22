import { expect, test } from 'vitest';
import { foldByCause } from '../../../src/pure/checks/causes.js';
import { findingsOf } from '../../support/memory.js';

const numbered = (folder, amount) => Array.from({ length: amount }, (_, i) => `${folder}/${i}.png`);
const rules = { rules: [{ wildcard: '*.png' }] };

test('each Resources folder is one line, with a count and a size', () => {
  const assets = [
    ...numbered('Assets/Resources/A', 4),
    ...numbered('Assets/Resources/B', 2),
    'Assets/X/Resources/a.png',
  ];
  expect(
    foldByCause(findingsOf('resources-folder', { assets, rules }), { sizeOf: () => 1024, filesAt: (path) => [path] }),
  ).toMatchObject([
    {
      count: 6,
      paths: assets.slice(0, 6),
      message: expect.stringMatching(/ 6 assets \(6.0 KiB\) in the Resources folder Assets\/Resources,/),
    },
    { count: 1, message: expect.stringMatching(/^Assets\/X\/Resources\/a.png matches /) },
  ]);
});

test('findings that say the same of different assets are one line, and others stay apart', () => {
  const files = Object.fromEntries(numbered('Assets/UI', 6).map((path) => [path, '']));
  const findings = findingsOf('missing-meta', { rules, files: { ...files, 'Assets/UI/5.png.meta': 'junk' } });
  expect(foldByCause(findings)).toMatchObject([
    { count: 5, message: expect.stringContaining('is true for 4 more: Assets/UI/1.png, Assets/UI/2.png and 2 more.') },
    { count: 1, paths: ['Assets/UI/5.png'] },
  ]);
});

test('what ships twice is folded by what brings it into the player', () => {
  const twice = (...chain) => ({
    id: 'shipped-twice',
    severity: 'warning' as const,
    message: chain.join(),
    paths: chain.slice(-1),
    chain,
    wastedBytes: 100,
  });
  const folded = foldByCause([
    twice('Assets/Resources/a.png'),
    twice('Assets/Boot.unity', 'Assets/c.png'),
    twice('Assets/Resources/b.prefab', 'Assets/b.png'),
    twice('Assets/Boot.unity', 'Assets/d.png'),
  ]);
  expect(folded.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^The folder Assets\/Resources .* 2 assets \(200 B\)/),
    expect.stringMatching(/^The scene Assets\/Boot.unity .* 2 assets \(200 B\)/),
  ]);
});
