import { describe, expect, test } from 'vitest';
import { applyToFiles, planned } from '../../support/memory.js';
import { DEFAULT_GROUP, groupFile, projectFiles } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';

const png = (rest = {}) => ({ wildcard: '*.png', ...rest });
const lists = (...all) => ({
  lists: all.map((rules) => (Array.isArray(rules) ? { allowGroupCreation: true, rules } : rules)),
});

describe('lists', () => {
  test.each([
    ['the first rule wins', lists([png({ group: 'One' }), png({ group: 'Two' })]), ['One', A]],
    [
      'a rejected asset goes on',
      lists([png({ group: 'One', exclude: 'a.png' }), png({ group: 'X', type: 'audio' }), png({ group: 'Two' })]),
      ['Two', A],
    ],
    [
      'skip stops its own list only',
      lists([png({ skip: true }), png({ group: 'One' })], [png({ group: 'Two' })]),
      ['Two', A],
    ],
    ['a later skip undoes nothing', lists([png({ group: 'One' })], [png({ skip: true })]), ['One', A]],
    [
      'a later list overrides what it names',
      lists([png({ group: 'One', address: 'one', labels: 'x' })], [png({ address: 'two', labels: 'y' })]),
      ['One', 'two', 'x', 'y'],
    ],
    [
      'and keeps an earlier address that looks like a path',
      lists([png({ address: '${DIR}/${NAME}' })], [png()]),
      [DEFAULT_GROUP, 'Assets/UI/a'],
    ],
    [
      'replace drops earlier labels',
      lists([png({ labels: 'x' })], [png({ labels: 'y', labelMode: 'replace' })]),
      [DEFAULT_GROUP, A, 'y'],
    ],
    [
      'a disabled list does not run',
      lists([png({ group: 'One' })], { enabled: false, rules: [png({ group: 'Two' })] }),
      ['One', A],
    ],
    [
      'only the final result is checked',
      lists([png({ group: '${PATH[9]}', address: '[x]' })], [png({ group: 'Two', address: 'ok' })]),
      ['Two', 'ok'],
    ],
    [
      'a list that may not create groups can use an earlier one',
      lists([png({ group: 'One' })], { rules: [png({ labels: 'x' })] }),
      ['One', A, 'x'],
    ],
    [
      'under compat a blank group is the default one',
      lists([png({ group: 'One' })], [png({ compat: true })]),
      [DEFAULT_GROUP, A],
    ],
    ['group names are trimmed, and lose their slashes', lists([png({ group: ' a/b\\c ' })]), ['a-b-c', A]],
    [
      'empty and repeated labels are dropped',
      lists([png({ labels: ['', 'x', ' '], staticLabels: 'x' })]),
      [DEFAULT_GROUP, A, 'x'],
    ],
  ])('%s', (_, rules, expected) => {
    expect(planned({ assets: [A], rules })).toEqual({ [A]: expected });
  });

  test('only the final group and labels are created', () => {
    const rules = lists(
      [png({ group: 'One', labels: 'x' })],
      [png({ group: 'Two', labels: 'y', labelMode: 'replace' })],
    );
    const { changes } = applyToFiles(projectFiles({ assets: [A], rules }));
    expect(changes).toMatchObject([
      { kind: 'add-group', group: 'Two' },
      { kind: 'add-label', label: 'y' },
      { kind: 'add-entry' },
    ]);
  });
});

describe('an existing entry', () => {
  test.each([
    ['keeps an address set by hand', { address: 'hero' }, {}, undefined],
    ['loses it to a rule that names one', { address: 'hero' }, { simplified: true }, [DEFAULT_GROUP, 'a']],
    ['follows its asset if the address is a path', { address: 'Packages/old/a.png' }, {}, [DEFAULT_GROUP, A]],
    ['under compat keeps a package path', { address: 'Packages/old/a.png' }, { compat: true }, undefined],
    [
      'under compat gets the path from a wildcard rule with an address',
      { address: 'hero' },
      { compat: true, address: 'x' },
      [DEFAULT_GROUP, A],
    ],
    ['keeps its labels', { labels: ['manual'] }, { labels: 'new' }, [DEFAULT_GROUP, A, 'manual', 'new']],
    [
      'is not rewritten for the order of its labels',
      { labels: ['y', 'x'] },
      { labels: ['x', 'y'], labelMode: 'replace' },
      undefined,
    ],
    ['is left alone if it is read-only', { readOnly: 1 }, { simplified: true }, undefined],
  ])('%s', (_, entry, rule, expected) => {
    expect(
      planned({ assets: [A], groups: { [DEFAULT_GROUP]: [{ path: A, ...entry }] }, rules: { rules: [png(rule)] } })[A],
    ).toEqual(expected);
  });

  test('keeps a path address that is stored decomposed', () => {
    const path = 'Assets/e\u0301.png';
    expect(
      planned({
        assets: [path],
        groups: { [DEFAULT_GROUP]: [{ path, address: '"Assets/e\\u0301.png"' }] },
        rules: { rules: [png()] },
      }),
    ).toEqual({});
  });

  test.each([
    ["the rule's group", 'High', 'High'],
    ['else the group with the lowest m_GUID', 'Other', 'Low'],
  ])('of two copies, the one in %s stays', (_, group, kept) => {
    const copy = (id, label) => ({ id: id.repeat(32), entries: [{ path: A, labels: [label] }] });
    const files = projectFiles({
      assets: [A],
      groups: { High: copy('f', 'High'), Low: copy('1', 'Low'), Other: [] },
      rules: { rules: [png({ group })] },
    });
    const { entries } = applyToFiles(files).plan;
    expect(entries.map(({ before, after }) => [before.group.name, after?.group.name])).toEqual([
      [kept, group],
      [kept === 'High' ? 'Low' : 'High', undefined],
    ]);
  });
});

