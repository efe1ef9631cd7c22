import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { groupFile, schemaFile } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { addressesBecome, startWatch } from '../../support/watching.js';

const rule = { wildcard: 'Assets/UI/*.png', group: 'Static', simplified: true };
const [a, b] = [
  { path: A, address: 'a' },
  { path: B, address: 'b' },
];
/** A project in which Unity has moved A's entry for a patch. */
const patched = (group = 'Content Update', rules = claim(rule)) => ({
  assets: [A, B],
  groups: { Static: [b], [group]: [a] },
  rules,
});

test.each(['Content Update', 'Content Update1', 'Content Update 2'])('an entry stays in "%s"', (group) => {
  const project = makeProject(patched(group));
  const before = project.stamps();
  expect(project.json('apply')).toMatchObject({ status: 0, changes: [], findings: [] });
  expect(project.json('check')).toMatchObject({ status: 0, changes: [], findings: [] });
  expect(project.stamps()).toEqual(before);
});

test("the hook lets Unity's move be committed", () => {
  const project = committedProject({ ...patched(), groups: { Static: [a, b], 'Content Update': [] } });
  const moved = makeProject(patched());
  for (const name of ['Static', 'Content Update']) project.write({ [groupFile(name)]: moved.read(groupFile(name)) });
  project.git('add', '-A');
  expect(project.json('check', '--staged')).toMatchObject({ status: 0, changes: [] });
});

test('under watch it stays, and its address follows a rename', async () => {
  const project = makeProject(patched());
  await startWatch(project);
  await addressesBecome(project.move(A, 'Assets/UI/c.png'), { 'Assets/UI/c.png': 'c', [B]: 'b' });
  expect(project.entries()['Assets/UI/c.png'].group).toBe('Content Update');
});

test('its labels follow the rules, and explain says why its group does not', () => {
  const project = makeProject(patched(undefined, claim({ ...rule, labels: 'ui' })));
  project.run('apply');
  expect(project.entries()[A]).toEqual({ group: 'Content Update', address: 'a', labels: ['ui'] });
  expect(project.run('explain', A).stdout).toMatch(/stays in "Content Update".*content update.*--full-release/);
  expect(project.json('explain', A).held).toContain('content update');
  expect(project.json('explain', B).held).toBeUndefined();
});

test('--full-release moves it back', () => {
  const project = makeProject(patched());
  project.run('apply', '--full-release');
  expect(project.entries()[A].group).toBe('Static');
  expect(project.addressables().groups['Content Update'].m_SerializeEntries).toEqual([]);
});

test.each([
  ['updateGroups names it', 'Patch 3', { updateGroups: ['Patch *'], ...claim(rule) }, 'Patch 3'],
  ['updateGroups replaces the default', 'Content Update', { updateGroups: ['Patch *'], ...claim(rule) }, 'Static'],
  ['updateGroups is empty', 'Content Update', { updateGroups: [], ...claim(rule) }, 'Static'],
  ['its rule names another update group', 'Content Update', claim({ group: 'Content Update 2' }), 'Content Update 2'],
  [
    'no rule claims it, and "*" is owned',
    'Content Update',
    { ...claim({ wildcard: B }), owns: ['*'] },
    'Content Update',
  ],
])('where %s', (_, from, rules, to) => {
  const project = makeProject(patched(from, rules));
  project.run('apply');
  expect(project.entries()[A].group).toBe(to);
});

test('a new group never copies an update group', () => {
  const project = makeProject(patched(undefined, claim({ wildcard: A, group: 'New' })));
  project.edit(schemaFile('Content Update'), 'm_Timeout: 0', 'm_Timeout: 9').run('apply', '--full-release');
  expect(project.read(schemaFile('New'))).toContain('m_Timeout: 0');
});

test.each([0, 1])("a move to a group with m_StaticContent %i leaves Unity's flag at that", (prevents) => {
  const flagged = { ...a, tail: '    FlaggedDuringContentUpdateRestriction: 1\n' };
  const project = makeProject({ assets: [A], groups: { Old: [flagged], Static: [] }, rules: claim(rule) });
  project.edit(
    schemaFile('Static', 'ContentUpdateGroupSchema'),
    /m_StaticContent: 0/,
    `m_StaticContent: ${prevents}\n  m_Other: 0`,
  );
  project.run('apply');
  expect(project.addressables().groups.Static.m_SerializeEntries).toMatchObject([
    { FlaggedDuringContentUpdateRestriction: `${prevents}` },
  ]);
});
