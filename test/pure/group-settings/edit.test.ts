import { describe, expect, test } from 'vitest';
import { buildFailures } from '../../../src/pure/group-settings/build-failures.js';
import { declaredSettings } from '../../../src/pure/group-settings/declared.js';
import { editGroupSettings } from '../../../src/pure/group-settings/edit.js';
import { requireKnownNames } from '../../../src/pure/group-settings/known-names.js';
import { defaultSchema, missingSchemas } from '../../../src/pure/group-settings/new-schemas.js';
import { defaultSettings, readSettings } from '../../../src/pure/group-settings/read.js';
import { withIncludeInBuild } from '../../../src/pure/group-settings/set-fields.js';
import { GROUP_SETTINGS } from '../../../src/pure/group-settings/table.js';
import { schemasOf } from '../../../src/pure/snapshot/schemas.js';
import {
  bundleSchema,
  directorySchema,
  groupState,
  LOCAL,
  ownSchema,
  REMOTE,
  updateSchema,
} from '../../support/group-states.js';
import { openFiles } from '../../support/memory.js';
import { projectFiles, SETTINGS } from '../../support/project-files.js';

const BUNDLED = 'BundledAssetGroupSchema';
const OFF = '  m_SchemaIsEnabled: 0\n';
const MIGRATED = '  m_IncludeInBuild: 1\n  m_IncludeInBuildMigrated: 1\n';
const bundles = (lines) => [bundleSchema(LOCAL, lines)];
const converted = { version: '4.0.1', schemas: [bundleSchema(LOCAL, OFF), directorySchema()] };

/** The group "UI", and one item of `groups` with the setting `given` on line 3. */
function open(given, { name = 'UI', inSettingsText = (text) => text, schemas = [bundleSchema()], ...state } = {}) {
  const files = projectFiles(groupState({ schemas, ...state, rules: `groups:\n  - name: '${name}'\n    ${given}\n` }));
  const { snapshot, config } = openFiles({ ...files, [SETTINGS]: inSettingsText(files[SETTINGS]) });
  const group = snapshot.groups.find((candidate) => candidate.name === 'UI');
  const declared = declaredSettings(config.groups, 'UI');
  return { snapshot, config, group, declared, schemas: schemasOf(snapshot, group) };
}

function edit(given, state = undefined) {
  const { snapshot, config, group, schemas, declared } = open(given, state);
  requireKnownNames(snapshot, config.groups, () => schemas);
  const edited = editGroupSettings(snapshot, group, schemas, declared);
  const groupAfter = { name: 'UI', includeInBuild: edited.includeInBuild };
  expect(editGroupSettings(snapshot, groupAfter, edited.schemas, declared).changes, 'a second edit').toEqual([]);
  return {
    ...edited,
    texts: edited.schemas.map(({ source }) => source.text),
    settings: readSettings(snapshot, groupAfter, edited.schemas),
  };
}

test('every value of the table reads back as it was written', () => {
  for (const [key, { kind, choices }] of Object.entries(GROUP_SETTINGS)) {
    const values = { paths: ['Local', 'Remote'], flag: [true, false], number: [0, 7] }[kind];
    for (const value of values ?? choices.map((choice) => choice.value)) {
      expect(edit(`${key}: ${value}`, { schemas: [bundleSchema(), updateSchema()] }).settings[key]).toBe(value);
    }
  }
});

describe('the lines that change', () => {
  const crc = (first, second) => `  m_UseAssetBundleCrc: ${first}\n  m_UseAssetBundleCrcForCachedBundles: ${second}\n`;
  test.each([
    ['compression: lzma', '2.3.16', '  m_Compression: 1\n', '  m_Compression: 2\n'],
    ['compression: lz4', '2.3.16', '', ''],
    ['crc: none', '2.3.16', crc(1, 1), crc(0, 1)],
    ['crc: none', '4.0.1', crc(1, 1), crc(0, 0)],
    ['crc: none', '4.0.1', crc(0, 1), crc(0, 1)],
    ['crc: all', '2.3.16', crc(0, 0), crc(1, 1)],
    ['crc: uncached', '2.3.16', crc(0, 1), crc(1, 0)],
    ['includeInBuild: false', '4.0.1', '  m_IncludeInBuild: 1\n', '  m_IncludeInBuild: 0\n'],
    [
      'timeout: 30',
      '2.3.16',
      '  m_Compression: 1\n  m_RetryCount: 0\n',
      '  m_Compression: 1\n  m_Timeout: 30\n  m_RetryCount: 0\n',
    ],
    ['fields: {m_RedirectLimit: 5}', '2.3.16', '  m_RedirectLimit: -1\n', '  m_RedirectLimit: 5\n'],
    ['fields: {m_RedirectLimit: 5.0}', '2.3.16', '  m_RedirectLimit: -1\n', '  m_RedirectLimit: 5\n'],
    ['fields: {m_ChunkedTransfer: true}', '2.3.16', '  m_ChunkedTransfer: 0\n', '  m_ChunkedTransfer: 1\n'],
  ])('%s on %s', (given, version, before, after) => {
    for (const newline of ['\n', '\r\n']) {
      const schemas = (lines) => bundles(lines).map((text) => text.replaceAll('\n', newline));
      expect(edit(given, { version, schemas: schemas(before) }).texts).toEqual(schemas(after));
    }
  });

  test('a file without a final line break stays so', () => {
    const text = bundleSchema().trimEnd();
    expect(edit('packing: separately', { schemas: [text] }).texts).toEqual([`${text}\n  m_BundleMode: 1`]);
  });
});

