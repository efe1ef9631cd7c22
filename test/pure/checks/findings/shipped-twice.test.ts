import { analysisTable } from '../../analyze/analysis-table.js';
import { ATLAS, atlased, COIN, loads, MATERIAL, nests, ONE, shows, TEXTURE, uses } from '../../analyze/samples.js';

const [BOOT, MENU] = ['Assets/Boot.unity', 'Assets/UI/Resources/Menu.prefab'];
const bundled = (assets, rest = {}) => ({
  assets: { [ONE]: uses(TEXTURE), [TEXTURE]: 'x'.repeat(1000), ...assets },
  groups: { One: [ONE] },
  ...rest,
});

analysisTable('shipped-twice', [
  [
    'a dependency of a build scene',
    bundled({ [BOOT]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE) }, { scenes: [BOOT] }),
    [{ severity: 'warning', paths: [TEXTURE], bundles: ['One'], chain: [BOOT, MATERIAL, TEXTURE], wastedBytes: 1000 }],
  ],
  [
    'a scene that is disabled',
    bundled({ [BOOT]: uses(TEXTURE) }, { scenes: [BOOT] }),
    [],
    (project) => project.edit('ProjectSettings/EditorBuildSettings.asset', 'enabled: 1', 'enabled: 0'),
  ],
  [
    'an entry that Resources refers to, with what it uses',
    bundled({ [MENU]: uses(ONE) }),
    [{ paths: [TEXTURE], message: `move ${MENU} out of Resources` }, { paths: [ONE] }],
  ],
  [
    'an asset in Resources that a bundle pulls in',
    bundled({ [ONE]: uses(MENU), [MENU]: uses() }),
    [{ paths: [MENU], message: 'It is in a Resources folder' }],
  ],
  [
    'a build scene with an entry',
    { assets: [BOOT], scenes: [BOOT], groups: { One: [BOOT] } },
    [{ paths: [BOOT], message: 'It is an enabled build scene' }],
  ],
  [
    'what a build scene with an entry uses',
    { assets: { [BOOT]: uses(TEXTURE), [TEXTURE]: 'x' }, scenes: [BOOT], groups: { One: [BOOT] } },
    [{ paths: [BOOT] }, { paths: [TEXTURE], message: 'has an entry too, so disable it in the build settings.' }],
  ],
  ['a prefab nested in a build scene', bundled({ [BOOT]: nests(ONE) }, { scenes: [BOOT] }), [{ paths: [TEXTURE] }]],
  [
    'an atlas of which a build scene shows a sprite',
    atlased({ assets: { [BOOT]: shows(COIN) }, scenes: [BOOT], groups: { UI: [ATLAS] } }),
    [{ paths: [ATLAS], wastedBytes: 3000 }],
  ],
  ['an AssetReference in a build scene', bundled({ [BOOT]: loads(ONE) }, { scenes: [BOOT] }), []],
  ['Resources in an Editor folder', bundled({ 'Assets/Editor/Resources/Tool.prefab': uses(TEXTURE) }), []],
  ['an asset that no bundle has', bundled({ [MENU]: uses(MATERIAL), [MATERIAL]: uses() }), []],
]);