test.each([
  'Assets/Art/Editor/a.png',
  'Assets/Art/editor/a.png',
  'Assets/a.cs',
  'Assets/a.dll',
  'Assets/a.asmdef',
  'Assets/StreamingAssets/a.png',
  'Assets/AddressableAssetsDataOld/a.png',
])('%s cannot be an entry', (path) => {
  expect(planned({ assets: [path, A], rules: { rules: [{ wildcard: '*', type: 'file' }] } })).toEqual({
    [A]: [DEFAULT_GROUP, A],
  });
});

test('nor can what starts like a settings folder of any name', () => {
  const data = 'Assets/Data (C++) [é]';
  const near = 'Assets/Data (C--) [é]/a.png';
  expect(planned({ data, assets: [`${data}/a.png`, near], rules: { rules: [png({ address: 'x' })] } })).toEqual({
    [near]: [DEFAULT_GROUP, 'x'],
  });
});

test.each(['old', '', "'007'", '"caf\\xE9"', 'two\n      lines', "'two\n      lines'"])(
  'a new address takes the place of %j, and of nothing else',
  (old) => {
    const filesWith = (address) =>
      projectFiles({
        assets: [A, B],
        groups: { UI: [{ path: A, address, labels: ['x'] }, B] },
        rules: { rules: [{ wildcard: A, group: 'UI', address: 'new' }] },
      });
    expect(applyToFiles(filesWith(old)).files[groupFile('UI')]).toBe(filesWith('new')[groupFile('UI')]);
  },
);

test('a .meta file that fits two assets but for its letter case goes to the same one in any order of the scan', () => {
  const files = projectFiles({
    files: { 'Assets/Twin.png': '', 'Assets/twin.png': '', 'Assets/TWIN.png.meta': metaText(guidOf(A)) },
    rules: { rules: [png()] },
  });
  for (const order of [(names) => names, (names) => names.toReversed()])
    expect(applyToFiles(files, {}, order).changes).toMatchObject([{ path: 'Assets/twin.png' }]);
});

describe('owns', () => {
  const base = { assets: [A, B], groups: { 'UI-1': [A, B, 'Assets/gone.png'] } };
  const owning = { owns: ['UI-*'], rules: [{ wildcard: A, group: 'UI-1' }] };
  test.each([
    ['removes an unclaimed entry, but not one without an asset', { rules: owning }, { [B]: null }],
    ['leaves other groups alone', { rules: { ...owning, owns: ['UI'] } }, {}],
    [
      'a disabled list protects its assets',
      { rules: { lists: [owning, { enabled: false, rules: [{ wildcard: B }] }] } },
      {},
    ],
    [
      'so does a rule that a finding blocks',
      { rules: { lists: [owning, { rules: [{ wildcard: B, group: 'Missing' }] }] } },
      {},
    ],
    ['a disabled list owns nothing', { rules: { ...owning, enabled: false } }, {}],
    [
      'read-only groups are never owned',
      { groups: { 'UI-1': { entries: [B], readOnly: 1 } }, rules: { owns: '*' } },
      {},
    ],
    ['nor are isolation groups', { groups: { 'Duplicate Asset Isolation 1': [B] }, rules: { owns: '*' } }, {}],
  ])('%s', (_, spec, expected) => {
    expect(planned({ ...base, ...spec })).toEqual(expected);
  });
});

describe('folders', () => {
  const skipWip = { glob: 'Assets/**/WIP/**', skip: true };
  test('they match like any asset', () => {
    expect(Object.keys(planned({ assets: [A], rules: { rules: [{ wildcard: 'Assets/UI' }] } }))).toEqual([
      'Assets/UI',
      A,
    ]);
  });

  test('no folder above a skipped asset gets an entry, and no group is made for one', () => {
    const rules = {
      allowGroupCreation: true,
      rules: [skipWip, { wildcard: 'Assets/Art/*', type: 'folder', group: '${FILE}' }],
    };
    const { changes } = applyToFiles(
      projectFiles({ assets: ['Assets/Art/A/B/WIP/x.png', 'Assets/Art/C/x.png'], rules }),
    );
    expect(changes).toMatchObject([
      { kind: 'add-group', group: 'C' },
      { kind: 'add-entry', path: 'Assets/Art/C' },
    ]);
  });
});

test('nothing is written for assets that share a GUID, a build scene or an asset without a .meta file', () => {
  const assets = [A, B, 'Assets/UI/boot.unity', 'Assets/UI/ok.png'];
  const files = { [`${B}.meta`]: metaText(guidOf(A)), 'Assets/UI/bare.png': '' };
  expect(
    Object.keys(planned({ assets, files, scenes: [assets[2]], rules: { rules: [{ wildcard: 'Assets/UI/*' }] } })),
  ).toEqual(['Assets/UI/ok.png']);
});

test('folders whose names differ only in Unicode form both keep their assets', () => {
  const assets = ['Assets/\u00e9/a.png', 'Assets/e\u0301/b.png'];
  expect(Object.keys(planned({ assets, rules: lists([png()]) })).sort()).toEqual(assets.toSorted());
});