describe('paths', () => {
  const index = (number) => `  m_SelectedPathPairIndex: ${number}\n`;
  test('the index is written only by a version that has it', () => {
    expect(edit('paths: remote').texts).toEqual([bundleSchema(REMOTE) + index(1)]);
    expect(edit('paths: Remote', { version: '1.21.21' }).texts).toEqual([bundleSchema(REMOTE)]);
    expect(edit('paths: Local', { schemas: [bundleSchema(REMOTE) + index(1)] }).texts).toEqual([
      bundleSchema(LOCAL) + index(0),
    ]);
  });

  test.each(['REMOTE', "' Remote '", 'Ｒｅｍｏｔｅ'])('%s is the pair Remote', (written) => {
    expect(edit(`paths: ${written}`).changes).toMatchObject([{ after: 'Remote' }]);
  });

  test('empty ids are Local', () => {
    const schemas = [bundleSchema({ build: '', load: '' })];
    expect(edit('paths: Local', { schemas }).changes).toEqual([]);
    expect(edit('paths: Remote', { schemas }).texts).toEqual([bundleSchema(REMOTE) + index(1)]);
  });

  test('the names of old projects, and a pair of your own', () => {
    const withoutDots = (text) => text.replace(/(m_Name: (?:Local|Remote))\./g, '$1');
    expect(edit('paths: Remote', { inSettingsText: withoutDots }).changes).toMatchObject([
      { before: 'Local', after: 'Remote' },
    ]);
    const ownPair = (text) => text.replaceAll('m_Name: Remote.', 'm_Name: Cdn.Eu.');
    expect(edit('paths: Cdn.Eu', { inSettingsText: ownPair }).texts).toEqual([bundleSchema(REMOTE) + index(1)]);
  });

  test('two paths that are no pair are custom, and a pair repairs them', () => {
    const state = { schemas: [bundleSchema({ build: LOCAL.build, load: REMOTE.load })] };
    expect(edit('timeout: 1', state).settings).not.toHaveProperty('paths');
    expect(edit('paths: Local', state).changes).toMatchObject([{ before: 'custom', fields: ['m_LoadPath'] }]);
  });
});

test('a content directory gets its own settings, and a wildcard skips the others', () => {
  const { texts } = edit('labelsInCatalog: false\n    packing: separately', { ...converted, name: '*' });
  expect(texts).toEqual([converted.schemas[0], `${directorySchema()}  m_IncludeLabelsInCatalog: 0\n`]);
});

test('from 4.0, Include in Build is on the group', () => {
  const edited = edit('includeInBuild: false', { version: '4.0.1', inGroup: MIGRATED });
  expect(edited).toMatchObject({ includeInBuild: false, texts: [bundleSchema()], changes: [{ file: undefined }] });
  expect(withIncludeInBuild(`a\n${MIGRATED}`.replaceAll('\n', '\r\n'), false)).toBe(
    'a\r\n  m_IncludeInBuild: 0\r\n  m_IncludeInBuildMigrated: 1\r\n',
  );
});

const USES_DEFAULTS = { schemas: [`${bundleSchema()}  m_UseDefaultSchemaSettings: 1\n`] };

test('Use Defaults hides what Unity ignores, until a field turns it off', () => {
  const { settings } = edit('compression: lzma', USES_DEFAULTS);
  expect([settings.compression, settings.cache, settings.crc]).toEqual(['lzma', undefined, undefined]);
  expect(edit('cache: false\n    fields: {m_UseDefaultSchemaSettings: 0}', USES_DEFAULTS).settings.cache).toBe(false);
});

test.each([
  ['2.0.3', 3],
  ['1.21.21', 0],
])('the default retry count on %s, with 3 in the settings asset', (version, retries) => {
  const { snapshot, group } = open('timeout: 1', { version, inSettings: '  m_BundleRetryCount: 3\n' });
  expect(defaultSettings(snapshot).retries).toBe(retries);
  expect(readSettings(snapshot, group, [defaultSchema(snapshot, BUNDLED)])).toEqual(defaultSettings(snapshot));
});

