// Two projects for 0.2.0. One uses the rule keys that this release added, and the other has many kinds of fault.
import { atlasText, lfsPointer, loads, shows, uses } from '../pure/analyze/samples.js';
import { groupFile, schemaFile } from '../support/project-files.js';
import { makeProject } from '../support/project.js';
import { behaviour, guidOf, HEADER, importedMeta, metaText } from '../support/unity-text.js';

const RULES = `released: v*
updateGroups: [Patch*]
classes: {.lua: TextAsset}
examples:
  - {path: Assets/UI/new.png, group: UI, address: new, labels: [ui]}
  - {path: Assets/Notes.txt, claimed: false}
lists:
  - allowGroupCreation: true
    versions: '[1.0,2.0)'
    rules:
      - {wildcard: Assets/Generated, hold: a build script makes these}
      - {glob: Assets/UI/*.png, group: UI, simplified: true, addressMode: create, labels: [ui]}
      - {class: ItemData, group: Items, address: 'item/\${NAME}'}
      - {exactClass: TextAsset, glob: '**/*.lua', group: Code}
      - any: [{assetLabel: Remote}, {all: [{type: audio}, {not: {glob: '**/Draft*'}}]}]
        group: Remote
      - {usedDirectlyBy: Assets/Boot.prefab, group: Boot}
      - {usedBy: Assets/Boot.prefab, type: texture, group: Boot textures}
      - {glob: Assets/Events/*/*.prefab, version: '\${PATH[2]}', group: Events}
      - {labelsOnly: true, inGroup: Boot*, withAddress: Wood, labels: ['in-\${GROUP|kebab}']}
  - standalone: true
    versions: '[3]'
    requireVersion: true
    rules:
      - {glob: Assets/Events/**/*.prefab}
      - {versionOnly: true, glob: Assets/Events/**, version: '\${PATH[2]}'}
checks:
  duplicate-dependency: {minWaste: 1 B}
keys: {file: Assets/Keys.cs}
`;

const [COIN, GEM, PATCHED] = ['coin', 'gem', 'patched'].map((name) => `Assets/UI/${name}.png`);
const [SWORD, WOOD, MOVED] = ['Assets/Items/Sword.asset', 'Assets/Art/Wood.png', 'Assets/Art/moved.png'];
const MOVED_ENTRY = { group: 'UI', address: 'moved', labels: ['ui'] };
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const instanceOf = (script) => HEADER + behaviour(guidOf(script), 'Instance', '');

/** Commits the project as the release v1. */
function released(project) {
  project.commit().git('tag', 'v1');
  return project;
}

export const releasedProject = () =>
  released(
    makeProject({
      assets: {
        ...empty(COIN, GEM, PATCHED, MOVED, 'Assets/Generated/made.wav', 'Assets/Art/sky.png', 'Assets/main.lua'),
        ...empty('Assets/Audio/Theme.wav', 'Assets/Audio/Draft.wav'),
        [WOOD]: 'pixels',
        'Assets/Events/1.5/Fair.prefab': uses(WOOD),
        'Assets/Events/2.0/Race.prefab': uses(),
        'Assets/Events/3/Feast.prefab': uses(),
        'Assets/Boot.prefab': uses('Assets/Art/Floor.mat'),
        'Assets/Art/Floor.mat': uses(WOOD),
        'Assets/Items.cs': 'class ItemData : UnityEngine.ScriptableObject {}',
        'Assets/Weapon.cs': 'class Weapon : ItemData {}',
        [SWORD]: instanceOf('Assets/Weapon.cs'),
      },
      groups: {
        UI: [
          { path: COIN, address: 'by hand' },
          { path: MOVED, ...MOVED_ENTRY },
        ],
        'Patch 1': [PATCHED],
        Old: [{ path: SWORD, address: 'sword' }],
      },
      rules: RULES,
      files: { 'Assets/Art/sky.png.meta': `${metaText(guidOf('Assets/Art/sky.png'))}labels:\n- Remote\n` },
    }),
  );

/** With every key, as the editor package of 0.2.0 writes them. */
const request = (rest) => ({ protocol: 1, paths: [], moves: [], automatic: false, ...rest });
export const BRIDGE_REQUESTS = [
  request({}),
  request({
    automatic: true,
    paths: [GEM, 'Assets/UI/deleted.png'],
    moves: [{ from: 'Assets/UI/moved.png', to: MOVED, guid: guidOf(MOVED), before: MOVED_ENTRY }],
  }),
  request({ protocol: 2 }),
];

export const COMMANDS = [
  ['check'],
  ['explain', WOOD],
  ['explain', 'Assets/Events/2.0/Race.prefab'],
  ['explain', 'Assets/Generated/made.wav'],
  ['apply'],
  ['diff'],
  ['apply', '--full-release'],
  ['check', '--since', 'v1'],
];

