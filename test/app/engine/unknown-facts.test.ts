// What cannot be read is unknown, and an unknown answer never removes an entry.
import * as fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { instanceOf, LFS_POINTER, meta, using } from '../../pure/facts/samples.js';
import { applyToFiles } from '../../support/memory.js';
import { makeProject } from '../../support/project.js';
import { projectFiles } from '../../support/project-files.js';
import { guidOf, metaText } from '../../support/unity-text.js';

const conflict = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic\n`;
const removedBy = (spec) =>
  applyToFiles(projectFiles(spec)).changes.flatMap(({ kind, path }) => (kind === 'remove-entry' ? path : []));
const messageOf = ({ findings }, id) => findings.find((finding) => finding.id === id)?.message;

describe('usedBy', () => {
  const [SCENE, SKIN, FACE, SEEN] = ['Boot.unity', 'Skin.mat', 'face.png', 'seen.png'].map((name) => `Assets/${name}`);
  const spec = (files, assets = {}) => ({
    assets: { [SCENE]: using(SKIN, SEEN), [SKIN]: using(FACE), [FACE]: '', [SEEN]: '', ...assets },
    groups: { Boot: [{ path: FACE, address: 'by hand' }, SEEN] },
    rules: { owns: 'Boot', rules: [{ usedBy: SCENE, type: 'texture', group: 'Boot' }] },
    files,
  });
  const guidConflict = `fileFormatVersion: 2\n${conflict(`guid: ${guidOf(SKIN)}`, `guid: ${guidOf('other')}`)}`;

  test.each([
    ['a GUID in conflict', { [`${SKIN}.meta`]: guidConflict }, 'Skin.mat.meta has merge conflict markers'],
    ['an empty .meta file', { [`${SKIN}.meta`]: '' }, 'Skin.mat.meta is empty or cut short'],
    ['a .meta file in Git LFS', { [`${SKIN}.meta`]: LFS_POINTER }, 'Skin.mat.meta is a Git LFS pointer'],
    ['no .meta file', { [`${SKIN}.meta`]: null }, 'Skin.mat has no .meta file'],
    ['conflict markers', { [SKIN]: using() + conflict('  a: 1', '  a: 2') }, 'Skin.mat has merge conflict markers'],
    ['half of its text', { [SKIN]: using(FACE).slice(0, -30) }, 'Skin.mat is empty or cut short'],
    ['no text', { [SKIN]: '' }, 'Skin.mat is empty or cut short'],
    ['an LFS pointer', { [SKIN]: LFS_POINTER }, 'Skin.mat is a Git LFS pointer'],
  ])('a material on the way with %s keeps the entry', (_, files, reason) => {
    const project = makeProject(spec(files));
    const result = project.json('apply');
    expect(result.changes).toEqual([]);
    expect(messageOf(result, 'unseen-references')).toContain(reason);
    expect(messageOf(result, 'unseen-references')).not.toContain('--force');
  });

  test.skipIf(process.platform === 'win32')('so does a broken link', () => {
    const project = makeProject(spec({ [SKIN]: null }));
    fs.symlinkSync('nowhere', project.path(SKIN));
    expect(project.json('apply').changes).toEqual([]);
  });

  test.skipIf(process.platform === 'win32' || process.getuid() === 0)('so does a file without read permission', () => {
    const project = makeProject(spec({}));
    fs.chmodSync(project.path(SKIN), 0);
    const result = project.json('apply');
    expect(result.changes).toEqual([]);
    expect(messageOf(result, 'unseen-references')).toContain('Skin.mat cannot be read');
  });

  test('a reference to a deleted asset or a package is not unknown, whatever else lacks a GUID', () => {
    const files = {
      [SKIN]: null,
      [`${SKIN}.meta`]: null,
      'Assets/New.mat': using(SEEN),
      'Assets/Other.mat': using(FACE),
      'Assets/Other.mat.meta': `fileFormatVersion: 2\n${conflict(`guid: ${guidOf('a')}`, `guid: ${guidOf('b')}`)}`,
    };
    const project = makeProject(spec(files, { [SCENE]: using(SKIN, SEEN, 'in a package') }));
    expect(project.json('apply').changes).toMatchObject([{ kind: 'remove-entry', path: FACE }]);
  });

  test('a reference on one side of a conflict removes nothing under "not"', () => {
    const rules = { owns: 'Boot', rules: [{ type: 'texture', not: { usedBy: SCENE }, group: 'Boot' }] };
    const files = { [SKIN]: using() + conflict(`  a: {fileID: 1, guid: ${guidOf(FACE)}, type: 2}`, '') };
    expect(removedBy({ ...spec(files, { 'Assets/free.png': '' }), rules })).toEqual([SEEN]);
  });

  test('a glob for a package that was not read keeps the entry', () => {
    const rules = { owns: 'Boot', rules: [{ usedBy: [SCENE, 'Packages/com.studio.ui/**'], group: 'Boot' }] };
    const manifest = JSON.stringify({ dependencies: { 'com.studio.ui': '1.0.0' } });
    expect(removedBy({ ...spec({ [SKIN]: using() }), rules })).toEqual([FACE]);
    expect(removedBy({ ...spec({ [SKIN]: using(), 'Packages/manifest.json': manifest }), rules })).toEqual([]);
  });

  test('the run names a pointer even where no entry depends on it', () => {
    const project = makeProject({ ...spec({ [SKIN]: LFS_POINTER }), groups: { Boot: [SEEN] } });
    expect(messageOf(project.json('apply'), 'unseen-references')).toMatch(
      /Skin.mat is a Git LFS pointer.*git lfs pull/,
    );
    project.write({ [SKIN]: '\0' });
    expect(project.run('check').stdout).toMatch(/Not checked:.*Skin.mat is binary/s);
  });

  test('a scene of 300 MB is read to its end', () => {
    const project = makeProject({ ...spec({}), groups: { Boot: [] } });
    // The hole takes no room on the disk. It starts after the part that tells text from binary.
    project.write({ [SCENE]: using() + '  x: 0\n'.repeat(2000) });
    fs.truncateSync(project.path(SCENE), 300e6);
    fs.appendFileSync(project.path(SCENE), using(SKIN));
    expect(project.json('apply')).toMatchObject({ changes: [{ kind: 'add-entry', path: FACE }], ids: [] });
  });
});

describe('class', () => {
  const [DATA, AXE, SWORD, BLADE, ITEM] = ['sword.asset', 'axe.asset', 'Sword.cs', 'Blade.cs', 'Item.cs'].map(
    (name) => `Assets/${name}`,
  );
  const spec = (files, classes = undefined) => ({
    assets: {
      [DATA]: instanceOf(SWORD),
      [AXE]: instanceOf(ITEM),
      [SWORD]: 'class Sword : Blade {}',
      [BLADE]: 'class Blade : Item {}',
      [ITEM]: 'class Item : ScriptableObject {}',
    },
    groups: { Items: [{ path: DATA, address: 'by hand' }, AXE] },
    rules: { owns: 'Items', classes, rules: [{ class: 'Item', group: 'Items' }] },
    files,
  });
  const bothSides = (name) => conflict(`class ${name} : ScriptableObject {`, `class ${name} : Item {`) + '}\n';
  const scriptLine = (script) => `  m_Script: {fileID: 11500000, guid: ${guidOf(script)}, type: 3}`;

  test.each([
    ['its script is in conflict', { [SWORD]: bothSides('Sword') }, 'Sword.cs has merge conflict markers'],
    ['a base class is in conflict', { [BLADE]: bothSides('Blade') }, 'Blade.cs has merge conflict markers'],
    ['a base class is a pointer', { [BLADE]: LFS_POINTER }, 'Blade.cs is a Git LFS pointer'],
    ['its script is cut short', { [SWORD]: 'class Sword : ScriptableObject' }, 'Sword.cs is empty or cut short'],
    [
      'the asset is in conflict',
      {
        [DATA]: `%YAML 1.1\n--- !u!114 &11400000\nMonoBehaviour:\n${conflict(scriptLine('Assets/Plain.cs'), scriptLine(SWORD))}`,
      },
      'the file has merge conflict markers',
    ],
  ])('the entry stays while %s', (_, files, reason) => {
    const result = makeProject(spec(files)).json('apply');
    expect(result.changes).toEqual([]);
    expect(messageOf(result, 'unknown-class')).toContain(reason);
  });

  test('a hint does not hide a conflict in the class that it names', () => {
    const hint = { [guidOf(SWORD)]: 'Blade' };
    expect(removedBy(spec({ [BLADE]: 'class Blade : ScriptableObject {}' }, hint))).toEqual([DATA]);
    expect(removedBy(spec({ [BLADE]: bothSides('Blade') }, hint))).toEqual([]);
    expect(removedBy(spec({ [BLADE]: LFS_POINTER }, hint))).toEqual([]);
  });

  test('a file without an extension or a .meta file gets a whole sentence', () => {
    expect(messageOf(makeProject(spec({ 'Assets/LICENSE': 'text' })).json('check'), 'unknown-class')).toMatch(
      /^The class of Assets\/LICENSE is unknown, because there is no .meta file that shows the class of a file without an extension\..* or exclude it from the rule\.$/,
    );
  });
});

describe.each([
  [{ assetLabel: 'sky' }, 'labels:\n- sky\n', 'labels:\n- sea\n'],
  [{ class: 'Cubemap' }, 'TextureImporter:\n  textureShape: 2\n', 'TextureImporter:\n  textureShape: 1\n'],
])('%j', (condition, matching, other) => {
  const [SKY, KEPT] = ['Assets/sky.png', 'Assets/kept.png'];
  const removedWith = (lines) =>
    removedBy({
      assets: [SKY, KEPT],
      groups: { Sky: [SKY, KEPT] },
      rules: { owns: 'Sky', rules: [{ ...condition, group: 'Sky' }] },
      files: { ...meta(KEPT, matching), [`${SKY}.meta`]: metaText(guidOf(SKY)) + lines },
    });

  test('a sound .meta file decides, and a damaged one does not', () => {
    expect(removedWith(other)).toEqual([SKY]);
    expect(removedWith(conflict(other, matching))).toEqual([]);
    expect(removedWith(matching.slice(0, -3))).toEqual([]);
    expect(removedWith('\0\0\0\0\n')).toEqual([]);
  });
});

test.each([
  ['with a brace in each branch', '#if A\nclass Keys : One {\n#else\nclass Keys : Two {\n#endif'],
  ['with three branches', '#if A\nclass Keys : One {\n#elif B\nstruct Keys {\n#else\nclass Keys {\n#endif'],
  ['with one brace', '#if A\nclass Keys : One\n#else\nclass Keys : Two\n#endif\n{'],
])('unknown-key follows a constant after a class heading under #if, %s', (_, heading) => {
  const project = makeProject({
    assets: {
      'Assets/Keys.cs': `namespace Game {\n${heading}\npublic const string Coin = "coin";\n}\nclass More { public const string Gem = "gem"; }\n}\n`,
      'Assets/Boot.cs': `class Boot { void Start() {\n${['Game.Keys.Coin', 'Game.More.Gem'].map((key) => `Addressables.LoadAssetAsync<Object>(${key});\n`).join('')}} }`,
    },
    rules: { checks: { 'unknown-key': 'warning' } },
  });
  expect(project.json('check').findings.map(({ message }) => /is called with "(\w+)"/.exec(message)[1])).toEqual([
    'coin',
    'gem',
  ]);
});
