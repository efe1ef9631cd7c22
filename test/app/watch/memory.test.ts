// What was set by hand in an entry outlasts the entry, for as long as watch runs.
import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { groupFile, schemaFile } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf, LOAD_PATH, metaText, REMOTE_PATH } from '../../support/unity-text.js';
import { addressesBecome, eventually, startWatch } from '../../support/watching.js';

const hero = { path: A, address: 'hero', labels: ['own'] };
const owning = (wildcard) => JSON.stringify({ ...claim({ wildcard, group: 'UI' }), owns: ['UI'] });
const heroIn = (project, group, path = A) =>
  eventually(() => expect(project.entries()[path]).toEqual({ group, address: 'hero', labels: ['own'] }));

test('a half-typed pattern removes nothing, and a wrong one is made good', async () => {
  const project = makeProject({
    assets: [A, B],
    groups: { UI: [hero, B] },
    files: { 'addrules.json': owning('*.png') },
  });
  const watcher = await startWatch(project);
  project.write({ 'addrules.json': owning('*.pn') });
  await eventually(() => expect(watcher.findings()).toMatchObject([{ id: 'unused-rule' }]));
  expect(watcher.changes()).toEqual([]);
  await addressesBecome(project.write({ 'addrules.json': owning('*b.png') }), { [B]: B });
  await heroIn(project.write({ 'addrules.json': owning('*.png') }), 'UI');
});

test('an entry that the editor drops from its new group comes back, however often', async () => {
  const project = makeProject({ assets: [A], groups: { Old: [hero], New: [] }, rules: claim({ group: 'New' }) });
  const inEditor = project.read(groupFile('New'));
  const watcher = await startWatch(project);
  for (let save = 0; save < 5; save++) await heroIn(project.write({ [groupFile('New')]: inEditor }), 'New');
  expect(watcher.errors()).toEqual([]);
});

test('an edit that the editor saves in the old group reaches the entry in the new one, and a mere save does not', async () => {
  const project = makeProject({ assets: [A], groups: { Old: [hero], New: [] }, rules: claim({ group: 'New' }) });
  const edited = { [groupFile('Old')]: project.read(groupFile('Old')).replace('hero', 'knight') };
  await startWatch(project);
  await addressesBecome(project.write(edited), { [A]: 'knight' });
  await addressesBecome(project.edit(groupFile('New'), 'knight', 'king').write(edited), { [A]: 'king' });
  expect(project.entries()[A]).toEqual({ group: 'New', address: 'king', labels: ['own'] });
});

test('an entry outlasts its GUID', async () => {
  const project = makeProject({ assets: [A], groups: { UI: [hero] }, rules: claim({ group: 'UI' }) });
  await startWatch(project);
  await heroIn(project.write({ [`${A}.meta`]: metaText(guidOf('new')) }), 'UI');
  await addressesBecome(project, { [A]: 'hero' });
});

test('a renamed folder stays remote', async () => {
  const project = makeProject({ assets: [A], groups: { UI: [hero] }, rules: claim({ group: '${PATH[-1]}' }) });
  await startWatch(project.edit(schemaFile('UI'), LOAD_PATH, REMOTE_PATH));
  await heroIn(project.move('Assets/UI', 'Assets/Menus'), 'Menus', 'Assets/Menus/a.png');
  expect(project.read(schemaFile('Menus'))).toContain(REMOTE_PATH);
});

test('an entry that stayed after a move out of the rules still stays while its script is half edited', async () => {
  const [script, moved] = ['Assets/Loader.cs', 'Assets/Elsewhere/a.png'];
  const project = makeProject({
    assets: { [A]: '', [script]: 'class Loader { string key = "hero"; }' },
    groups: { UI: [hero] },
    rules: claim({ wildcard: 'Assets/UI/*.png', group: 'UI' }),
  });
  const watcher = await startWatch(project);
  project.move(A, moved);
  await eventually(() => expect(watcher.findings()).toContainEqual(expect.objectContaining({ id: 'moved-out' })));
  project.write({ [script]: 'class Loader { string key = ' });
  await watcher.catchUp();
  await heroIn(project, 'UI', moved);
});

test('a late save of a group that the entry left two moves ago changes nothing', async () => {
  const rules = (group) => ({ 'addrules.json': JSON.stringify(claim({ group })) });
  const project = makeProject({ assets: [A], groups: { One: [hero], Two: [], Three: [] }, files: rules('Two') });
  const inEditor = { [groupFile('One')]: project.read(groupFile('One')) };
  await startWatch(project);
  project.edit(groupFile('Two'), 'hero', 'king').write(rules('Three'));
  await eventually(() => expect(project.entries()).toEqual({ [A]: expect.objectContaining({ group: 'Three' }) }));
  await addressesBecome(project.write(inEditor), { [A]: 'king' });
});

test('a group that is renamed in Unity is not created again', async () => {
  const rules = { ...claim({ group: 'UI' }), allowGroupCreation: true };
  const project = makeProject({ assets: [A], groups: { UI: [hero] }, rules });
  const watcher = await startWatch(project);
  project.edit(groupFile('UI'), /Name: UI$/gm, 'Name: Menus').move(groupFile('UI'), groupFile('Menus'));
  await eventually(() => expect(watcher.findings()).toMatchObject([{ id: 'missing-group' }]));
  await heroIn(project, 'Menus');
});