const FAULTY_RULES = `released: v1
examples:
  - {path: Assets/UI/coin.png, group: Elsewhere}
checks:
  address-pattern: {pattern: '^[^!]+$'}
  unknown-key: warning
  duplicate-dependency: {minWaste: 0}
lists:
  - rules:
      - {glob: Assets/Lost/*.png, group: Nowhere}
  - allowGroupCreation: true
    rules:
      - {glob: 'Assets/UI/*.{png, jpg}', exclude: WIP/, group: UI}
      - {glob: Assets/UI/coin.png, group: UI}
      - {name: Named, glob: assets/ui/*.wav}
      - {glob: Assets/Art/**/*.png, exclude: WIP/, group: Art, labels: 'art, preload'}
      - {glob: Assets/BadLabel/*, labels: ['[x]']}
      - {glob: Assets/BadGroup/*, group: '[x]'}
      - {glob: Assets/NoTemplate/*, group: NoTemplate, template: Absent}
      - {glob: Assets/Mixed/a.png, group: Mixed, template: Packed Assets}
      - {glob: Assets/Mixed/b.png, group: Mixed, template: Separately}
      - {glob: Assets/Leaky/secret.png, skip: true}
      - {glob: Assets/Leaky}
      - {glob: Assets/Resources/*.png}
      - {glob: Assets/Scenes/*.unity}
      - {glob: Assets/Locked/*}
      - {glob: Assets/Data/*, class: ItemData}
      - {glob: Assets/Hidden/*.png, usedBy: Assets/Pointer.prefab, group: Used}
      - {glob: Assets/Hidden/*.png, group: Unused}
`;

const [ONE, TWO, SHARED, SCENE] = ['One.prefab', 'Two.prefab', 'Shared.png', 'Scenes/Boot.unity'].map(
  (name) => `Assets/${name}`,
);
const [SPRITE, HIDDEN, LOCKED] = ['Assets/Icons/star.png', 'Assets/Hidden/rock.png', 'Assets/Locked/table.png'];
const loose = (name) => `Assets/Loose/${name}`;

export function faultyProject() {
  const project = makeProject({
    assets: {
      ...empty(COIN, 'Assets/UI/[old].png', 'Assets/UI/photo.jpg', 'Assets/UI/click.wav', 'Assets/Art/WIP/draft.png'),
      ...empty('Assets/Lost/a.png', 'Assets/BadLabel/a.png', 'Assets/BadGroup/a.png', 'Assets/NoTemplate/a.png'),
      ...empty('Assets/Mixed/a.png', 'Assets/Mixed/b.png', 'Assets/Leaky/secret.png', 'Assets/Resources/logo.png'),
      ...empty(HIDDEN, LOCKED, 'Assets/Folder/inside.png', 'Assets/UI/original.png', 'Assets/UI/copy.png'),
      ...empty(...['a.png', 'b.png', 'twice.png', 'stale.png', 'hero.png', 'target.png', 'notes.docx'].map(loose)),
      [loose('Part.shadersubgraph')]: '',
      [SHARED]: 'pixels',
      [SPRITE]: 'pixels',
      [ONE]: uses(SHARED),
      [TWO]: uses(SHARED),
      [SCENE]: uses(SHARED),
      [loose('Shop.prefab')]: shows(SPRITE),
      [loose('Spawner.prefab')]: loads(loose('target.png')),
      'Assets/A.spriteatlas': atlasText('Assets/A.spriteatlas', [SPRITE]),
      'Assets/B.spriteatlas': atlasText('Assets/B.spriteatlas', ['Assets/Icons']),
      'Assets/Pointer.prefab': lfsPointer(100),
      'Assets/Data/Unknown.asset': instanceOf('a script in a package that is not here'),
      'Assets/Loader.cs': 'class Loader { void Load() { Addressables.LoadAssetAsync<Sprite>("nothing"); } }',
    },
    groups: {
      One: [ONE, loose('twice.png'), loose('Shop.prefab'), loose('Spawner.prefab')],
      Two: [TWO, loose('twice.png')],
      Loose: [
        { path: loose('a.png'), address: 'same' },
        { path: loose('b.png'), address: 'same' },
        { path: loose('stale.png'), address: 'Assets/Before/stale.png', labels: ['unlisted'] },
        { path: loose('hero.png'), address: 'hero' },
        ...['deleted.png', 'notes.docx', 'Part.shadersubgraph'].map(loose),
        'Assets/Folder',
        'Assets/Folder/inside.png',
      ],
      Used: [HIDDEN],
      Locked: { entries: [LOCKED], readOnly: 1 },
      Broken: [],
    },
    labels: ['default'],
    templates: { 'Packed Assets': {}, Separately: { bundleMode: 1 } },
    scenes: [SCENE],
    rules: FAULTY_RULES,
    files: {
      'addrules.yaml.txt': 'rules: []\n',
      [loose('notes.docx.meta')]: importedMeta(loose('notes.docx'), 'DefaultImporter'),
      'Assets/UI/no-meta.png': '',
      'Assets/UI/copy.png.meta': metaText(guidOf('Assets/UI/original.png')),
    },
  });
  return released(project.remove(schemaFile('Broken'))).edit(groupFile('Loose'), 'm_Address: hero', 'm_Address: hero!');
}
