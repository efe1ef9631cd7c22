// A change that bears on what rules know of an asset must show in every mode, although no path changes.
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../src/app/engine/evaluate.js';
import { createCommandContext } from '../../../src/app/engine/command-context.js';
import { instanceOf, LFS_POINTER, meta, using } from '../../pure/facts/samples.js';
import { committedProject } from '../../support/git-project.js';
import { BIN, ENV, makeProject } from '../../support/project.js';
import { assetFiles } from '../../support/project-files.js';
import { runProgram } from '../../support/run-program.js';
import { behaviour, guidOf, HEADER } from '../../support/unity-text.js';
import { eventually, startWatch } from '../../support/watching.js';

const [TAGGED, USED, DATA, RETYPED] = ['Art/tagged.png', 'Art/used.png', 'Data/sword.asset', 'Data/other.asset'].map(
  (name) => `Assets/${name}`,
);
const [SCENE, PREFAB, SWORD, BLADE, PLAIN] = ['Boot.unity', 'Hero.prefab', 'Sword.cs', 'Blade.cs', 'Plain.cs'].map(
  (name) => `Assets/Game/${name}`,
);
const [ICON, QUEST] = ['Assets/Art/icon.png', 'Assets/Quests/first.asset'];
const questIn = (chapter) => HEADER + behaviour(guidOf(PLAIN), 'first', `  chapter: ${chapter}\n`);
const PROJECT = {
  assets: {
    [ICON]: '',
    [QUEST]: questIn('One'),
    [TAGGED]: '',
    [USED]: '',
    [DATA]: instanceOf(SWORD),
    [RETYPED]: instanceOf(PLAIN),
    [SCENE]: using(PREFAB),
    [PREFAB]: using(),
    [SWORD]: 'class Sword : Blade {}',
    [BLADE]: 'class Blade : ScriptableObject {}',
    [PLAIN]: 'class Plain : ScriptableObject {}',
    'Assets/Game/Item.cs': 'class Item : ScriptableObject {}',
  },
  rules: {
    allowGroupCreation: true,
    rules: [
      { assetLabel: 'boot', group: 'Tagged' },
      { usedBy: SCENE, type: 'texture', group: 'Used' },
      { class: 'Item', group: 'Items' },
      { glob: 'Assets/Quests/*', group: '${FIELD[chapter]}' },
      { glob: 'Assets/Art/*', type: 'sprite', group: 'Sprites' },
      { wildcard: 'Assets/Art', type: 'file', group: 'Rest' },
    ],
  },
};

/** The edit, the path that Unity would report, and the asset with its new group. */
const CHANGES = [
  ['an Inspector label', meta(TAGGED, 'labels:\n- Boot\n'), TAGGED, [TAGGED, 'Tagged']],
  ['a new reference', { [PREFAB]: using(USED) }, PREFAB, [USED, 'Used']],
  ['a changed base class', { [BLADE]: 'class Blade : Item {}' }, BLADE, [DATA, 'Items']],
  ['another script', { [RETYPED]: instanceOf('Assets/Game/Item.cs') }, RETYPED, [RETYPED, 'Items']],
  ['an edited field', { [QUEST]: questIn('Two') }, QUEST, [QUEST, 'Two']],
  ['another texture type', meta(ICON, 'TextureImporter:\n  textureType: 8\n'), ICON, [ICON, 'Sprites']],
];

const entryChanges = ({ changes }) =>
  changes.flatMap(({ kind, path, after }) => (kind.endsWith('-entry') ? [[path, after?.group]] : []));

function bridge(project, request) {
  const input = JSON.stringify({ protocol: 1, ...request });
  return JSON.parse(runProgram(process.execPath, [BIN, 'bridge'], { cwd: project.root, env: ENV, input }).stdout);
}

test('each change shows under --staged, --since and bridge', () => {
  const project = committedProject(PROJECT);
  for (const [name, files, reported, expected] of CHANGES) {
    project.write(files).git('add', '-A');
    expect(entryChanges(bridge(project, { paths: [reported] })), name).toEqual([expected]);
    expect(entryChanges(project.json('apply', '--since', 'HEAD', '--dry-run')), name).toEqual([expected]);
    // The index decides, not the working folder.
    project.git('restore', '--source=HEAD', '.');
    expect(entryChanges(project.json('check', '--staged')), name).toEqual([expected]);
    project.git('reset', '-q', '--hard');
  }
});

test("a new GUID on an atlas's folder shows in git", () => {
  const atlas = 'Assets/Game/Art.spriteatlas';
  const assets = { ...PROJECT.assets, [SCENE]: using(atlas), [atlas]: using('Assets/Art') };
  const project = committedProject({ ...PROJECT, assets });
  project.edit('Assets/Art.meta', guidOf('Assets/Art'), guidOf('another'));
  expect(entryChanges(project.json('apply', '--since', 'HEAD', '--dry-run'))).toContainEqual([USED, 'Rest']);
});

test('a path given to bridge brings in what hangs on it, and nothing else', () => {
  const assets = { ...PROJECT.assets, [PREFAB]: using(USED) };
  const project = committedProject({ ...PROJECT, assets });
  project.add('Assets/Art/new.png');
  project.write({ [PREFAB]: using(TAGGED) });
  expect(entryChanges(bridge(project, { paths: [PREFAB] })).sort()).toEqual([
    [TAGGED, 'Used'],
    [USED, 'Rest'],
  ]);
  expect(entryChanges(bridge(project, { paths: [PREFAB], automatic: true }))).toHaveLength(3);
});

