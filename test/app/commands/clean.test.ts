import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { DATA, DEFAULT_GROUP, groupFile } from '../../support/project-files.js';
import { A } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';

const LOST = guidOf('lost');
const PACKAGE = 'Library/PackageCache/com.unity.addressables@2.3.16';
const packagesOnDisk = { [`${PACKAGE}/package.json`]: '{}' };
const untidy = (more = {}) =>
  makeProject({
    assets: [A],
    groups: {
      UI: [{ path: A, labels: ['used'] }],
      Lost: [{ guid: LOST, address: 'lost', labels: ['lost'] }],
      Empty: [],
      Locked: { readOnly: 1, entries: [{ guid: guidOf('locked'), address: 'locked' }] },
      LockedEmpty: { readOnly: 1 },
    },
    labels: ['used', 'lost', 'unused'],
    files: packagesOnDisk,
    ...more,
  });
const summary = ({ changes }) =>
  changes.map((change) => `${change.kind} ${change.group ?? change.label ?? change.before.address}`).sort();

test.each([
  [['--empty-groups'], ['remove-group Empty']],
  [['--dangling'], ['remove-entry lost']],
  [['--unused-labels'], ['remove-label unused']],
  [
    ['--empty-groups', '--dangling', '--unused-labels'],
    ['remove-entry lost', 'remove-group Empty', 'remove-group Lost', 'remove-label lost', 'remove-label unused'],
  ],
])('%j removes only what it names', (flags, expected) => {
  const project = untidy();
  const before = project.stamps();
  expect(summary(project.json('clean', '--dry-run', ...flags))).toEqual(expected);
  expect(project.stamps()).toEqual(before);
  expect(summary(project.json('clean', ...flags))).toEqual(expected);
  expect(project.json('clean', ...flags).changes).toEqual([]);
  expect(project.addressables().groups).toMatchObject({ [DEFAULT_GROUP]: {}, UI: {}, Locked: {}, LockedEmpty: {} });
});

test('a removed group leaves no trace, and the shared-bundle group stays', () => {
  const spec = { assets: [A], sortSettings: true, sharedGroup: 'Shared' };
  const project = makeProject({ ...spec, groups: { a: [], b: [], c: [], d: [], Shared: [] } });
  project.run('clean', '--empty-groups');
  const expected = makeProject({ ...spec, groups: { Shared: [] } });
  expected.edit(`${DATA}/AddressableAssetSettings.asset`, /Hash: \w+/, `Hash: ${'0'.repeat(32)}`);
  expect(project.contents()).toEqual(expected.contents());
});

test.each([
  ['packages are not on disk', {}, /in a package that is not on disk.*--force/],
  [
    'its .meta file is still there',
    { ...packagesOnDisk, 'Assets/big.psd.meta': metaText(LOST) },
    /big.psd.meta.*--force/,
  ],
])('an entry without an asset needs --force while %s', (_, files, why) => {
  const project = untidy({ files });
  expect(project.json('clean', '--dangling', '--empty-groups')).toMatchObject({
    status: 0,
    findings: [{ id: 'dangling-entry', file: groupFile('Lost'), message: expect.stringMatching(why) }],
  });
  expect(project.entries()).toHaveProperty([LOST]);
  project.run('clean', '--dangling', '--force');
  expect(project.entries()).not.toHaveProperty([LOST]);
});

test('an entry whose asset is in a registry package stays, even with --force', () => {
  const project = untidy({ files: { [`${PACKAGE}/a.png`]: '', [`${PACKAGE}/a.png.meta`]: metaText(LOST) } });
  expect(project.json('clean', '--dangling', '--force')).toMatchObject({ changes: [], findings: [] });
});

test.each([
  ['file:..', 'Runtime', ''],
  ['file:..', 'Runtime', '\ufeff'],
  ['file:../Local', 'Local', ''],
])('an entry whose asset is in the package "%s" stays (%#)', (version, folder, bom) => {
  const files = {
    ...packagesOnDisk,
    'Packages/manifest.json': JSON.stringify({ dependencies: { art: version } }),
    [`${folder}/a.png`]: '',
    [`${folder}/a.png.meta`]: bom + metaText(LOST).replace('guid: ', bom ? 'guid:  ' : 'guid: '),
  };
  expect(untidy({ files }).json('clean', '--dangling')).toMatchObject({ changes: [], findings: [] });
});

test('an entry whose asset a sparse checkout leaves out stays', () => {
  const project = makeProject({ assets: [A], groups: { UI: [A] }, files: packagesOnDisk }).commit();
  project.git('sparse-checkout', 'set', '--no-cone', '/*', '!/Assets/UI/');
  expect(project.json('clean', '--dangling')).toMatchObject({
    changes: [],
    findings: [{ message: expect.stringContaining('sparse checkout') }],
  });
});

test('it keeps the keys file current', () => {
  const project = untidy({ rules: 'keys: {file: Assets/Keys.cs}\n' });
  project.run('apply');
  expect(project.read('Assets/Keys.cs')).toContain('"unused"');
  project.run('clean', '--unused-labels');
  expect(project.read('Assets/Keys.cs')).not.toContain('"unused"');
});

test('without a flag it says which there are', () => {
  expect(untidy().run('clean')).toMatchObject({ status: 2, stderr: expect.stringContaining('--empty-groups') });
});
