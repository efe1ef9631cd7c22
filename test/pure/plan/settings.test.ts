import { describe, expect, test } from 'vitest';
import { planProject } from '../../../src/app/engine/evaluation.js';
import { fileWritesOf } from '../../../src/pure/plan/result/file-writes.js';
import { replayPlan } from '../../../src/pure/plan/result/replay.js';
import { resultingSettings } from '../../../src/pure/plan/result/resulting-groups.js';
import { applyToFiles, openFiles } from '../../support/memory.js';
import {
  assetFiles,
  DATA,
  DEFAULT_GROUP,
  groupFile,
  projectFiles,
  schemaFile,
  SETTINGS,
} from '../../support/project-files.js';
import { behaviour, BUILD_PATH, guidOf, HEADER, LOAD_PATH, reference } from '../../support/unity-text.js';

const A = 'Assets/a.png';
const B = 'Assets/b.png';
const UPDATE = 'ContentUpdateGroupSchema';
const REMOTE = { buildPath: guidOf('Remote.BuildPath'), loadPath: guidOf('Remote.LoadPath') };
const TEMPLATE = `${DATA}/AssetGroupTemplates/T.asset`;

function edit(files, file, from, to) {
  expect(files[file]).toMatch(from);
  files[file] = files[file].replace(from, to);
}

/** A project with the Local and the Remote path pair. `rules` is YAML. */
function project(rules, spec = {}) {
  const files = projectFiles({ assets: [A, B], groups: { UI: [] }, rules, ...spec });
  const variable = (name) => `    - m_Id: ${guidOf(name)}\n      m_Name: ${name}\n      m_InlineUsage: 0\n`;
  const values = [
    [BUILD_PATH, '[UnityEngine.AddressableAssets.Addressables.BuildPath]'],
    [LOAD_PATH, '{UnityEngine.AddressableAssets.Addressables.RuntimePath}'],
    [REMOTE.buildPath, 'ServerData'],
    [REMOTE.loadPath, 'https://cdn.example.invalid'],
  ].map(([id, value]) => `      - m_Id: ${id}\n        m_Value: '${value}'\n`);
  const profiles = `    m_Profiles:\n    - m_Id: ${guidOf('profile')}\n      m_Values:\n${values.join('')}`;
  const variables = variable('Remote.BuildPath') + variable('Remote.LoadPath');
  edit(files, SETTINGS, '  m_LabelTable:', `${variables}${profiles}  m_LabelTable:`);
  return files;
}

const referenceLine = (file) => `    - ${reference(guidOf(file))}\n`;

function dropSchema(files, group, type = undefined) {
  const file = schemaFile(group, type);
  edit(files, groupFile(group), referenceLine(file), '');
  files[groupFile(group)] = files[groupFile(group)].replace(/m_Schemas:\n$/, 'm_Schemas: []\n');
  delete files[file];
  delete files[`${file}.meta`];
}

function makeDirectory(files, group) {
  const file = schemaFile(group, 'ContentDirectoryGroupSchema');
  const body = `  m_SchemaIsEnabled: 1\n  m_BuildPath:\n    m_Id: ${BUILD_PATH}\n  m_LoadPath:\n    m_Id: ${LOAD_PATH}\n`;
  Object.assign(files, assetFiles({ [file]: HEADER + behaviour('3045443efcf88e04da10c44bb8ff11b8', 'D', body) }));
  files[groupFile(group)] += referenceLine(file);
  edit(files, schemaFile(group), '  m_Compression', '  m_SchemaIsEnabled: 0\n  m_Compression');
}

/** Applies the rules, and makes sure that a second run has nothing to do. */
function applied(before) {
  const result = applyToFiles(before);
  expect(applyToFiles(result.files).changes).toEqual([]);
  const written = Object.keys(result.files).filter((file) => result.files[file] !== before[file]);
  return { ...result, written };
}

const toGroup = (group, more = '') => `allowGroupCreation: true\nrules: [{glob: '${A}', group: ${group}${more}}]\n`;
const ALWAYS = ', template: T, templateMode: always';

