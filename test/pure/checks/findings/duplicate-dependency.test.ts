import { expect } from 'vitest';
import { analysisTable } from '../../analyze/analysis-table.js';
import {
  ATLAS,
  atlased,
  atlasText,
  COIN,
  GEM,
  lfsPointer,
  loads,
  MATERIAL,
  nests,
  ONE,
  referenceTo,
  sharing,
  shows,
  TEXTURE,
  TWO,
  uses,
} from '../../analyze/samples.js';
import { guidOf } from '../../../support/unity-text.js';
import { schemaFile } from '../../../support/project-files.js';

const SCENE = 'Assets/Level.unity';
const [LEFT, RIGHT] = ['Assets/Props/Left.prefab', 'Assets/Props/Deep/Right.prefab'];
const props = { [LEFT]: uses(TEXTURE), [RIGHT]: uses(TEXTURE) };
const oneGroup = (bundleMode, entries, assets = {}) => sharing({ assets, groups: { G: { bundleMode, entries } } });
const sharedBy = (path) => sharing({ assets: { [ONE]: uses(path), [TWO]: uses(path), [path]: '' } });
const excludeFromBuild = (group) => (project) =>
  project.edit(schemaFile(group), 'm_IncludeInBuild: 1', 'm_IncludeInBuild: 0');
const [V2, VARIANT, MODEL] = ['Assets/UI.spriteatlasv2', 'Assets/Half.spriteatlas', 'Assets/Rock.fbx'];
const nesting = (assets = {}, groups = {}) => ({
  assets: { [ONE]: nests(LEFT), [TWO]: nests(LEFT), [LEFT]: uses(TEXTURE), [TEXTURE]: 'x', ...assets },
  groups: { One: [ONE], Two: [TWO], ...groups },
});
const minWaste = (size) => sharing({ rules: { checks: { 'duplicate-dependency': { minWaste: size } } } });

