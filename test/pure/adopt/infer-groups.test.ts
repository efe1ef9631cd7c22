import { describe, expect, test } from 'vitest';
import { applyToFiles } from '../../support/memory.js';
import { projectFiles, schemaFile, SETTINGS } from '../../support/project-files.js';
import { BUILD_PATH, guidOf, LOAD_PATH } from '../../support/unity-text.js';
import { inferred } from './infer-in-memory.js';

const [REMOTE_BUILD, REMOTE_LOAD] = ['Remote.BuildPath', 'Remote.LoadPath'].map(guidOf);
const REMOTE = { [BUILD_PATH]: REMOTE_BUILD, [LOAD_PATH]: REMOTE_LOAD };
const MORE_DEFAULTS = `  m_UseAssetBundleCache: 1
  m_UseAssetBundleCrc: 1
  m_UseAssetBundleCrcForCachedBundles: 1
  m_RedirectLimit: -1
  m_RetryCount: 0
  m_UseDefaultSchemaSettings: 0
  m_BundleNaming: 0
`;

/** A project without entries. Each group maps fields to values, or other texts of its schemas to their replacements. */
function projectWith(changesByGroup, { readOnly = [], settings = '', version = '2.3.16' } = {}) {
  const names = Object.keys(changesByGroup);
  const groups = Object.fromEntries(names.map((name) => [name, { readOnly: Number(readOnly.includes(name)) }]));
  const defaults = projectFiles({ groups, version });
  const variable = (name) => `    - m_Id: ${guidOf(name)}\n      m_Name: ${name}\n      m_InlineUsage: 0\n`;
  defaults[SETTINGS] = defaults[SETTINGS].replace(
    '  m_LabelTable:',
    `${variable('Remote.BuildPath')}${variable('Remote.LoadPath')}${settings}$&`,
  );
  for (const name of names) defaults[schemaFile(name)] += MORE_DEFAULTS;
  const files = { ...defaults };
  for (const name of names) {
    for (const file of [schemaFile(name), schemaFile(name, 'ContentUpdateGroupSchema')]) {
      for (const [key, value] of Object.entries<string>(changesByGroup[name])) {
        files[file] = key.startsWith('m_')
          ? files[file].replace(new RegExp(`(?<= ${key}: ).*`), value)
          : files[file].replace(key, value);
      }
    }
  }
  return { defaults, files, ...inferred({ version, files }) };
}

test.each(['1.21.21', '2.3.16'])(
  'on %s, apply brings back every byte of the schemas after the settings are reset',
  (version) => {
    const chapter = { ...REMOTE, m_BundleMode: 1, m_RetryCount: 3 };
    const { defaults, files, text, groups, changes } = projectWith(
      {
        'Chapter-01': chapter,
        'Chapter-02': { ...chapter, m_Compression: 2 },
        Core: { m_StaticContent: 1, m_UseAssetBundleCrc: 0, m_BundleNaming: 1, m_RedirectLimit: 5 },
        Debug: { m_IncludeInBuild: 0, m_Timeout: 30, m_UseAssetBundleCache: 0 },
        Plain: {},
        Secret: { 'UnityEngine.ResourceManagement.ResourceProviders.AssetBundleProvider': 'Game.Decrypter' },
        Web: { [BUILD_PATH]: 'Out/[BuildTarget]', [LOAD_PATH]: 'https://cdn.example.invalid/a' },
      },
      { version },
    );
    expect(groups).toEqual([
      { name: 'Chapter-*', paths: 'Remote', packing: 'separately', retries: 3 },
      { name: 'Chapter-02', compression: 'lzma' },
      { name: 'Core', bundleNaming: 'filename', crc: 'none', preventUpdates: true, fields: { m_RedirectLimit: 5 } },
      { name: 'Debug', timeout: 30, cache: false, includeInBuild: false },
      { name: 'Secret', fields: { 'm_AssetBundleProviderType.m_ClassName': 'Game.Decrypter' } },
      {
        name: 'Web',
        fields: { 'm_BuildPath.m_Id': 'Out/[BuildTarget]', 'm_LoadPath.m_Id': 'https://cdn.example.invalid/a' },
      },
    ]);
    expect(changes).toEqual([]);
    // The editor keeps the place of the path pair from 2.0.3, so `apply` adds that line where it is missing.
    const restored = applyToFiles({ ...defaults, 'addrules.yaml': text }).files;
    for (const file of Object.keys(files).filter((name) => name !== SETTINGS))
      expect(restored[file].replace('  m_SelectedPathPairIndex: 1\n', ''), file).toBe(files[file]);
  },
);

describe('names', () => {
  const separately = { m_BundleMode: 1 };
  test.each([
    ['siblings that end alike', { Map_hd: separately, Hero_hd: separately, Map_sd: {} }, {}, '*_hd'],
    ['all groups', { 'Default Local Group': separately, A: separately }, {}, '*'],
    ['a sibling that differs', { 'UI-A': separately, 'UI-B': separately, 'UI-C': {} }, {}, ['UI-A', 'UI-B']],
    [
      'a read-only sibling that differs',
      { 'UI-A': separately, 'UI-B': separately, 'UI-C': { m_BundleMode: 2 } },
      { readOnly: ['UI-C'] },
      ['UI-A', 'UI-B'],
    ],
    [
      'a sibling whose schema is damaged',
      { 'UI-A': separately, 'UI-B': separately, 'UI-C': { m_BundleMode: '{' } },
      {},
      ['UI-A', 'UI-B'],
    ],
    ['a content update group', { A: separately, 'Content Update': { m_BundleMode: 2 } }, {}, 'A'],
  ])('%s', (_, groups, options, name) => {
    expect(projectWith(groups, options)).toMatchObject({ groups: [{ name, packing: 'separately' }], changes: [] });
  });
});

test('from 2.0.3, the default of a project-wide setting is in the settings asset', () => {
  const groups = { 'Default Local Group': { m_RetryCount: 3 }, Old: {} };
  const settings = '  m_BundleRetryCount: 3\n';
  expect(projectWith(groups, { settings }).groups).toEqual([{ name: 'Old', retries: 0 }]);
  expect(projectWith(groups, { settings, version: '1.21.21' }).groups).toEqual([
    { name: 'Default Local Group', retries: 3 },
  ]);
});

test.each([
  ['a number out of range', { m_RetryCount: 500, m_RedirectLimit: 500 }, {}],
  ['a number without a name', { m_Compression: 9 }, {}],
  [
    'what Use Defaults overrides',
    { m_UseDefaultSchemaSettings: 1, m_BundleNaming: 1, m_UseAssetBundleCache: 0 },
    { fields: { m_UseDefaultSchemaSettings: 1 } },
  ],
  [
    'paths that fail the build',
    { [BUILD_PATH]: "'[UnityEngine.AddressableAssets.Addressables.BuildPath]'", [LOAD_PATH]: 'https://a.invalid' },
    {},
  ],
])('%s is not written', (_, values, rest) => {
  const { groups, changes } = projectWith({ A: { ...values, m_BundleMode: 1 } });
  expect({ groups, changes }).toEqual({ groups: [{ name: 'A', packing: 'separately', ...rest }], changes: [] });
});
