// Group settings in the model of the editor. test/unity/scenarios.test.ts has the everyday cases.
import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { groupFile, schemaFile } from '../support/project-files.js';
import { useCompiler } from '../unity/compile.js';
import {
  COIN,
  CONTENT_BUILD,
  gameProject,
  openEditor,
  RULES,
  VERSION,
  withGroupSwitch,
  withoutUpdateSchema,
} from '../unity/editor.js';

const compiled = useCompiler();
const SCHEMA = schemaFile('UI');
const declaring = (settings) => `${RULES}groups:\n  - { name: UI, ${settings} }\n`;
const open = (spec = {}) =>
  openEditor(compiled(VERSION), gameProject({ rules: declaring('packing: together'), ...spec }));

test.each(['play', 'build'])('an unsaved edit of a declared setting is undone before %s', async (action) => {
  const editor = await open();
  await editor.do('set field', SCHEMA, 'm_BundleMode', '2');
  expect((await editor.do(action)).groups.UI.schemas).toContain('m_BundleMode: 0');
});

test('a build fails if the content was built with other settings', async () => {
  const editor = await open({ contentBuild: CONTENT_BUILD.separate });
  editor.project.write({ 'addrules.yaml': declaring('packing: separately') });
  expect((await editor.attempt('build')).thrown).toContain('Rebuild the Addressables content');
});

test('an edit of `groups` is only reported, even when a schema is saved', async () => {
  const editor = await open();
  editor.project.write({ 'addrules.yaml': declaring('packing: separately') });
  await editor.logged('update the group "UI"');
  await editor.do('set field', SCHEMA, 'm_Timeout', '30');
  await editor.do('save');
  expect((await editor.logged('not applied to imported assets')).groups.UI.schemas).toContain('m_BundleMode: 0');
});

test('without `groups`, a saved schema starts no run', async () => {
  const editor = await open({ rules: RULES });
  await editor.do('set field', SCHEMA, 'm_BundleMode', '2');
  await editor.do('save');
  await editor.letTimePass();
  await editor.do('play');
  expect(editor.runs()).toEqual([]);
});

test('a saved group keeps an address that was edited by hand', async () => {
  const rules = `rules:\n  - { glob: 'Assets/UI/*.png', group: UI, address: icon }\n  - { glob: 'Assets/Art/**', usedBy: 'Assets/**', group: UI }\ngroups:\n  - { name: UI, packing: together }\n`;
  const editor = await open({ rules });
  await editor.do('set address', COIN, 'mine');
  await editor.do('save');
  expect((await editor.idle()).entries[COIN].address).toBe('mine');
  expect(editor.runs()).toHaveLength(1);
});

test('a schema that is saved during the run keeps that edit', async () => {
  const editor = await open();
  editor.project.edit(SCHEMA, 'm_BundleMode: 0', 'm_BundleMode: 1');
  await editor.refreshAndHold();
  await editor.do('set field', SCHEMA, 'm_Timeout', '30');
  await editor.do('save');
  editor.release();
  await editor.settled();
  expect(editor.project.read(SCHEMA)).toMatch(/m_Timeout: 30\n[^]*m_BundleMode: 0/);
});

test('a schema that is pulled during the run is not overwritten', async () => {
  const editor = await open();
  editor.project.edit(SCHEMA, 'm_BundleMode: 0', 'm_BundleMode: 1');
  await editor.refreshAndHold();
  editor.project.edit(SCHEMA, 'm_Timeout: 0', 'm_Timeout: 30');
  editor.release();
  await editor.logged('Assets > Refresh');
  await editor.do('refresh');
  await editor.settled();
  expect(editor.project.read(SCHEMA)).toMatch(/m_Timeout: 30\n[^]*m_BundleMode: 0/);
});

test('no schema is written for a locked group', async () => {
  const editor = await openEditor(compiled(VERSION), withoutUpdateSchema(gameProject()));
  editor.project.write({ 'addrules.yaml': declaring('preventUpdates: true') });
  chmodSync(editor.project.path(groupFile('UI')), 0o444);
  const before = editor.project.contents();
  expect((await editor.attempt('apply')).thrown).toContain(groupFile('UI'));
  expect(editor.project.contents()).toEqual(before);
});

test('Include in Build reaches a group that 4.0 has not saved yet', async () => {
  const editor = await openEditor(compiled('4.0.1'), gameProject({ version: '4.0.1' }));
  editor.project.write({ 'addrules.yaml': declaring('includeInBuild: false') });
  expect((await editor.do('apply')).groups.UI.isIncluded).toBe(false);
  await editor.settled();
});

test.each([
  ['packing: separately', 'did not load the new settings'],
  ['preventUpdates: true', 'did not add the schema'],
  ['includeInBuild: false', 'did not change Include in Build'],
])('a build fails if Addressables does not take %s', async (setting, message) => {
  const project = withGroupSwitch(withoutUpdateSchema(gameProject({ version: '4.0.1' })));
  const editor = await openEditor(compiled('4.0.1'), project);
  await editor.do('ignore group edits');
  project.write({ 'addrules.yaml': declaring(setting) });
  const { thrown, console } = await editor.attempt('build');
  expect(thrown).toContain(message);
  expect(JSON.stringify(console)).not.toContain('setting changed');
});
