import { expect, test } from 'vitest';
import { committedProject, onBranch } from '../../support/git-project.js';
import { DATA, groupFile, SETTINGS } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf } from '../../support/unity-text.js';

const perFolder = claim({ group: '${PATH[-1]}', labels: '${NAME}' });

function branches(spec, left, right) {
  const project = committedProject(spec);
  project.run('install');
  return onBranch(onBranch(project, 'left', left), 'right', right);
}

test.each(['merge', 'rebase'])('two branches each add to one group, and %s keeps both', (command) => {
  const project = branches(
    { assets: [], groups: { UI: [] }, rules: perFolder, subfolder: 'My Game' },
    (branch) => branch.add(A),
    (branch) => branch.add(B),
  );
  project.git(command, 'left');
  expect(Object.keys(project.entries()).sort()).toEqual([A, B]);
  expect(project.addressables().labels).toEqual(['default', 'a', 'b']);
  expect(project.json('check')).toMatchObject({ status: 0, findings: [] });
});

test('two branches that create groups, one of them alike, give the files of one run', () => {
  const spec = {
    rules: claim({ group: '${PATH[-1]}' }),
    groups: { Shared: [] },
    sharedGroup: 'Shared',
    sortSettings: true,
  };
  const assetsIn = (folders, name) => [...folders].map((folder) => `Assets/${folder}/${name}.png`);
  const [left, right] = [assetsIn('ABCDX', 'left'), assetsIn('EFGHX', 'right')];
  const project = branches(
    spec,
    (branch) => branch.add(...left),
    (branch) => branch.add(...right),
  );
  project.git('merge', 'left');

  const expected = committedProject({ ...spec, assets: [A, B, ...left, ...right] });
  const sortFile = `${DATA}/AddressableAssetGroupSortSettings.asset`;
  expect({ ...project.contents(), [sortFile]: '' }).toEqual({ ...expected.contents(), [sortFile]: '' });
  expect(project.read(sortFile).split('\n').sort()).toEqual(expected.read(sortFile).split('\n').sort());
});

test('in a rebase, the shared-bundle index still follows its group', () => {
  const spec = { rules: claim({ group: '${PATH[-1]}' }), groups: { Shared: [] }, sharedGroup: 'Shared' };
  const adding = (folders) => (branch) => branch.add(...[...folders].map((folder) => `Assets/${folder}/x.png`));
  const project = branches(spec, adding('ABCD'), adding('EFGH'));
  project.git('rebase', 'left');
  const { settings, groups } = project.addressables();
  expect(Object.keys(groups)).toHaveLength(11);
  expect(Object.keys(groups)[settings.m_SharedBundleSettingsCustomGroupIndex]).toBe('Shared');
  expect(project.json('check').changes).toEqual([]);
});

test('a true conflict marks that field alone', () => {
  const naming = (address, path) => (branch) =>
    branch.add(path).edit(groupFile('UI'), `m_Address: ${A}`, `m_Address: ${address}`);
  const project = branches({ rules: perFolder }, naming('one', 'Assets/UI/c.png'), naming('two', 'Assets/UI/d.png'));
  expect(project.tryGit('merge', 'left').status).toBe(1);
  const text = project.read(groupFile('UI'));
  expect(text.match(/^<{7}[^]*^>{7}/m)[0]).toBe(
    '<<<<<<< ours\n    m_Address: two\n=======\n    m_Address: one\n>>>>>>>',
  );
  for (const name of 'cd') expect(text).toContain(guidOf(`Assets/UI/${name}.png`));
  expect(project.git('diff', '--name-only', '--diff-filter=U')).not.toContain(SETTINGS);
});

test.each([
  ['merges', 'a\nb\nc\nD\n', 0, 'A\nb\nc\nD\n'],
  ['conflicts', 'X\nb\nc\nd\n', 1, '<<<<<<< ours\nA\n=======\nX\n>>>>>>> theirs\nb\nc\nd\n'],
])("what it cannot parse goes to git's text merge, which %s", (_, theirs, status, result) => {
  const project = committedProject().write({ base: 'a\nb\nc\nd\n', ours: 'A\nb\nc\nd\n', theirs });
  expect([project.run('merge', 'base', 'ours', 'theirs').status, project.read('ours')]).toEqual([status, result]);
});