test('a path given to bridge lets owns reach no other asset', () => {
  const rules = { allowGroupCreation: true, owns: 'Used', rules: [{ usedBy: SCENE, group: 'Used' }] };
  const project = committedProject({ ...PROJECT, assets: { ...PROJECT.assets, [PREFAB]: using(USED) }, rules });
  project.write({ [PREFAB]: using(TAGGED) });
  expect(entryChanges(bridge(project, { paths: [PREFAB] }))).toEqual([[TAGGED, 'Used']]);
});

test('each change shows under watch, and a deleted asset is still known by its class', async () => {
  const project = makeProject(PROJECT);
  const watcher = await startWatch(project);
  const groupBecomes = (path, group) => eventually(() => expect(project.entries()[path]?.group).toBe(group));
  for (const [, files, , [path, group]] of CHANGES) {
    project.write(files);
    await groupBecomes(path, group);
  }
  project.remove(PREFAB).remove(DATA);
  await groupBecomes(USED, 'Rest');
  await groupBecomes(guidOf(DATA), undefined);
  expect(watcher.errors()).toEqual([]);
});

describe('an asset that leaves', () => {
  const rules = {
    allowGroupCreation: true,
    rules: [
      { wildcard: 'Assets/Data/*', class: 'Blade', group: 'Items' },
      { labelsOnly: true, glob: 'Assets/*/*', labels: '${PATH[1]}' },
    ],
  };
  const project = () => committedProject({ ...PROJECT, rules, groups: { Mine: [RETYPED, TAGGED] } });

  test('loses its entry only if it was of the class', () => {
    expect(entryChanges(project().remove(DATA).remove(RETYPED).json('apply', '--since', 'HEAD'))).toEqual([
      [DATA, undefined],
    ]);
  });

  test('by a move, loses the labels of its old path, claimed or not', () => {
    const moved = project().move(DATA, 'Assets/Out/sword.asset').move(TAGGED, 'Assets/Out/tagged.png');
    moved.run('apply', '--since', 'HEAD');
    expect(moved.entries()).toEqual({
      [RETYPED]: { group: 'Mine', address: RETYPED, labels: ['Data'] },
      'Assets/Out/tagged.png': { group: 'Mine', address: TAGGED, labels: ['Out'] },
    });
  });
});

test('a script whose classes stay as they were does not widen the hook, and an importer does', async () => {
  const files = meta('Assets/a.lua', 'DefaultImporter:\n');
  const assets = { ...PROJECT.assets, 'Assets/a.lua': '', 'Assets/Lua.cs': '[ScriptedImporter(1, "lua")] class L {}' };
  const project = committedProject({ ...PROJECT, assets, files, groups: { Mine: ['Assets/a.lua'] } });
  project.write({ [BLADE]: 'class Blade : ScriptableObject { int x; }' }).git('add', '-A');
  const { plan } = await evaluate(createCommandContext({ project: project.root }), {
    command: 'check',
    source: 'staged',
  });
  expect(plan.scope.map(({ path }) => path)).toEqual(['Assets/Game', BLADE]);
  project.write({ 'Assets/Lua.cs': 'class L {}' }).git('add', '-A');
  expect(project.json('check', '--staged').ids).toContain('unsupported-file');
});

test('a scene that a sparse checkout leaves out keeps the entries of what it uses', () => {
  const project = committedProject({ ...PROJECT, assets: { ...PROJECT.assets, [PREFAB]: using(USED) } });
  project.git('sparse-checkout', 'set', '--no-cone', '/*', `!/${SCENE}`, `!/${SCENE}.meta`);
  expect(project.json('apply')).toMatchObject({ changes: [], ids: expect.arrayContaining(['unseen-references']) });
  expect(entryChanges(project.json('apply', '--force'))).toEqual([[USED, 'Rest']]);
});

test("a class and its bases are found in Unity's package cache, while that is on disk", () => {
  const folder = 'Library/PackageCache/com.acme.items@1.0.0';
  const cached = { [`${folder}/Ware.cs`]: 'namespace Acme { class Ware : Good {} class Good : ScriptableObject {} }' };
  const project = makeProject({
    assets: {
      [DATA]: instanceOf(SWORD),
      [RETYPED]: instanceOf(`${folder}/Ware.cs`),
      [SWORD]: 'class Sword : Acme.Ware {}',
    },
    rules: { rules: [{ class: 'Acme.Good' }] },
  });
  expect(project.json('apply')).toMatchObject({ changes: [], ids: ['unknown-class', 'unknown-class'] });
  expect(
    project
      .write(assetFiles(cached))
      .json('apply')
      .changes.map(({ path }) => path),
  ).toEqual([RETYPED, DATA]);
});

test('the hook reads a prefab that git keeps in LFS', () => {
  const project = committedProject(PROJECT);
  project.write({ [PREFAB]: LFS_POINTER, 'stored.txt': using(USED) }).git('add', PREFAB);
  project.write({ '.git/info/attributes': '*.prefab filter=store\n' });
  project.git('config', 'filter.store.smudge', 'cat stored.txt');
  expect(entryChanges(project.json('check', '--staged'))).toEqual([[USED, 'Used']]);
});