describe('an existing group', () => {
  test('changes only in the lines of its settings, although it is read-only and no rule fills it', () => {
    const before = project('groups:\n- name: U*\n  packing: separately\n  compression: lz4', {
      groups: { UI: { readOnly: 1 } },
    });
    const { files, changes, plan, written } = applied(before);
    expect(written).toEqual([schemaFile('UI')]);
    expect(files[schemaFile('UI')]).toBe(before[schemaFile('UI')].replace('m_BundleMode: 0', 'm_BundleMode: 1'));
    const settings = { packing: { before: 'together', after: 'separately' } };
    expect(changes).toEqual([
      { kind: 'update-group', path: schemaFile('UI'), group: 'UI', template: '', fields: ['m_BundleMode'], settings },
    ]);
    expect(plan.schemaUpdates[0].settings[0].location).toMatchObject({ file: 'addrules.yaml', line: 3 });
  });

  test('update groups and Built In Data stay, and no group is created', () => {
    const groups = { 'Content Update': [], 'Built In Data': [] };
    const { written } = applied(project("groups: [{name: ['*', Absent], timeout: 5}]", { groups }));
    expect(written).toEqual([schemaFile(DEFAULT_GROUP)]);
  });

  test('a run on some paths plans only the groups that it touches', () => {
    const files = project(`${toGroup('To')}groups: [{name: '*', timeout: 5}]`, {
      groups: { From: [A], To: [], Other: [B] },
    });
    const opened = openFiles(files);
    const updated = (path, more = {}) =>
      planProject(opened, { scope: [opened.snapshot.assets.at(path)], ...more })
        .schemaUpdates.map(({ group }) => group.name)
        .sort();
    expect(updated(A)).toEqual(['From', 'To']);
    expect(updated(schemaFile('Other'))).toEqual(['Other']);
    expect(updated(groupFile('Other'))).toEqual(['Other']);
    expect(updated(A, { groupScope: 'all' })).toHaveLength(4);
  });

  test('groups that use one schema file must agree', () => {
    const sharing = (name) => {
      const files = project(`groups: [{name: ${name}, timeout: 5}]`, { groups: { UI: [], UI2: [] } });
      edit(files, groupFile('UI2'), guidOf(schemaFile('UI2')), guidOf(schemaFile('UI')));
      return files;
    };
    expect(() => applyToFiles(sharing('UI'))).toThrow(/"UI" and "UI2" use the same schema file/);
    expect(applied(sharing('UI*')).changes).toHaveLength(1);
  });

  test('content directories must keep one build path', () => {
    const files = project('groups: [{name: UI, paths: Remote}]', { version: '4.0.1', groups: { UI: [], Art: [] } });
    edit(files, SETTINGS, 'https://cdn.example.invalid', 'Content');
    for (const group of ['UI', 'Art']) makeDirectory(files, group);
    expect(() => applyToFiles(files)).toThrow(/"UI" and "Art" would have different build paths/);
  });
});

