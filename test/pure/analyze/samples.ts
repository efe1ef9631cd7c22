import { guidOf, HEADER } from '../../support/unity-text.js';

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