describe("the fields of another package's schema", () => {
  const own = (tag = 'old', share = '0.5') =>
    `${ownSchema()}  m_Tag: ${tag}\n  m_Pack:\n    m_Share: ${share}\n  m_Size: {x: 1, y: 2}\n`;
  test.each([
    [`m_Tag: 'a: b #c'`, own("'a: b #c'")],
    ['m_Tag: "a\\n  m_Name: é"', own('"a\\n  m_Name: \\xE9"')],
    ['m_Tag: true', own('true')],
    ['m_Tag: 1.10', own('1.10')],
    ['m_Pack.m_Share: 0.25', own('old', '0.25')],
    ['m_Pack.m_Share: 0.50', own()],
  ])('%s', (field, text) => expect(edit(`fields: {${field}}`, { schemas: [own()] }).texts).toEqual([text]));

  test.each(['m_Name', 'm_Script.guid', 'm_Size.x', 'm_Pack'])('%s cannot be set', (name) => {
    expect(() => edit(`fields: {${name}: 1}`, { schemas: [own()] })).toThrow(
      /has the field .* m_Tag and m_Pack.m_Share/,
    );
  });
});

test.each([
  ['preventUpdates: true', { name: '*' }, ['ContentUpdateGroupSchema']],
  ['preventUpdates: false', {}, []],
  ['preventUpdates: true', converted, []],
  ['packing: separately', { schemas: [] }, [BUNDLED]],
  ['packing: separately', { schemas: [], name: 'U*' }, []],
  ['packing: separately', { version: '4.0.1', schemas: [directorySchema()] }, []],
])('the schemas that are missing for %s (%#)', (given, state, types) => {
  const { group, schemas, declared } = open(given, state);
  expect(missingSchemas(group, schemas, declared)).toEqual(types);
});

test.each([
  ['paths:', {}, '"paths" is empty'],
  ['paths: Remot', {}, 'Did you mean "Remote"? The project has Local and Remote.'],
  ['fields: {m_RedirectLimt: 1}', { name: '*' }, 'Did you mean "m_RedirectLimit"?'],
  ['fields: {m_StripDownloadOptions: 1}', { version: '2.6.0' }, 'has the field "m_StripDownloadOptions"'],
  ['fields: {m_RedirectLimit: many}', {}, 'a whole number from -1 to 128'],
  ['fields: {m_BundleMode: 1}', {}, 'Use the setting "packing"'],
  ['fields: {m_LoadPath.m_Id: a}\n    paths: Local', {}, 'gets both "paths" and the field'],
  ['labelsInCatalog: false', { version: '1.16.1' }, 'needs Addressables 1.16.8'],
  ['crc: none', USES_DEFAULTS, 'Use Defaults on'],
  ['cache: true\n    fields: {m_UseDefaultSchemaSettings: 1}', {}, 'Use Defaults on'],
  ['fields: {m_CacheClearBehavior: 1}', USES_DEFAULTS, 'Use Defaults on'],
  ['packing: separately', converted, 'it is a content directory'],
  ['paths: Remote', converted, 'is a URL'],
  ['paths: Remote', { profiles: [{ 'Remote.BuildPath': '<undefined>' }] }, 'undefined in the active profile'],
  ['fields: {m_LoadPath.m_Id: elsewhere}', {}, 'is inside the player'],
  ['fields: {m_SchemaIsEnabled: 1}', converted, 'both its bundle schema'],
  [
    'fields: {m_StripDownloadOptions: 1}',
    { version: '2.7.0', inSettings: '  m_UseUWRForLocalBundles: 1\n' },
    'would fail the build',
  ],
])('%s is refused (%#)', (given, state, message) => {
  expect(() => edit(given, state)).toThrow(/^addrules.yaml:3: /);
  expect(() => edit(given, state)).toThrow(message);
});

test.each([
  ['1.21.21', [true, false, false]],
  ['1.22.2', [true, true, true]],
  ['2.0.3', [true, false, false]],
  ['2.2.2', [true, true, true]],
  ['4.0.1', [true, true, false]],
])('on %s, mixed paths fail a built group, an empty one and an excluded one: %j', (version, expected) => {
  const fails = (included, hasEntries) => {
    const schema = bundleSchema({ build: LOCAL.build, load: REMOTE.load }, `  m_IncludeInBuild: ${included}\n`);
    const { snapshot, group, schemas } = open('timeout: 1', { version, schemas: [schema] });
    return buildFailures(snapshot, group, schemas, hasEntries).length > 0;
  };
  expect([fails(1, true), fails(1, false), fails(0, true)]).toEqual(expected);
});
