import { findingTable } from '../../../support/finding-table.js';
import { A, B, claim } from '../../../support/samples.js';
import { behaviour } from '../../../support/unity-text.js';

const twoFolders = (other) => ({
  assets: [A, other],
  groups: { UI: ['Assets/UI', 'Assets/Old'].map((path) => ({ path, address: 'ui' })) },
});

const KNIGHT = 'Assets/Knight.prefab';
const folderAndPrefab = (files, version = '4.0.0', labels = []) => ({
  version,
  assets: [KNIGHT, ...files.map((name) => `Assets/Knight/${name}`)],
  groups: {
    Heroes: [
      { path: 'Assets/Knight', address: 'Knight' },
      { path: KNIGHT, address: 'Knight', labels },
    ],
  },
});

findingTable('duplicate-address', [
  [
    'two textures',
    { assets: [A, 'Assets/a.jpg'], rules: claim({ simplified: true }) },
    [{ severity: 'error', paths: [A, 'Assets/a.jpg'], message: '"a"' }],
  ],
  [
    'unclaimed entries in two groups',
    { assets: [A, B], groups: { One: [{ path: A, address: 'x' }], Two: [{ path: B, address: 'x' }] } },
    [{ paths: [A, B], line: 18 }],
  ],
  ['a material beside a texture', { assets: [A, 'Assets/a.mat'], rules: claim({ simplified: true }) }, []],
  [
    'variants by label',
    { assets: ['Assets/hd/a.png', 'Assets/sd/a.png'], rules: claim({ simplified: true, labels: '${PATH[1]}' }) },
    [],
  ],
  [
    '.asset files of two scripts',
    {
      assets: { 'Assets/x/a.asset': behaviour('1', 'a', ''), 'Assets/y/a.asset': behaviour('2', 'a', '') },
      rules: claim({ simplified: true }),
    },
    [],
  ],
  [
    '.asset files of one script',
    {
      assets: { 'Assets/x/a.asset': behaviour('1', 'a', ''), 'Assets/y/a.asset': behaviour('1', 'a', '') },
      rules: claim({ simplified: true }),
    },
    [{}],
  ],
  [
    'a model and a prefab',
    { assets: ['Assets/hero.fbx', 'Assets/hero.prefab'], rules: claim({ simplified: true }) },
    [{ message: 'adding the folder and the extension' }],
  ],
  [
    "a folder entry's child and another entry",
    {
      assets: [A, 'Assets/a.png'],
      groups: {
        UI: [
          { path: 'Assets/UI', address: 'ui' },
          { path: 'Assets/a.png', address: 'ui/a.png' },
        ],
      },
    },
    [{ paths: [A, 'Assets/a.png'], message: `${A} (through the folder entry "ui")` }],
  ],
  [
    'the children of two folder entries',
    twoFolders('Assets/Old/a.png'),
    [{ paths: ['Assets/Old/a.png', A], message: 'adding the folder' }],
  ],
  ['two folder entries whose children differ', twoFolders('Assets/Old/b.png'), []],
  [
    'the same from 4.0, where a folder is a key',
    { ...twoFolders('Assets/Old/b.png'), version: '4.0.0' },
    [{ paths: ['Assets/Old', 'Assets/UI'] }],
  ],
  [
    'from 4.0, a prefab in a folder entry, and another prefab at the address of the folder',
    folderAndPrefab(['Sword.prefab', 'Parts/Arm.fbx', 'skin.png']),
    [{ paths: [KNIGHT, 'Assets/Knight/Parts/Arm.fbx'], message: 'turn off Include Folder Keys in Catalog' }],
  ],
  ['the same before 4.0', folderAndPrefab(['Sword.prefab'], '3.1.0'), []],
  ['the same with different labels', folderAndPrefab(['Sword.prefab'], '4.0.0', ['hero']), []],
  ['the same if the folder has only other types', folderAndPrefab(['skin.png', 'face.png']), []],
  [
    'empty addresses, which stand for the paths',
    { assets: [A, B], groups: { UI: [A, B].map((path) => ({ path, address: '' })) } },
    [],
  ],
  [
    'in folders of one name',
    { assets: [A, 'Assets/Old/UI/a.png'], rules: claim({ simplified: true }) },
    [{ message: '"address: ${PATH[-2]}/${PATH[-1]}/${NAME}"' }],
  ],
  ['one asset in two groups', { assets: [A], groups: { One: [A], Two: [A] } }, []],
  [
    'one of the two is exempt',
    {
      assets: [A, 'Assets/a.jpg'],
      rules: { ...claim({ simplified: true }), checks: { 'duplicate-address': { ignore: '*.jpg' } } },
    },
    [],
  ],
]);