analysisTable('duplicate-dependency', [
  [
    'a texture in two groups',
    sharing(),
    [{ severity: 'warning', paths: [TEXTURE], bundles: ['One', 'Two'], chain: [ONE, TEXTURE], wastedBytes: 1000 }],
  ],
  [
    'what a duplicate refers to, largest first',
    sharing({ assets: { [ONE]: uses(MATERIAL), [TWO]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE) } }),
    [{ paths: [TEXTURE], message: `${ONE} > ${MATERIAL} > ${TEXTURE}` }, { paths: [MATERIAL] }],
  ],
  [
    'the search stops at an addressable asset',
    sharing({
      assets: { [ONE]: uses(MATERIAL), [TWO]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE) },
      groups: { One: [ONE], Two: [TWO], Shared: [MATERIAL] },
    }),
    [],
  ],
  [
    'a cycle',
    sharing({
      assets: { [ONE]: uses(MATERIAL), [TWO]: uses(LEFT), [MATERIAL]: uses(LEFT), [LEFT]: uses(MATERIAL, LEFT) },
    }),
    [{ chain: [ONE, MATERIAL, LEFT] }, { chain: [ONE, MATERIAL] }],
  ],
  ['packed together', oneGroup(0, [ONE, TWO]), []],
  [
    'packed separately',
    oneGroup(1, [ONE, TWO, LEFT], props),
    [{ wastedBytes: 2000, bundles: expect.arrayContaining([`G: ${ONE}`, `G: ${TWO}`, `G: ${LEFT}`]) }],
  ],
  [
    'packed by label, with one set of labels',
    oneGroup(2, [
      { path: ONE, labels: ['a', 'b'] },
      { path: TWO, labels: ['b', 'a'] },
    ]),
    [],
  ],
  [
    'packed by label, with two sets',
    oneGroup(2, [{ path: ONE, labels: ['a'] }, TWO]),
    [{ bundles: expect.arrayContaining(['G: a', 'G: no label']) }],
  ],
  [
    'scenes have a bundle of their own',
    oneGroup(0, [ONE, SCENE], { [SCENE]: uses(TEXTURE) }),
    [{ bundles: expect.arrayContaining(['G', 'G (scenes)']) }],
  ],
  ['a folder entry is one bundle', oneGroup(1, ['Assets/Props'], props), []],
  ["a folder entry's assets pull others in", oneGroup(1, ['Assets/Props', ONE], props), [{ wastedBytes: 1000 }]],
  [
    'an asset with its own entry leaves its folder',
    oneGroup(1, ['Assets/Props', RIGHT], props),
    [{ paths: [TEXTURE] }],
  ],
  [
    'an asset in a folder entry is addressable',
    { ...sharedBy(RIGHT), groups: { One: [ONE], Two: [TWO], Props: ['Assets/Props'] } },
    [],
  ],
  [
    'a reference in a .meta file',
    sharing({ assets: { [TWO]: uses() } }),
    [{ bundles: ['One', 'Two'] }],
    (project) => project.edit(`${TWO}.meta`, /$/, `  second: ${referenceTo(TEXTURE)}\n`),
  ],
  ['an AssetReference is no dependency', sharing({ assets: { [TWO]: loads(TEXTURE) } }), []],
  ['a script', sharedBy('Assets/Player.cs'), []],
  ['a GUID that no asset has', sharing({ assets: { [ONE]: uses(MATERIAL), [TWO]: uses(MATERIAL) } }), []],
  ['a group that is not built', sharing(), [], excludeFromBuild('Two')],
  [
    'an entry of a group that is not built',
    sharing({ groups: { One: [ONE], Two: [TWO], Off: [TEXTURE] } }),
    [{ message: 'Its group "Off" builds no bundle' }],
    excludeFromBuild('Off'),
  ],
  [
    'an LFS pointer has the size of its file',
    sharing({ assets: { [TEXTURE]: lfsPointer(5 * 2 ** 20) } }),
    [{ wastedBytes: 5 * 2 ** 20, message: 'wastes 5.0 MiB' }],
  ],
  ['an asset that cannot be an entry', sharedBy('Assets/Editor/T.png'), [{ message: 'It cannot be an entry' }]],
  ['as much as minWaste', minWaste(1000), [{ severity: 'warning' }]],
  ['less than minWaste', minWaste('1 KiB'), []],

  ['a nested prefab, of which only what it uses counts', nesting(), [{ chain: [ONE, LEFT, TEXTURE] }]],
  [
    'a prefab nested in a nested one',
    nesting({ [LEFT]: nests(RIGHT), [RIGHT]: uses(TEXTURE) }),
    [{ paths: [TEXTURE] }],
  ],
  [
    'a nested prefab with an entry is merged all the same',
    nesting({}, { Props: [LEFT] }),
    [{ paths: [TEXTURE], bundles: ['One', 'Props', 'Two'] }],
  ],
  [
    'a prefab that is both nested and held in a field',
    nesting({ [ONE]: nests(LEFT) + uses(LEFT), [TWO]: uses(LEFT) + nests(LEFT) }),
    [{ paths: [LEFT] }, { paths: [TEXTURE] }],
  ],
  [
    'a nested model keeps its meshes',
    nesting({ [ONE]: nests(MODEL), [TWO]: nests(MODEL), [MODEL]: '' }),
    [{ paths: [MODEL] }],
  ],

  ...[ATLAS, V2].flatMap((atlas) => [
    [`${atlas} with an entry`, atlased({ atlas, groups: { UI: [atlas] } }), []],
    [
      `${atlas} without one`,
      atlased({ atlas }),
      [{ paths: [atlas], wastedBytes: 3000, chain: [ONE, GEM, atlas], message: 'with its 2 sprites' }],
    ],
  ]),
  [
    'a project with sprite packing off',
    atlased({ files: { 'ProjectSettings/EditorSettings.asset': '  m_SpritePackerMode: 0\n' } }),
    [{ paths: [GEM] }],
  ],
  ['different sprites of one atlas', atlased({ assets: { [TWO]: shows(COIN) } }), [{ paths: [ATLAS] }]],
  ['sprites that are entries in several bundles', atlased({ groups: { Gem: [GEM], Coin: [COIN] } }), []],
  [
    'an atlas that lists one sprite',
    atlased({ assets: { [ATLAS]: atlasText(ATLAS, [GEM]) } }),
    [{ wastedBytes: 1000 }],
  ],
  ['a sprite outside the atlas', atlased({ assets: { [ATLAS]: atlasText(ATLAS, [COIN]) } }), [{ paths: [GEM] }]],
  [
    "an image in the atlas's folder that is no sprite",
    atlased(),
    [{ paths: [ATLAS], wastedBytes: 1000 }],
    (project) =>
      project
        .edit(`${COIN}.meta`, /$/, 'TextureImporter:\n  textureType: 0\n')
        .edit(`${GEM}.meta`, /$/, 'TextureImporter:\n  textureType: 8\n'),
  ],
  [
    'a packed image that materials use as a texture',
    atlased({
      assets: Object.fromEntries(
        [ONE, TWO].map((path) => [path, `m_Texture: {fileID: 2800000, guid: ${guidOf(GEM)}, type: 3}`]),
      ),
      groups: { UI: [ATLAS] },
    }),
    [{ paths: [GEM], wastedBytes: 1000 }],
  ],
  [
    'an atlas that the game binds by itself',
    atlased({ assets: { [ATLAS]: atlasText(ATLAS, [GEM], { included: 0 }) } }),
    [],
  ],
  [
    'the same, of the second kind',
    atlased({ atlas: V2 }),
    [],
    (project) => project.edit(`${V2}.meta`, /$/, 'SpriteAtlasImporter:\n  bindAsDefault: 0\n'),
  ],
  [
    "a variant that is included in its master's place",
    atlased({
      assets: {
        [ATLAS]: atlasText(ATLAS, [GEM], { included: 0 }),
        [VARIANT]: atlasText(VARIANT, [], { master: ATLAS }),
      },
    }),
    [{ paths: [VARIANT], wastedBytes: 1000 }],
  ],
]);
