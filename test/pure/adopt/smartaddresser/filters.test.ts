import { describe, expect, test } from 'vitest';
import { behaviour, guidOf, HEADER, importedMeta, metaText } from '../../../support/unity-text.js';
import * as smart from './asset-text.js';
import { applied } from './in-memory.js';

const { objects, pathRegex, extensions, types, dependencies, search, part, customAsset } = smart;

const refersTo = (...paths) => paths.map((path) => `  field: {fileID: 1, guid: ${guidOf(path)}, type: 2}\n`).join('');
const prefab = (...paths) => `${HEADER}--- !u!1 &1\nGameObject:\n  m_Name: x\n${refersTo(...paths)}`;
const scriptable = (script) => HEADER + behaviour(guidOf(`Assets/${script}.cs`), 'x', '');
const nativeMeta = (path) => `${metaText(guidOf(path))}NativeFormatImporter:\n  mainObjectFileID: 11400000\n`;

const PROJECT = {
  assets: {
    'Assets/UI/coin.png': '',
    'Assets/UI/Big.v2/Gold Coin.PNG': '',
    'Assets/UI2/hero.prefab': prefab('Assets/UI2/arm.prefab'),
    'Assets/UI2/arm.prefab': prefab('Assets/UI/coin.png'),
    'Assets/{a,b}/map.unity': HEADER,
    'Assets/{a,b}/sword.asset': scriptable('Weapon'),
    'Assets/{a,b}/herb.asset': scriptable('Item'),
    'Assets/Item.cs': 'public class Item : UnityEngine.ScriptableObject {}',
    'Assets/Weapon.cs': 'namespace Game { public class Weapon : Item {} }',
  },
  files: {
    'Assets/UI/coin.png.meta': `${importedMeta('Assets/UI/coin.png', 'TextureImporter')}`.replace(
      'Texture',
      'labels:\n- Hot\nTexture',
    ),
    'Assets/UI/Big.v2/Gold Coin.PNG.meta': importedMeta('Assets/UI/Big.v2/Gold Coin.PNG', 'TextureImporter'),
    'Assets/{a,b}/sword.asset.meta': nativeMeta('Assets/{a,b}/sword.asset'),
    'Assets/{a,b}/herb.asset.meta': nativeMeta('Assets/{a,b}/herb.asset'),
  },
};
const FILES = 'Gold Coin.PNG,arm.prefab,coin.png,hero.prefab,herb.asset,map.unity,sword.asset';
const FOLDERS = 'Big.v2,UI,UI2,{a;b}';
const namesOf = (paths) => paths.map((path) => path.split('/').at(-1).replace(',', ';')).sort();
const listed = (...names) => names.join().split(',').filter(Boolean).sort();

/** The names of the assets that a rule with these filters takes, and of those that it keeps from a later rule. */
function selected(filters, references = 2) {
  const rules = [
    { group: 'A', filters },
    { group: 'B', filters: [pathRegex([], 1, true)] },
  ];
  const entries = Object.entries(applied({ rules, references }, PROJECT));
  const names = (group) => namesOf(entries.filter(([, entry]) => entry[0] === group).map(([path]) => path));
  const inAGroup = [...names('A'), ...names('B')];
  return { taken: names('A'), unknown: listed(FILES, FOLDERS).filter((name) => !inAGroup.includes(name)) };
}

