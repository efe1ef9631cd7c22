import { expect, test } from 'vitest';
import { instanceOf, meta, using } from '../../pure/facts/samples.js';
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
  expect(project.run('explain', A).stdout).toMatch(/matches +rule "Sprites" \(addrules.yaml:4\)\n +\$\{name\} = a/);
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
    expect(project.json('explain', 'Assets/x.wav').reason).toContain('will remove its entry');
  }
});

test('it says which condition lets an asset through, and which holds it back', () => {
  const project = makeProject({
    assets: { [A]: '', 'Assets/Boot.unity': using('Assets/p.prefab'), 'Assets/p.prefab': using(A) },
    files: meta(A, 'labels:\n- Icon\n'),
    rules: `rules:
  - {name: Off, glob: '**', enabled: false}
  - {name: Items, class: ItemData}
  - {name: Boot, usedBy: Boot.unity, any: [{assetLabel: icon}, {regex: x}]}
  - {name: By group, labelsOnly: true, inGroup: Default*, labels: local}
`,
  });
  const { lists, result } = project.json('explain', A);
  expect(result.labels).toEqual(['local']);
  expect(lists).toMatchObject([
    {
      passedOver: [{ because: 'disabled' }, { because: 'class', conditions: [{ value: 'ItemData', holds: false }] }],
      winner: {
        name: 'Boot',
        conditions: [
          { key: 'any', holds: true },
          { key: 'usedBy', holds: true },
        ],
      },
      additions: [{ name: 'By group', labels: ['local'] }],
    },
  ]);
  const { stdout } = project.run('explain', A);
  for (const text of ['its class is UnityEngine.Texture2D', 'Assets/Boot.unity > Assets/p.prefab', 'labelled "Icon"'])
    expect(stdout).toContain(text);
});

test.each([
  [{ rules: [{ class: 'Item' }] }, /may or may not match it, because its script \w+ is neither/, ['unknown-class']],
  [{ rules: [{ glob: '**', hold: 'a custom filter decides' }] }, /because a custom filter decides/, []],
  [{ versions: '2', rules: [{ glob: '**', version: '1.5' }] }, /its version 1.5 is outside the range 2/, []],
  [{ rules: [{ glob: '**', enabled: false }] }, /the only rule that matches it is disabled/, []],
])('it says why an asset is left alone under %j', (rules, reason, ids) => {
  const project = makeProject({ assets: { 'Assets/a.asset': instanceOf('lost') }, rules });
  expect(project.json('explain', 'Assets/a.asset')).toMatchObject({
    claimed: false,
    reason: expect.stringMatching(reason),
    ids,
  });
});

test('it says what to do about a bare file name, and about the entry of a skipped asset', () => {
  const project = makeProject({ assets: [A], groups: { UI: [A] }, rules: { rules: [{ glob: A, skip: true }] } });
  expect(project.run('explain', 'coin.png').stdout).toContain("Give the asset's full path");
  expect(project.run('explain', A).stdout).toContain('"addrules apply --since HEAD --prune"');
});
