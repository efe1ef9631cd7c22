import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_GROUP } from '../../support/project-files.js';
import { makeProject, REPOSITORY } from '../../support/project.js';
import { instanceOf, meta, using } from '../facts/samples.js';

const LISTS = {
  'group-per-folder.yaml': {
    'Assets/Content/Weapons/Swords/Claymore.prefab': ['Weapons', 'Weapons/Swords/Claymore'],
    'Assets/Content/Text/v1.2/LICENSE': ['Text', 'Text/v1.2/LICENSE'],
    'Assets/Content/loose.png': undefined,
  },
  'group-per-scene.yaml': {
    'Assets/Scenes/World/Forest.unity': ['Scene-Forest', 'Forest', 'scene'],
    'Assets/Scenes/Menu.unity': ['Scene-Menu', 'Menu', 'scene'],
    'Assets/Scenes/Menu/LightingData.asset': undefined,
  },
  'resources-keys.yaml': {
    'Assets/Game/Resources_moved/UI/Coin.png': [DEFAULT_GROUP, 'UI/Coin'],
    'Assets/Resources_moved/config.v2.json': [DEFAULT_GROUP, 'config.v2'],
    'Assets/MyResources_moved/a.png': undefined,
  },
  'variants-by-label.yaml': {
    'Assets/Art/hd/Hero/Face.png': ['Variants-hd', 'Art/Hero/Face', 'hd'],
    'Assets/Art/SD/Hero/Face.png': ['Variants-sd', 'Art/Hero/Face', 'sd'],
    'Assets/Art/hdr/Sky.exr': undefined,
  },
  'hot-update-code.yaml': {
    'Assets/HotUpdate/Game.Logic.dll.bytes': ['Hot Update', 'Game.Logic.dll', 'hot-update-dll'],
    'Assets/HotUpdate/Game.Logic.pdb.bytes': ['Hot Update', 'Game.Logic.pdb', 'hot-update-pdb'],
    'Assets/HotUpdate/table.bytes': undefined,
  },
  'group-per-class.yaml': {
    'Assets/Shop/Iron Sword.asset': ['Items', 'items/iron-sword', 'item'],
    'Assets/Sword.cs': undefined,
  },
  'inspector-labels.yaml': {
    'Assets/Art/Intro.png': ['Remote', 'Intro', 'preload'],
    'Assets/Art/Outro.png': undefined,
  },
  'label-per-group.yaml': { 'Assets/Art/Map.png': ['Chapter 2', 'Assets/Art/Map.png', 'group-chapter-2'] },
  'shared-by-scenes.yaml': {
    'Assets/Scenes/Keep.unity': undefined,
    'Assets/Art/Wall.prefab': undefined,
    'Assets/Art/Stone.mat': ['Scene Art', 'Assets/Art/Stone.mat'],
    'Assets/Art/Moss.mat': undefined,
  },
  'release-versions.yaml': {
    'Assets/Events/1.2/Banner.png': ['Events', 'events/1.2/Banner'],
    'Assets/Events/2.0/Banner.png': undefined,
  },
};

/** What some lists need beyond empty files. */
const SETUPS = {
  'group-per-class.yaml': {
    files: {
      'Assets/Shop/Iron Sword.asset': instanceOf('Assets/Sword.cs'),
      'Assets/Sword.cs': 'class Sword : ItemData {} class ItemData : ScriptableObject {}',
    },
  },
  'inspector-labels.yaml': { files: meta('Assets/Art/Intro.png', 'labels:\n- Preload\n- Remote\n') },
  'label-per-group.yaml': { groups: { 'Chapter 2': ['Assets/Art/Map.png'] } },
  'shared-by-scenes.yaml': {
    files: {
      'Assets/Scenes/Keep.unity': using('Assets/Art/Wall.prefab'),
      'Assets/Art/Wall.prefab': using('Assets/Art/Stone.mat'),
      'Assets/Art/Stone.mat': using(),
    },
  },
};

test('every ready-made list is tested here, or in live-game.test.ts', () => {
  expect(
    readdirSync(`${REPOSITORY}/rules`)
      .filter((name) => name.endsWith('.yaml'))
      .sort(),
  ).toEqual([...Object.keys(LISTS), 'live-game.yaml'].sort());
});

test.each(Object.entries(LISTS))('%s', (name, cases) => {
  const files = { ...SETUPS[name]?.files, [name]: readFileSync(`${REPOSITORY}/rules/${name}`) };
  const project = makeProject({ ...SETUPS[name], assets: Object.keys(cases), rules: `lists: [${name}]`, files });
  expect(project.json('apply').findings).toEqual([]);
  const entries = Object.entries(project.entries()).map(([path, { group, address, labels }]) => [
    path,
    [group, address, ...labels],
  ]);
  expect(Object.fromEntries(entries)).toEqual(cases);
  expect(project.json('check', '--strict').status).toBe(0);
});