const CASES = {
  'a folder: its files at any depth, and not its namesake': [[objects(['Assets/UI/'])], 'Gold Coin.PNG,coin.png'],
  'the Assets folder': [[objects(['Assets/'])], FILES],
  'a folder: itself': [[objects(['Assets/UI/Big.v2/'], 1)], 'Big.v2'],
  'a folder: both': [[objects(['Assets/UI2/'], 2)], 'UI2,arm.prefab,hero.prefab'],
  'a folder whose name is a glob': [[objects(['Assets/{a,b}/'])], 'herb.asset,map.unity,sword.asset'],
  'a file and a scene, whatever the mode': [
    [objects(['Assets/UI/coin.png', 'Assets/{a,b}/map.unity'], 1)],
    'coin.png,map.unity',
  ],
  'null and deleted objects are dropped': [[objects([null, 'Assets/Gone/', 'Assets/UI2/'])], 'arm.prefab,hero.prefab'],
  'only the first value counts outside list mode': [
    [objects(['Assets/UI2/', 'Assets/UI/'], 0, false)],
    'arm.prefab,hero.prefab',
  ],
  'some regex matches': [[pathRegex(['coin', 'hero'])], 'coin.png,hero.prefab'],
  'all regexes match': [[pathRegex(['UI', '(?i)coin'], 1)], 'Gold Coin.PNG,coin.png'],
  'some regex fails': [[pathRegex(['UI', 'p'], 2)], 'Gold Coin.PNG,herb.asset,map.unity,sword.asset'],
  'no regex matches': [[pathRegex(['UI/', '\\.(asset|unity)$'], 3)], 'arm.prefab,hero.prefab'],
  'a regex takes folders only with the flag': [[pathRegex(['Big'], 0, true)], 'Big.v2,Gold Coin.PNG'],
  'a regex that is one space': [[pathRegex([' '])], 'Gold Coin.PNG'],
  'empty and invalid regexes are dropped': [[pathRegex(['', '(', '\\p{Latin}', 'hero'], 1)], 'hero.prefab'],
  'without a usable regex, some cannot match': [[pathRegex(['('], 0)], ''],
  'nor can some fail': [[pathRegex([''], 2)], ''],
  'but all match': [[pathRegex([''], 1)], FILES],
  'and none does': [[pathRegex(['*'], 3)], FILES],
  'extensions, in their letter case, folders too': [[extensions(['png', '.v2', ''])], 'Big.v2,coin.png'],
  'inverted extensions': [
    [objects(['Assets/UI/', 'Assets/UI2/']), extensions(['prefab', 'png'], true)],
    'Gold Coin.PNG',
  ],
  'no extension, inverted': [[extensions([''], true)], `${FILES},${FOLDERS}`],
  'an extension within a folder': [[extensions(['.PNG']), objects(['Assets/UI/'])], 'Gold Coin.PNG'],
  'two folders at once': [[objects(['Assets/UI/']), objects(['Assets/UI/Big.v2/'])], 'Gold Coin.PNG'],
  'a base type of the engine': [[types(['UnityEngine.Texture', ''])], 'Gold Coin.PNG,coin.png'],
  'a texture is never a sprite': [[types(['UnityEngine.Sprite'])], ''],
  'a script and what derives from it': [[types(['Item'])], 'herb.asset,sword.asset'],
  'a script alone': [[types(['Item'], false)], 'herb.asset'],
  'a type in another namespace': [[types(['Weapon', 'Game.Item'])], ''],
  'inverted types take folders too': [
    [types(['UnityEngine.GameObject', 'Game.Weapon', 'UnityEngine.Texture2D'], true, true)],
    `herb.asset,map.unity,${FOLDERS}`,
  ],
  'dependencies, with the object': [[dependencies(['Assets/UI2/hero.prefab'])], 'arm.prefab,coin.png,hero.prefab'],
  'direct dependencies, without it': [[dependencies(['Assets/UI2/hero.prefab'], true)], 'arm.prefab'],
  'one object uses another': [
    [dependencies(['Assets/UI2/hero.prefab', 'Assets/UI2/arm.prefab'], true)],
    'arm.prefab,coin.png',
  ],
  'a folder uses nothing': [[dependencies(['Assets/UI/Big.v2/'], true)], ''],
  'a search for words of the name': [[search('COIN gol')], 'Gold Coin.PNG'],
  'a search passes over the extension and the folders above': [[search('p'), pathRegex(['^'])], 'map.unity'],
  'a search finds folders': [[search('ui2')], 'UI2'],
  'a search for types, in a folder': [[search('t:prefab t:Scene', ['Assets/UI2/'])], 'arm.prefab,hero.prefab'],
  'a search for a label': [[search('l:hot')], 'coin.png'],
  'a blank search': [[search('  ')], ''],
  'an address rule knows no address': [[smart.addressRegex([], 1)], ''],
  'nor a group': [[smart.inGroups(['A'])], ''],
  'a group without filters': [[], ''],
  'a null filter is skipped': [[null, extensions(['png'])], 'coin.png'],
  'a custom filter without its asset': [[customAsset('CustomAssetFilter', 'assetFilter', false)], ''],
};

describe.each([1, 2])('references of version %i', (references) => {
  test.each(Object.entries(CASES))('%s', (_, [filters, taken]) => {
    expect(selected(filters, references)).toEqual({ taken: listed(taken), unknown: [] });
  });
});

test.each([
  ['a custom filter', customAsset('CustomAssetFilter', 'assetFilter')],
  ["a project's own class", part('OnlyOnTuesdays', '', 'Game.Editor')],
  ['one that has the name of a built-in class', { ...extensions(['png']), namespace: 'Game.Editor' }],
  ['a class of a later release', part('MoonBasedAssetFilter')],
  ['a regex that cannot be translated', pathRegex(['\\GAssets'])],
  ['a search that needs the Unity Editor', search('ref:Assets/x.mat')],
])('%s holds what the other filters let through', (_, filter) => {
  expect(selected([objects(['Assets/UI2/']), filter])).toEqual({
    taken: [],
    unknown: listed('arm.prefab,hero.prefab'),
  });
});

test('a search by type holds the files that may have such a sub-asset', () => {
  expect(selected([search('t:texture2d')])).toEqual({
    taken: listed('Gold Coin.PNG,coin.png'),
    unknown: listed('herb.asset,sword.asset'),
  });
  expect(selected([search('t:Sprite', ['Assets/UI/'])])).toEqual({
    taken: [],
    unknown: listed('Gold Coin.PNG,coin.png'),
  });
});

test('an inverted extension takes a folder that holds such a file', () => {
  const rules = [{ group: 'A', filters: [extensions(['png'], true), pathRegex(['UI'], 0, true)] }];
  expect(applied({ rules }, { assets: ['Assets/UI/a.png'] })).toEqual({ 'Assets/UI': ['A', 'Assets/UI'] });
});

test('a file without an importer is taken for an empty folder', () => {
  const rules = [{ group: 'A', filters: [objects(['Assets/notes.docx'], 2)] }];
  expect(applied({ rules }, { assets: ['Assets/notes.docx'] })).toEqual({});
});