describe('a missing schema', () => {
  const PREVENT = "groups: [{name: 'U*', preventUpdates: true}]";

  test.each(['\n', '\r\n'])('is created as Unity writes it, before the group lists it (%j)', (newline) => {
    const original = project(PREVENT);
    const lacking = { ...original };
    dropSchema(lacking, 'UI', UPDATE);
    const convert = (text) => text.replaceAll('\n', newline);
    const before = Object.fromEntries(Object.entries(lacking).map(([file, text]) => [file, convert(text)]));
    const { files, plan, changes } = applied(before);
    const file = schemaFile('UI', UPDATE);
    expect(files[file]).toBe(convert(original[file].replace('m_StaticContent: 0', 'm_StaticContent: 1')));
    const [guid] = /\w{32}/.exec(files[`${file}.meta`]);
    expect(files[groupFile('UI')]).toBe(convert(original[groupFile('UI')].replace(guidOf(file), guid)));
    expect(changes).toMatchObject([{ settings: { preventUpdates: { before: false, after: true } } }]);
    expect(resultingSettings(plan)(plan.groupUpdates[0].group).static).toBe(true);

    const writes = fileWritesOf(plan);
    expect(writes.map((write) => write.file)).toEqual([`${file}.meta`, file, groupFile('UI')]);
    // A run that stops after any write is finished by the next.
    const partial = { ...before };
    for (const write of writes) {
      partial[write.file] = write.bytes.toString();
      expect(applyToFiles(partial).files).toEqual(files);
    }
  });

  test('is not created for the default value, or if a listed schema is not here', () => {
    const files = project(PREVENT.replace('true', 'false'));
    dropSchema(files, 'UI', UPDATE);
    expect(applied(files).changes).toEqual([]);

    const sparse = project('groups: [{name: UI, preventUpdates: true, timeout: 5}]');
    for (const ending of ['', '.meta']) delete sparse[schemaFile('UI', UPDATE) + ending];
    expect(applied(sparse).written).toEqual([schemaFile('UI')]);
  });

  test('never replaces a file that has its name', () => {
    const files = project(PREVENT);
    edit(files, groupFile('UI'), referenceLine(schemaFile('UI', UPDATE)), '');
    expect(applied(files).written).toContain(schemaFile('UI', `${UPDATE} 1`));
    expect(applied(files).written).not.toContain(schemaFile('UI', UPDATE));
  });

  test('two groups with one name get a file and a GUID each', () => {
    const files = project(PREVENT, { groups: { UI: [], UI2: { name: 'UI' } } });
    for (const group of ['UI', 'UI2']) dropSchema(files, group, UPDATE);
    const created = applied(files).plan.groupUpdates.flatMap(({ newSchemas }) => newSchemas);
    expect(new Set(created.flatMap(({ guid, schema }) => [guid, schema.source.file])).size).toBe(4);
  });

  test('for bundles is created only for a group that is named, and is sorted into the list', () => {
    const lacking = (name) => {
      const files = project(`groups: [{name: ${name}, paths: Remote}]`);
      dropSchema(files, 'UI');
      return files;
    };
    expect(applied(lacking('U*')).changes).toEqual([]);
    const { files, changes } = applied(lacking('UI'));
    expect(changes[0].settings).toEqual({ paths: { before: null, after: 'Remote' } });
    expect(files[schemaFile('UI')]).toContain(`m_LoadPath:\n    m_Id: ${REMOTE.loadPath}\n`);
    expect(files[groupFile('UI')].endsWith(referenceLine(schemaFile('UI', UPDATE)))).toBe(true);
  });

  test('reaches the working folder from a plan for what is staged, once', () => {
    const staged = project(PREVENT);
    dropSchema(staged, 'UI', UPDATE);
    const { plan, files } = applyToFiles(staged);
    const replayed = (working) => fileWritesOf(replayPlan(plan, openFiles(working).snapshot));
    const working = { ...staged };
    for (const { file, bytes } of replayed(staged)) working[file] = bytes.toString();
    expect(working).toEqual(files);
    expect(replayed(files)).toEqual([]);
  });
});

test("on 4.0, a group's switch, a new schema and entries change in one file", () => {
  const rules = `allowGroupCreation: true
rules: [{glob: '${A}', group: UI}, {glob: '${B}', group: Art}]
groups: [{name: [UI, Art], includeInBuild: false, preventUpdates: true}]`;
  const before = project(rules, { version: '4.0.1', groups: { UI: [B] } });
  dropSchema(before, 'UI', UPDATE);
  before[groupFile('UI')] +=
    '    m_SchemaDisplayOrder:\n    - UI_BundledAssetGroupSchema\n  m_IncludeInBuild: 1\n  m_IncludeInBuildMigrated: 1\n';
  const { files, plan, written } = applied(before);
  const text = files[groupFile('UI')];
  expect([text.includes(A), text.includes(B)]).toEqual([true, false]);
  expect(text).toContain(`    - UI_BundledAssetGroupSchema\n    - UI_${UPDATE}\n  m_IncludeInBuild: 0\n`);
  expect(files[groupFile('Art')]).toContain('  m_IncludeInBuild: 0\n');
  expect(written).not.toContain(schemaFile('UI'));
  for (const { after } of plan.entries) expect(resultingSettings(plan)(after.group).catalog.built).toBe(false);
});

