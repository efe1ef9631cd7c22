import { expect, test } from 'vitest';
import { planProject } from '../../../src/app/engine/evaluation.js';
import { Catalog } from '../../../src/pure/catalog/catalog.js';
import { openFiles } from '../../support/memory.js';
import { projectFiles, schemaFile } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';
import { guidOf, SCRIPTS } from '../../support/unity-text.js';

const THEME = 'Assets/Music/Boss/theme.ogg';
const SPEC = {
  assets: [A, B, THEME],
  groups: {
    UI: [
      { path: A, address: 'coin', labels: ['preload', 'unlisted'] },
      { path: 'Assets/Music', address: 'music', labels: ['audio'] },
    ],
  },
  labels: ['preload', 'audio', 'spare'],
};
const ADDRESSES = ['coin', 'music/Boss/theme.ogg'];
const LABELS = ['audio', 'preload'];
const GUIDS = [A, THEME].map(guidOf);

function catalogWith(edit = (schema) => schema, spec = {}) {
  const files = projectFiles({ ...SPEC, ...spec });
  files[schemaFile('UI')] = edit(files[schemaFile('UI')]);
  return Catalog.of(openFiles(files).snapshot);
}
const off = (field) => (schema) => `${schema.replace(`  ${field}: 1\n`, '')}  ${field}: 0\n`;
const keysOf = (catalog) =>
  [catalog.addresses(), catalog.labels(), catalog.guids()].flatMap((table) => [...table.keys()]);

test.each([
  ['by default', undefined, {}, [...ADDRESSES, ...LABELS, ...GUIDS]],
  ['without addresses', off('m_IncludeAddressInCatalog'), {}, [...LABELS, ...GUIDS]],
  ['without labels', off('m_IncludeLabelsInCatalog'), {}, [...ADDRESSES, ...GUIDS]],
  ['without GUIDs', off('m_IncludeGUIDInCatalog'), {}, [...ADDRESSES, ...LABELS]],
  ['left out of the build', off('m_IncludeInBuild'), {}, []],
  ['with its schema disabled', off('m_SchemaIsEnabled'), {}, []],
  ['from 4.0', undefined, { version: '4.0.0' }, ['music', ...ADDRESSES, ...LABELS, ...GUIDS]],
  [
    'without folder keys',
    off('m_IncludeFolderKeysInCatalog'),
    { version: '4.0.0' },
    [...ADDRESSES, ...LABELS, ...GUIDS],
  ],
  [
    'with folder keys alone',
    off('m_IncludeAddressesForFolderChildren'),
    { version: '4.0.0' },
    ['music', 'coin', ...LABELS, ...GUIDS],
  ],
  [
    'as a content directory',
    (schema) => schema.replace(SCRIPTS.bundled, '3045443efcf88e04da10c44bb8ff11b8'),
    {},
    [...ADDRESSES, ...LABELS, ...GUIDS],
  ],
])('the keys of a group %s', (_, edit, spec, keys) => {
  expect(keysOf(catalogWith(edit, spec)).sort()).toEqual(keys.toSorted());
});

test('it says why a key is missing', () => {
  expect(['coin', 'nothing', 'spare', 'unlisted', 'music'].map((key) => catalogWith().whyMissing(key))).toEqual([
    undefined,
    undefined,
    'no entry has that label',
    'that label is not listed in the Addressables settings',
    'it names a folder, and only the files in it are keys',
  ]);
  expect(catalogWith(off('m_IncludeInBuild')).whyMissing('coin')).toBe('the group "UI" is not built');
});

test('Built In Data gives what its schema includes', () => {
  const player = (schema) => schema.replace(SCRIPTS.bundled, 'b1487f5d688e4f94f828f879d599dbdc');
  const spec = {
    assets: [
      'Assets/Resources/Fonts/main.ttf',
      'Assets/Resources/Code.cs',
      'Assets/Editor/Resources/tool.png',
      'Assets/Boot.unity',
    ],
    scenes: ['Assets/Boot.unity'],
    groups: { UI: ['Resources', 'EditorSceneList'].map((guid) => ({ guid, address: guid })) },
  };
  expect([...catalogWith(player, spec).addresses().keys()].sort()).toEqual(['Boot', 'Fonts/main']);
  const scenesOnly = catalogWith((schema) => off('m_IncludeResourcesFolders')(player(schema)), spec);
  expect([...scenesOnly.addresses().keys()]).toEqual(['Boot']);
});

test('an editor-only asset in a folder entry gets no key', () => {
  const catalog = catalogWith(undefined, { assets: [A, THEME, 'Assets/Music/LightingData.asset'] });
  expect([...catalog.addresses().keys()].sort()).toEqual(ADDRESSES);
  expect(catalog.whyMissing('music/LightingData.asset')).toContain('only the editor');
});

test("a plan's catalog has its new groups and labels", () => {
  const rules = { allowGroupCreation: true, rules: [{ glob: B, group: 'New', simplified: true, labels: 'fresh' }] };
  const catalog = new Catalog(planProject(openFiles(projectFiles({ ...SPEC, rules }))));
  expect(catalog.addresses().get('b')).toMatchObject([{ asset: { path: B }, entry: { group: { name: 'New' } } }]);
  expect(catalog.has('fresh')).toBe(true);
  expect(catalog.itemsAt(new Set(['b', 'music/Boss/theme.ogg'])).map(({ asset }) => asset.path)).toEqual([THEME, B]);
});
