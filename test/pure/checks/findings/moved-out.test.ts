import { chmodSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { committedProject } from '../../../support/git-project.js';
import { groupFile } from '../../../support/project-files.js';
import { BIN, ENV, makeProject } from '../../../support/project.js';
import { runProgram } from '../../../support/run-program.js';
import { guidOf, HEADER } from '../../../support/unity-text.js';
import { eventually, startWatch } from '../../../support/watching.js';

const CAVE = 'Assets/Levels/Cave.unity';
const MOVED = 'Assets/Levels/Old/Cave.unity';
const TOWN = 'Assets/Levels/Town.unity';
const MENU = 'Assets/Menu.prefab';
const LOADER = 'Assets/Loader.cs';
const RULES = `allowGroupCreation: true
rules:
  - { glob: 'Assets/WIP/**', skip: true }
  - { name: Levels, glob: Assets/Levels/*.unity, group: Scenes, simplified: true }
`;
const ENTRY = { group: 'Scenes', address: 'Cave', labels: [] };
const REFERENCE = `${HEADER}--- !u!114 &1\nMonoBehaviour:\n  level:\n    m_AssetGUID: ${guidOf(CAVE)}\n`;
const LOAD = 'class Loader { void Go() { Game.Open("Cave"); } }';

const levels = (assets = {}, top = '', spec = {}) =>
  committedProject({
    assets: { [CAVE]: '', [TOWN]: '', 'Assets/WIP/a.png': '', ...assets },
    rules: top + RULES,
    ...spec,
  });
const sinceHead = (project, ...flags) => project.json('apply', '--since', 'HEAD', ...flags);

describe('the hook', () => {
  test('keeps the entry of a scene that an AssetReference names, and suggests no command', () => {
    const project = levels({ [MENU]: REFERENCE }).move(CAVE, MOVED);
    project.git('add', '-A');
    const { status, changes, findings } = project.json('check', '--staged', '--fix');
    expect({ status, changes }).toEqual({ status: 0, changes: [] });
    expect(findings).toMatchObject([{ id: 'moved-out', severity: 'warning', paths: [MOVED] }]);
    expect(findings[0].message).toBe(
      `${MOVED} moved out of rule "Levels" (addrules.yaml:4), and no rule matches it now. ` +
        `Its entry stays in "Scenes", because ${MENU} has an AssetReference to it. ` +
        `No rule keeps this entry up to date. Move the asset back to ${CAVE}, or add a rule for the new path that keeps the address "Cave". ` +
        'If the game no longer loads it, remove the entry in the Addressables Groups window.',
    );
    expect(project.entries()[MOVED]).toEqual(ENTRY);
  });

  test('says why an unused entry goes', () => {
    const project = levels().move(CAVE, MOVED);
    project.git('add', '-A');
    const reason = 'the asset moved out of rule "Levels" (addrules.yaml:4)';
    const { stdout } = project.run('check', '--staged');
    expect(stdout).toContain(`- ${MOVED}  "Cave"  because ${reason}\n`);
    expect(project.json('check', '--staged').findings[0].message).toContain(
      `will be removed from "Scenes", because ${reason}.`,
    );
    expect(project.json('check', '--staged', '--fix').changes).toMatchObject([{ kind: 'remove-entry', reason }]);
    expect(project.entries()[MOVED]).toBeUndefined();
  });

  test.each([
    ['an unstaged edit', (project) => project.write({ [LOADER]: LOAD })],
    ['an untracked prefab', (project) => project.add(MENU).write({ [MENU]: REFERENCE })],
  ])('keeps an entry that %s needs', (_, work) => {
    const project = levels({ [LOADER]: '' }).move(CAVE, MOVED);
    project.git('add', '-A');
    work(project);
    expect(project.json('check', '--staged', '--fix')).toMatchObject({ changes: [], ids: ['moved-out'] });
    expect(project.entries()[MOVED]).toEqual(ENTRY);
  });

  test('keeps an entry that only the staged script needs', () => {
    const project = levels({ [LOADER]: LOAD }).move(CAVE, MOVED);
    project.git('add', '-A');
    project.write({ [LOADER]: '' });
    expect(project.json('check', '--staged')).toMatchObject({ changes: [], ids: ['moved-out'] });
  });
});

describe('--since', () => {
  test('--force removes an entry that is in use', () => {
    const project = levels({ [LOADER]: LOAD }).move(CAVE, MOVED);
    expect(sinceHead(project)).toMatchObject({ changes: [], ids: ['moved-out'] });
    expect(sinceHead(project, '--force')).toMatchObject({ changes: [{ kind: 'remove-entry' }], ids: [] });
  });

  test('a use of its constant keeps an entry, and the keys file alone does not', () => {
    const project = levels({ [LOADER]: '' }, 'keys: { file: Assets/Keys.cs }\n').move(CAVE, MOVED);
    expect(sinceHead(project, '--dry-run').changes).toMatchObject([{ kind: 'remove-entry' }, { kind: 'write-file' }]);
    project.write({ [LOADER]: 'class Loader { string key = AddressableKeys.Addresses.Cave; }' });
    expect(sinceHead(project)).toMatchObject({ changes: [], ids: ['moved-out'] });
  });

  test('--prune does not take the entry when the rules changed too', () => {
    const project = levels({ [LOADER]: LOAD }).move(CAVE, MOVED);
    project.edit('addrules.yaml', 'WIP/**', 'WIP/*');
    expect(sinceHead(project, '--prune')).toMatchObject({ changes: [], ids: ['moved-out'] });
  });

  test('an entry stays while a sparse checkout hides files that may use it', () => {
    const project = levels({ 'Assets/Code/Loader.cs': LOAD });
    project.git('sparse-checkout', 'set', '--no-cone', '/*', '!/Assets/Code/');
    const { changes, findings } = sinceHead(project.move(CAVE, MOVED));
    expect(changes).toEqual([]);
    expect(findings[0].message).toContain('a sparse checkout leaves out');
  });

  test('an entry stays while a script has only its .meta file', () => {
    const project = levels({ [LOADER]: LOAD }).move(CAVE, MOVED);
    rmSync(project.path(LOADER));
    expect(sinceHead(project).findings[0].message).toContain(`${LOADER} has a .meta file but is not on disk`);
  });

  test.skipIf(process.platform === 'win32' || process.getuid?.() === 0)('a locked file keeps it (not as root)', () => {
    const project = levels().move(CAVE, MOVED).add(LOADER);
    chmodSync(project.path(LOADER), 0);
    const { changes, findings } = sinceHead(project);
    expect(changes).toEqual([]);
    expect(findings[0].message).toContain('cannot be read');
  });

  test('an entry that was edited stays, and the move is reported', () => {
    const project = levels().move(CAVE, MOVED).edit(groupFile('Scenes'), 'm_Address: Cave', 'm_Address: Mine');
    const { changes, findings } = sinceHead(project, '--force');
    expect(changes).toEqual([]);
    expect(findings[0].message).toContain('because the entry was edited by hand');
  });

  test('"keep" holds against --force, and leaves the labels of the old path on', () => {
    const rules = `onMoveOut: keep\n${RULES}  - { labelsOnly: true, glob: Assets/Levels/*, labels: [level] }\n`;
    const project = levels({}, '', { rules }).move(CAVE, MOVED);
    expect(sinceHead(project, '--force')).toMatchObject({ changes: [], ids: ['moved-out'] });
    expect(project.entries()[MOVED]).toEqual({ ...ENTRY, labels: ['level'] });
  });

  test.each([
    ['keep', 'owns: [Scenes]\n', MOVED, 'its group is listed in "owns"'],
    ['remove', '', 'Assets/WIP/Cave.unity', 'skips its new path'],
    ['keep', '', 'Assets/WIP/Cave.unity', 'skips its new path'],
  ])('under "%s", %j and a move to %s remove an entry that is in use', (mode, top, to, reason) => {
    const project = levels({ [LOADER]: LOAD }, `onMoveOut: ${mode}\n${top}`).move(CAVE, to);
    expect(sinceHead(project)).toMatchObject({ changes: [{ reason: expect.stringContaining(reason) }], ids: [] });
  });

  test.each([
    ['has no entry yet', () => undefined],
    ['has the entry that the rules give', (project) => project.run('apply')],
  ])('one --prune takes an old label off an asset whose new GUID %s', (_, work) => {
    const project = levels({}, '', { rules: RULES.replace('simplified', 'labels: [old], simplified') });
    project.write({ 'addrules.yaml': RULES }).edit(`${CAVE}.meta`, guidOf(CAVE), guidOf('new'));
    work(project);
    expect(sinceHead(project, '--prune').changes).toContainEqual(
      expect.objectContaining({
        guid: guidOf(CAVE),
        reason: 'the asset has a new GUID, so a new entry replaces this one',
      }),
    );
    expect(project.entries()).toEqual({ [CAVE]: ENTRY, [TOWN]: { ...ENTRY, address: 'Town' } });
    expect(sinceHead(project, '--prune')).toMatchObject({ changes: [], ids: [] });
  });
});

test('the bridge keeps an entry that is in use', () => {
  const project = levels({ [MENU]: REFERENCE }).move(CAVE, MOVED);
  const input = JSON.stringify({ protocol: 1, automatic: true, paths: [MOVED], moves: [{ from: CAVE, to: MOVED }] });
  const { stdout } = runProgram(process.execPath, [BIN, 'bridge'], { cwd: project.root, env: ENV, input });
  expect(JSON.parse(stdout)).toMatchObject({ changes: [], findings: [{ id: 'moved-out' }] });
});

test('watch keeps an entry that is in use, also while the script is being edited afterwards', async () => {
  const rules = `${RULES}  - { wildcard: Assets/UI/*.png, group: Scenes }\n`;
  const project = levels({ [LOADER]: LOAD }, '', { rules });
  const watcher = await startWatch(project);
  project.move(CAVE, MOVED);
  await eventually(() => expect(watcher.findings().map(({ id }) => id)).toContain('moved-out'));
  project.write({ [LOADER]: '' });
  await watcher.catchUp();
  expect(project.entries()[MOVED]).toEqual(ENTRY);
});

test('onMoveOut belongs to the main file, and has two values', () => {
  const project = makeProject({ rules: 'lists: [more.yaml]\n', files: { 'more.yaml': `onMoveOut: keep\n${RULES}` } });
  expect(project.run('check').stderr).toContain('"onMoveOut" has no effect in an included list');
  expect(project.write({ 'addrules.yaml': 'onMoveOut: kep\n' }).run('check').stderr).toContain('keep');
});

test.each([[{}], [{ assets: [CAVE, TOWN], groups: { Scenes: [CAVE, TOWN] } }]])('init writes "keep" for %j', (spec) => {
  expect(makeProject(spec).json('init').text).toMatch(/^onMoveOut: keep$/m);
});

test('a full check counts the entries that follow a rule, and can list the others', () => {
  const project = levels({ [MENU]: '' }, '', { groups: { Menus: [MENU] } });
  expect(project.run('check').stdout.trimEnd().split('\n').at(-1)).toContain('Rules manage 2 of 3 entries.');
  expect(project.json('check').ids).toEqual([]);
  project.write({ 'addrules.yaml': `checks: { unmanaged-entry: error }\n${RULES}` });
  expect(project.json('check')).toMatchObject({ status: 1, findings: [{ id: 'unmanaged-entry', paths: [MENU] }] });
});