describe('the plan says where content goes', () => {
  test('a new group gets its settings, which win over its template', () => {
    const rules = `${toGroup('Chapter-4', ', template: T')}groups: [{name: Chapter-*, paths: Remote, packing: separately}]`;
    const { changes } = applied(project(rules, { groups: { UI: [A] }, templates: { T: { bundleMode: 2 } } }));
    expect(changes).toMatchObject([
      { kind: 'add-group', remote: true, packing: 'separately' },
      { kind: 'update-entry', becomes: 'remote' },
    ]);
  });

  test('a new group is remote like the default group, and a move back is local', () => {
    const moved = (from, to) => {
      const files = project(toGroup(to), { groups: { UI: [], [from]: [A, B] } });
      edit(files, schemaFile(DEFAULT_GROUP), LOAD_PATH, REMOTE.loadPath);
      return applied(files).changes.at(-1).becomes;
    };
    expect([moved('UI', 'New'), moved(DEFAULT_GROUP, 'UI'), moved(DEFAULT_GROUP, 'New')]).toEqual([
      'remote',
      'local',
      undefined,
    ]);
  });
});

describe('a group template', () => {
  test('loses to groups, and its other settings are named', () => {
    const files = project(`${toGroup('UI', ALWAYS)}groups: [{name: UI, packing: together, timeout: 5}]`, {
      templates: { T: { bundleMode: 1 } },
    });
    edit(files, TEMPLATE, 'm_Compression: 1', 'm_Compression: 2');
    const [change] = applied(files).changes;
    expect(change).toMatchObject({ template: 'T', fields: ['m_Compression', 'm_Timeout'] });
    expect(change.settings).toEqual({
      compression: { before: 'lz4', after: 'lzma' },
      timeout: { before: 0, after: 5 },
    });
  });

  test.each(['UI', 'New'])('never gives %s a local build path with a remote load path', (group) => {
    const withPaths = (paths) => project(toGroup(group, ALWAYS), { templates: { T: paths } });
    const { files } = applied(withPaths({ loadPath: REMOTE.loadPath }));
    expect(files[schemaFile(group)]).toContain(`${REMOTE.buildPath}\n  m_LoadPath:\n    m_Id: ${REMOTE.loadPath}`);
    const mixed = withPaths({ ...REMOTE, buildPath: BUILD_PATH });
    expect(() => applyToFiles(mixed)).toThrow(/T\.asset: with this group template.* would fail the build/);
  });

  test.each([
    ['UI', 1],
    ['New', 0],
  ])('without paths does not give %s the index of a pair', (group, index) => {
    const files = project(toGroup(group, ALWAYS), { templates: { T: {} } });
    edit(files, TEMPLATE, '  m_BundleMode', `  m_SelectedPathPairIndex: ${1 - index}\n  m_BundleMode`);
    files[schemaFile('UI')] += '  m_SelectedPathPairIndex: 1\n';
    expect(applied(files).files[schemaFile(group)]).toContain(`m_SelectedPathPairIndex: ${index}\n`);
  });

  test("leaves a content directory's bundle schema off", () => {
    const files = project(toGroup('UI', ALWAYS), { version: '4.0.1', groups: { UI: [A] }, templates: { T: {} } });
    makeDirectory(files, 'UI');
    edit(files, TEMPLATE, '  m_Compression', '  m_SchemaIsEnabled: 1\n  m_Compression');
    expect(applied(files).changes).toEqual([]);
  });

  test.each([
    ['2.0.3', 'UI', 3],
    ['2.0.3', 'New', 3],
    ['1.22.3', 'UI', 0],
    ['1.22.3', 'New', 0],
  ])('on %s, with 3 retries in the settings, %s has %i', (version, group, retries) => {
    const files = project(toGroup(group, ALWAYS), { version, templates: { T: {} } });
    files[SETTINGS] += '  m_BundleRetryCount: 3\n';
    edit(files, TEMPLATE, '  m_BuildPath', '  m_RetryCount: 0\n  m_BuildPath');
    edit(files, schemaFile('UI'), '  m_BuildPath', '  m_RetryCount: 3\n  m_BuildPath');
    expect(applied(files).files[schemaFile(group)]).toContain(`m_RetryCount: ${retries}\n`);
  });
});
