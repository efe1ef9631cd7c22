import { schemaFile } from '../../support/project-files.js';
import { guidOf, HEADER, LOAD_PATH } from '../../support/unity-text.js';

export const referenceTo = (path) => `{fileID: 2100000, guid: ${guidOf(path)}, type: 2}`;

/** The text of an asset that refers to these. */
export const uses = (...paths) =>
  `${HEADER}--- !u!23 &1\nMeshRenderer:\n  m_Materials:\n${paths.map((path) => `  - ${referenceTo(path)}\n`).join('')}`;

/** The text of an asset with an AssetReference to each of these. The first GUID is on line 6. */
export const loads = (...paths) =>
  `${HEADER}--- !u!114 &1\nMonoBehaviour:\n${paths.map((path, i) => `  field${i}:\n    m_AssetGUID: ${guidOf(path)}\n`).join('')}`;

export const lfsPointer = (size) =>
  `version https://git-lfs.github.com/spec/v1\noid sha256:${'0123456789abcdef'.repeat(4)}\nsize ${size}\n`;

export const [ONE, TWO, MATERIAL, TEXTURE] = ['Assets/One.prefab', 'Assets/Two.prefab', 'Assets/M.mat', 'Assets/T.png'];

/** Two groups whose prefabs use one texture of 1,000 bytes. */
export const sharing = ({ assets = {}, ...rest } = {}) => ({
  assets: { [ONE]: uses(TEXTURE), [TWO]: uses(TEXTURE), [TEXTURE]: 'x'.repeat(1000), ...assets },
  groups: { One: [ONE], Two: [TWO] },
  ...rest,
});

export const [DIRT, GRASS, WATER, LAVA] = ['Dirt', 'Grass', 'Water', 'Lava'].map((name) => `Assets/Art/${name}.mat`);

/** Three groups that share materials in two different ways. */
export const terrain = (rest = {}) => ({
  assets: {
    'Assets/Maps/Ground.prefab': uses(DIRT, GRASS),
    'Assets/Maps/Sea.prefab': uses(WATER),
    'Assets/Maps/All.prefab': uses(DIRT, GRASS, WATER, LAVA),
    ...Object.fromEntries([DIRT, GRASS, WATER, LAVA].map((path) => [path, uses()])),
  },
  groups: Object.fromEntries(['Ground', 'Sea', 'All'].map((name) => [name, [`Assets/Maps/${name}.prefab`]])),
  ...rest,
});

const refs = (indent, fileId, paths) =>
  paths.map((path) => `${indent}- {fileID: ${fileId}, guid: ${guidOf(path)}, type: 3}\n`).join('');

/** The text of an asset that shows sprites of these images. */
export const shows = (...paths) => `${HEADER}--- !u!114 &1\nMonoBehaviour:\n  sprites:\n${refs('  ', 21300000, paths)}`;

/** The text of a prefab or scene with an instance of another prefab, which it overrides in each way. */
export function nests(path) {
  const part = `{fileID: -4216859302048453862, guid: ${guidOf(path)},\n        type: 3}`;
  return (
    `${HEADER}--- !u!1001 &2\nPrefabInstance:\n  m_Modification:\n    m_Modifications:\n    - target: ${part}\n` +
    `      propertyPath: m_Name\n    m_RemovedComponents:\n${refs('    ', 7, [path, path])}` +
    `    m_AddedComponents:\n    - targetCorrespondingSourceObject: ${part}\n` +
    `  m_SourcePrefab: {fileID: 100100000, guid: ${guidOf(path)}, type: 3}\n` +
    `--- !u!4 &3 stripped\nTransform:\n  m_CorrespondingSourceObject: ${part}\n`
  );
}

/** The text of a sprite atlas, of the kind that its path names. The second kind has `included` in its .meta file. */
export function atlasText(path, packables, { master = undefined, included = 1 } = {}) {
  const list = `    packables:${packables.length ? '' : ' []'}\n${refs('    ', 2800000, packables)}`;
  const masterLine = `  m_MasterAtlas: ${master ? referenceTo(master) : '{fileID: 0}'}\n`;
  return path.endsWith('v2')
    ? `${HEADER}--- !u!612988286 &1\nSpriteAtlasAsset:\n${masterLine}  m_ImporterData:\n${list}  m_IsVariant: 0\n`
    : `${HEADER}--- !u!687078895 &1\nSpriteAtlas:\n  m_EditorData:\n${list}    bindAsDefault: ${included}\n${masterLine}`;
}

export const [ATLAS, GEM, COIN] = ['Assets/UI.spriteatlas', 'Assets/Icons/gem.png', 'Assets/Icons/Deep/coin.png'];

/** Two groups whose prefabs show one of the two sprites of an atlas, which has 3,000 bytes of them. */
export const atlased = ({ atlas = ATLAS, assets = {}, groups = {}, ...rest } = {}) => ({
  assets: {
    [ONE]: shows(GEM),
    [TWO]: shows(GEM),
    [GEM]: 'x'.repeat(1000),
    [COIN]: 'x'.repeat(2000),
    [atlas]: atlasText(atlas, ['Assets/Icons']),
    ...assets,
  },
  groups: { One: [ONE], Two: [TWO], ...groups },
  ...rest,
});

/** Changes to a real project, by group name. */
export const makeRemote = (project, ...groups) =>
  groups.forEach((group) => project.edit(schemaFile(group), `m_Id: ${LOAD_PATH}`, 'm_Id: https://example.invalid/a'));
export const makeStatic = (project, ...groups) =>
  groups.forEach((group) =>
    project.edit(schemaFile(group, 'ContentUpdateGroupSchema'), 'm_StaticContent: 0', 'm_StaticContent: 1'),
  );
