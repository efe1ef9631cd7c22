// When the editor package must leave the files alone.
import { chmodSync, existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { EDITOR_PACKAGE, editorPackageTest } from '../../src/app/watch/editor-package.js';
import { groupFile, OPEN_EDITOR } from '../support/project-files.js';
import { eventually } from '../support/watching.js';
import { useCompiler } from './compile.js';
import { COIN, COIN_ENTRY, gameProject, GATED_ENGINE, openEditor, RULES, VERSION } from './editor.js';

const compiled = useCompiler();
const open = (spec = {}, options = {}) => openEditor(compiled(VERSION), gameProject(spec), options);
const GEM = 'Assets/UI/gem.png';
const WITH_GEM = { [COIN]: COIN_ENTRY, [GEM]: { group: 'UI', address: GEM, labels: ['ui'] } };

test('imports and Play wait for a rebase that has stopped at a conflict', async () => {
  const project = gameProject({ files: { 'notes.txt': 'base', '.gitignore': 'Library\n' } }).commit();
  project.git('branch', 'other');
  project.write({ 'notes.txt': 'ours' }).commit();
  project.git('checkout', '-q', 'other');
  project.write({ 'notes.txt': 'theirs' }).commit();
  const editor = await openEditor(compiled(VERSION), project);
  expect(() => project.git('rebase', '@{-1}')).toThrow();

  project.add(GEM);
  await editor.do('refresh');
  await editor.letTimePass();
  expect((await editor.do('play')).entries).toEqual({ [COIN]: COIN_ENTRY });
  await editor.logged('git has finished a rebase');
  await editor.do('stop');
  project.git('add', 'notes.txt');
  project.git('-c', 'core.editor=true', 'rebase', '--continue');
  expect(await editor.settled()).toEqual(WITH_GEM);
});

describe('a rule edit', () => {
  const HALF_TYPED = RULES.replace('group: UI, labels: [ui]', 'group: Le, labels: [pre]');

  test('alone changes nothing, is told in one line, and Play applies the finished rule', async () => {
    const editor = await open();
    const { project } = editor;
    const before = project.contents();
    project.write({ 'addrules.yaml': HALF_TYPED });
    await editor.logged('"Le"');
    await editor.do('reload');
    const { console } = await editor.letTimePass();
    expect(console).toMatchObject([{ level: 'info', text: expect.stringMatching(/^.*1 entry.*"Le".*"pre".*Play.*$/) }]);
    expect(project.contents()).toEqual({ ...before, 'addrules.yaml': HALF_TYPED });
    expect(editor.runs()).toHaveLength(1);

    project.write({ 'addrules.yaml': HALF_TYPED.replace('Le', 'Levels').replace('pre', 'preload') });
    expect((await editor.do('play')).entries[COIN].group).toBe('Levels');
    expect(project.exists(groupFile('Le'))).toBe(false);
    expect(project.addressables().labels).not.toContain('pre');
  });

  test('is not applied by an import either, which still gets an entry in an existing group', async () => {
    const rules = `${RULES}  - { glob: 'Assets/Sfx/*.wav', group: UI }\n`;
    const editor = await open({ rules });
    const { project } = editor;
    project.write({ 'addrules.yaml': rules.replace(RULES, () => HALF_TYPED) }).add('Assets/Sfx/hit.wav');
    await editor.do('refresh');
    expect((await editor.idle()).entries).toMatchObject({ [COIN]: COIN_ENTRY, 'Assets/Sfx/hit.wav': { group: 'UI' } });
    project.add(GEM);
    await editor.do('refresh');
    await editor.logged('not applied to imported assets');
    expect(project.exists(groupFile('Le'))).toBe(false);
    project.write({ 'addrules.yaml': rules });
    expect(await editor.settled()).toMatchObject(WITH_GEM);
  });
});

test('the standalone Profiler does nothing', async () => {
  const editor = await open({}, { profiler: true });
  editor.project.add(GEM);
  await editor.do('refresh');
  expect((await editor.do('play')).entries).toEqual({ [COIN]: COIN_ENTRY });
  expect(editor.project.exists('Library/addrules')).toBe(false);
});

test('a locked group with unsaved edits is saved only after a checkout', async () => {
  const editor = await open();
  chmodSync(editor.project.path(groupFile('UI')), 0o444);
  await editor.do('set address', COIN, 'unsaved');
  expect(await editor.attempt('apply')).toMatchObject({ thrown: expect.stringContaining(groupFile('UI')), saved: [] });
  await editor.do('use version control');
  expect(await editor.do('apply')).toMatchObject({ checkedOut: [groupFile('UI')], savedWithoutCheckout: [] });
  expect(editor.project.entries()[COIN].address).toBe('unsaved');
});

const isInstalledHere = ['/usr/local/bin', '/opt/homebrew/bin', '/usr/bin'].some((bin) =>
  existsSync(`${bin}/addrules`),
);

test.skipIf(isInstalledHere)('watch stands aside only while the package has an engine', async () => {
  const folder = `Packages/${EDITOR_PACKAGE}`;
  const files = {
    ...OPEN_EDITOR,
    [`${folder}/package.json`]: JSON.stringify({ name: EDITOR_PACKAGE }),
    [`${folder}/Engine~/win32-x64/addrules.exe`]: 'MZ',
  };
  const editor = await open({ files }, { engine: '', env: { PATH: '/usr/bin:/bin' } });
  const notices = [];
  const standsAside = editorPackageTest(editor.project.root, (notice) => notices.push(notice));
  await editor.logged('addrules program was not found');
  expect(standsAside()).toBe(false);
  editor.project.write({ '../engine': `#!/bin/sh\nexec '${process.execPath}' '${GATED_ENGINE}' "$@"\n` });
  chmodSync(editor.project.path('../engine'), 0o755);
  await editor.do('type', 'Path of addrules', '../engine');
  await eventually(() => expect(standsAside()).toBe(true));
  expect(notices).toEqual([
    expect.stringContaining('cannot run addrules'),
    expect.stringContaining('leaves the work to Unity'),
  ]);
});
