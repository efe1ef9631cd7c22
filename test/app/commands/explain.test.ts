import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { DEFAULT_GROUP } from '../../support/project-files.js';
import { A } from '../../support/samples.js';

const rules = `rules:
  - {glob: '**/WIP/**', skip: true}
  - {wildcard: Assets/UI, type: audio}
  - name: Sprites
    regex: 'UI/(?<name>\\w+)\\.png$'
    address: ui/\${name}
  - wildcard: '*.png'
  - {wildcard: Assets/Far/*, group: Far}
`;

test('it gives the winning rule, its captures and result, and the rules that lose', () => {
  const project = makeProject({ assets: [A], groups: { Old: [A] }, rules });
  const before = project.stamps();
  expect(project.json('explain', A)).toMatchObject({
    status: 0,
    exists: true,
    claimed: true,
    lists: [
      {
        winner: { name: 'Sprites', file: 'addrules.yaml', line: 4, captures: { name: 'a' } },
        shadowed: [{ name: '*.png', line: 7 }],
        passedOver: [{ line: 3, because: 'type' }],
      },
    ],
    current: { group: 'Old', address: A },
    result: { group: DEFAULT_GROUP, address: 'ui/a' },
  });
  expect(project.run('explain', A).stdout).toMatch(/claimed by +rule "Sprites" \(addrules.yaml:4\)\n +\$\{name\} = a/);
  expect(project.stamps()).toEqual(before);
});

test.each([
  ['Assets\\UI\\new.png', { exists: false, claimed: true, result: { address: 'ui/new' }, findings: [] }],
  ['Assets/UI/WIP/', { claimed: false, reason: 'rule "**/WIP/**" skips it' }],
  ['Assets/notes.txt', { claimed: false, reason: 'no rule matches it' }],
  ['Assets/Far/x.wav', { claimed: true, ids: ['missing-group'] }],
])('%s need not exist', (path, expected) => {
  expect(makeProject({ assets: [A], rules }).json('explain', path)).toMatchObject(expected);
});

test('it goes by the entry that apply keeps, and says when apply removes one', () => {
  const groups = { Other: [{ path: A, address: 'other' }], UI: [{ path: A, address: 'kept' }, 'Assets/x.wav'] };
  for (const [group, address] of [
    ['UI', 'kept'],
    ['Other', 'other'],
  ]) {
    const project = makeProject({
      assets: [A, 'Assets/x.wav'],
      groups,
      rules: { owns: 'UI', rules: [{ wildcard: A, group }] },
    });
    expect(project.json('explain', A).result.address).toBe(address);
    expect(project.json('explain', 'Assets/x.wav').reason).toContain('removes its entry');
  }
});
