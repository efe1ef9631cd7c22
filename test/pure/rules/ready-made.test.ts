import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DEFAULT_GROUP } from '../../support/project-files.js';
import { makeProject, REPOSITORY } from '../../support/project.js';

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
};

test('every ready-made list is tested here', () => {
  expect(
    readdirSync(`${REPOSITORY}/rules`)
      .filter((name) => name.endsWith('.yaml'))
      .sort(),
  ).toEqual(Object.keys(LISTS).sort());
});

test.each(Object.entries(LISTS))('%s', (name, cases) => {
  const files = { [name]: readFileSync(`${REPOSITORY}/rules/${name}`) };
  const project = makeProject({ assets: Object.keys(cases), rules: `lists: [${name}]`, files });
  expect(project.json('apply').findings).toEqual([]);
  const entries = Object.entries(project.entries()).map(([path, { group, address, labels }]) => [
    path,
    [group, address, ...labels],
  ]);
  expect(Object.fromEntries(entries)).toEqual(cases);
  expect(project.json('check', '--strict').status).toBe(0);
});
