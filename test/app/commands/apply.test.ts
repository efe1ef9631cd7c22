import { describe, expect, test } from 'vitest';
import { demoProject, makeProject } from '../../support/project.js';
import { DATA, DEFAULT_GROUP, groupFile, schemaFile, SETTINGS } from '../../support/project-files.js';
import { A, B, claim } from '../../support/samples.js';
import {
  BUILD_PATH,
  guidOf,
  importerSettingsText,
  LOAD_PATH,
  metaText,
  TUANJIE_GUID,
} from '../../support/unity-text.js';

const many = Array.from({ length: 12 }, (_, i) => `Assets/UI/${i}.png`);
const isSorted = (list) => list.join() === list.toSorted().join();

test('the demo project gets its entries, and a second run touches nothing', () => {
  const project = demoProject();
  expect(project.run('apply')).toMatchObject({ status: 0, stderr: '' });
  expect(project.entries()).toMatchObject({
    'Assets/Characters/Knight/Sword.prefab': {
      group: 'Characters-Knight',
      address: 'knight/Sword',
      labels: ['character', 'knight'],
    },
    'Assets/Levels/Old Keep.unity': { group: 'Levels', address: 'levels/old-keep' },
    'Assets/UI/Icons/heart.png': { group: 'UI-Icons', address: 'heart' },
  });
  const before = project.stamps();
  expect(project.json('apply')).toMatchObject({ status: 0, changes: [], findings: [] });
  expect(project.stamps()).toEqual(before);
  expect(project.exists('Library')).toBe(false);
});

test('--dry-run prints the plan that apply then carries out', () => {
  const project = makeProject({ assets: [A, B], groups: { Old: [B] }, rules: claim({ group: 'UI', labels: 'ui' }) });
  const before = project.stamps();
  const planned = project.json('apply', '--dry-run');
  expect(planned.changes).toEqual([
    {
      kind: 'add-group',
      path: groupFile('UI'),
      guid: expect.stringMatching(/^[0-9a-f]{32}$/),
      group: 'UI',
      remote: false,
      packing: 'together',
    },
    { kind: 'add-label', label: 'ui' },
    { kind: 'add-entry', path: A, guid: guidOf(A), before: null, after: { group: 'UI', address: A, labels: ['ui'] } },
    {
      kind: 'update-entry',
      path: B,
      guid: guidOf(B),
      before: { group: 'Old', address: B, labels: [] },
      after: { group: 'UI', address: B, labels: ['ui'] },
    },
  ]);
  expect(project.stamps()).toEqual(before);
  expect(project.json('apply')).toEqual(planned);
});

test('a finding blocks only its own asset, and the exit code is 1', () => {
  const project = makeProject({ assets: [A, 'Assets/[x].png'], rules: claim() });
  expect(project.json('apply')).toMatchObject({ status: 1, ids: ['invalid-address'] });
  expect(Object.keys(project.entries())).toEqual([A]);
});

describe('paths', () => {
  const spec = { assets: [A, B, 'Assets/UI2/c.png'], rules: claim() };
  test.each([
    ['a folder', '', ['Assets/UI'], [A, B]],
    ['a file, with backslashes', '', ['Assets\\UI\\a.png'], [A]],
    ['a .meta file', '', [`${A}.meta`], [A]],
    ['from a subfolder', 'Assets/UI', ['b.png', '../UI2/'], [B, 'Assets/UI2/c.png']],
    ['the working folder', 'Assets/UI', ['.'], [A, B]],
    ['none, from a subfolder', 'Assets/UI', [], spec.assets],
  ])('%s', (_, cwd, paths, expected) => {
    const project = makeProject(spec);
    expect(project.runWith({ cwd }, 'apply', ...paths).status).toBe(0);
    expect(Object.keys(project.entries()).sort()).toEqual(expected);
  });

  test('absolute, with --project and --config', () => {
    const project = makeProject({ ...spec, subfolder: 'Game' });
    project.write({ '../other.yaml': 'rules:\n  - {wildcard: "*.png", simplified: true}\n' });
    const args = ['apply', project.path(A), '--project', 'Game', '--config', 'other.yaml'];
    expect(project.runWith({ cwd: '..' }, ...args).status).toBe(0);
    expect(project.entries()).toEqual({ [A]: { group: DEFAULT_GROUP, address: 'a', labels: [] } });
  });

  test('owns removes only within them', () => {
    const project = makeProject({
      assets: [A, B],
      groups: { UI: [A, B] },
      rules: { owns: 'UI', rules: [{ glob: 'Assets/**', skip: true }] },
    });
    project.run('apply', A);
    expect(Object.keys(project.entries())).toEqual([B]);
  });
});

describe('order', () => {
  test.each([
    ['1.15.1', true, false],
    ['1.21.19', false, false],
    ['1.22.2', true, true],
    ['2.0.8', false, false],
    ['2.3.16', true, true],
    ['4.0.1', true, true],
  ])('Addressables %s', (version, entriesSorted, restSorted) => {
    const rules = {
      allowGroupCreation: true,
      rules: [
        { wildcard: 'Assets/UI/*', labels: ['z', 'a'] },
        { wildcard: 'Assets/G/*', group: '${NAME}' },
      ],
    };
    const project = makeProject({
      version,
      assets: [...many, ...'abcdefgh'.split('').map((n) => `Assets/G/${n}.png`)],
      rules,
    });
    project.run('apply');
    const { groups, labels } = project.addressables();
    const entries = groups[DEFAULT_GROUP].m_SerializeEntries;
    expect(isSorted(entries.map(({ m_GUID }) => m_GUID))).toBe(entriesSorted);
    expect(entries[0].m_SerializedLabels).toEqual(restSorted ? ['a', 'z'] : ['z', 'a']);
    expect(isSorted(Object.values(groups).map(({ m_GUID }) => m_GUID))).toBe(restSorted);
    expect(labels).toEqual(['default', 'z', 'a']);
  });
});

test.each([
  ['6000.0.40f1', `    m_Address: Assets/${'word '.repeat(11)}word\n      word end.png\n`],
  ['7000.0.0a1', `    m_Address: Assets/${'word '.repeat(13)}end.png\n`],
])('a long address is folded as Unity %s does', (editor, expected) => {
  const project = makeProject({ editor, assets: [`Assets/${'word '.repeat(13)}end.png`], rules: claim() });
  project.run('apply');
  expect(project.read(groupFile(DEFAULT_GROUP))).toContain(expected);
});

describe('a new group', () => {
  const spec = {
    assets: many,
    rules: claim({ group: 'G${NAME}' }),
    groups: { Shared: [] },
    sharedGroup: 'Shared',
    sortSettings: true,
  };

  test('keeps the shared-bundle index, the sort settings and the hash right', () => {
    const project = makeProject(spec);
    project.run('apply');
    const { settings, groups } = project.addressables();
    expect(Object.keys(groups)[settings.m_SharedBundleSettingsCustomGroupIndex]).toBe('Shared');
    expect(Number(settings.m_SharedBundleSettingsCustomGroupIndex)).toBeGreaterThan(1);
    expect(settings.m_currentHash.Hash).toBe('0'.repeat(32));
    const sortOrder = project.read(`${DATA}/AddressableAssetGroupSortSettings.asset`).match(/(?<=- )\w+/g);
    expect(sortOrder.sort()).toEqual(
      Object.values(groups)
        .map(({ m_GUID }) => m_GUID)
        .sort(),
    );
  });

  test('has the same files in two clones, whatever was applied first', () => {
    const [one, two] = [makeProject({ ...spec, sortSettings: false }), makeProject({ ...spec, sortSettings: false })];
    one.run('apply');
    two.run('apply', many[7]);
    two.run('apply');
    expect(two.contents()).toEqual(one.contents());
  });

  test("copies the default group's schemas, and points them at itself", () => {
    const project = makeProject({
      assets: [A],
      groups: { [DEFAULT_GROUP]: { bundleMode: 2 } },
      rules: claim({ group: 'UI' }),
    });
    project.run('apply');
    const guid = /guid: (\w+)/.exec(project.read(`${groupFile('UI')}.meta`))[1];
    expect(project.addressables().groups.UI.schemas).toMatchObject([
      { file: schemaFile('UI'), m_Name: 'UI_BundledAssetGroupSchema', m_Group: { guid }, m_BundleMode: '2' },
      { m_Name: 'UI_ContentUpdateGroupSchema', m_Group: { guid } },
    ]);
  });

  test("gets the project's path variables where its template has none", () => {
    const project = makeProject({ assets: [A], rules: claim({ group: 'UI', template: 'Packed Assets' }) });
    project.run('apply');
    expect(project.addressables().groups.UI.schemas[0]).toMatchObject({
      m_ObjectHideFlags: '0',
      m_BuildPath: { m_Id: BUILD_PATH },
      m_LoadPath: { m_Id: LOAD_PATH },
      m_AssetBundleProviderType: { m_ClassName: expect.stringMatching(/\.AssetBundleProvider$/) },
    });
  });

  test('goes beneath a settings folder that is elsewhere', () => {
    const project = makeProject({ data: 'Assets/Game/Config', assets: [A], rules: claim({ group: 'UI' }) });
    project.run('apply');
    expect(project.addressables().groups.UI.file).toBe(groupFile('UI', 'Assets/Game/Config'));
    expect(project.exists(DATA)).toBe(false);
  });

  test('keeps in its name what Windows forbids in its files', () => {
    const project = makeProject({ assets: [A], rules: claim({ group: 'Assets:cat' }) });
    project.run('apply');
    expect(project.addressables().groups['Assets:cat'].file).toMatch(/AssetGroups\/Assets.cat\.asset$/);
    expect(project.files().filter((file) => file.includes(':'))).toEqual([]);
  });

  test("numbers its schema past an orphaned one, and yields to a stranger's group file", () => {
    const files = { [schemaFile('a')]: 'mine', [groupFile('b')]: 'mine too' };
    const project = makeProject({ assets: [A, B], rules: claim({ group: '${NAME}' }), files });
    expect(project.json('apply').ids).toEqual(['invalid-group-name']);
    expect(project.contents()).toMatchObject(files);
    expect(project.addressables().groups.a.schemas[0].file).toMatch(/a_BundledAssetGroupSchema ?1\.asset$/);
    expect(Object.keys(project.entries())).toEqual([A]);
  });
});

describe('--create-meta', () => {
  test('without it, the asset is reported and picked up later', () => {
    const project = makeProject({ assets: [B], rules: claim(), files: { [A]: '' } });
    expect(project.json('apply')).toMatchObject({ status: 0, ids: ['missing-meta'] });
    project.write({ [`${A}.meta`]: metaText(guidOf(A)) }).run('apply');
    expect(project.entries()).toHaveProperty([A]);
  });

  test('writes the same .meta file in every clone', () => {
    const [one, two] = [1, 2].map(() => makeProject({ assets: [B], rules: claim(), files: { [A]: '' } }));
    for (const project of [one, two]) expect(project.json('apply', '--create-meta').findings).toEqual([]);
    expect(one.read(`${A}.meta`)).toMatch(/^fileFormatVersion: 2\nguid: [0-9a-f]{32}\n/);
    expect(one.entries()).toHaveProperty([A]);
    expect(one.contents()).toEqual(two.contents());
  });

  test('writes none while an orphaned .meta file has the same name', () => {
    const project = makeProject({
      assets: [B],
      rules: claim(),
      files: { [A]: '', 'Assets/a.png.meta': metaText(guidOf(A)) },
    });
    expect(project.json('apply', '--create-meta').ids).toEqual(['missing-meta']);
    expect(project.exists(`${A}.meta`)).toBe(false);
  });
});

test("the importer's asset is read in place, with no set-up", () => {
  const file = `${DATA}/AddressableImportSettings.asset`;
  const text = importerSettingsText([{ path: '^Assets/UI/', regex: 1, group: 'UI', staticLabels: ['ui'] }]);
  const project = makeProject({ assets: { [A]: '', [file]: text } });
  project.run('apply');
  expect(project.entries()).toEqual({ [A]: { group: 'UIa.png', address: A, labels: ['ui'] } });
});

describe('bad input is exit 2, with the cause and no write', () => {
  const group = groupFile('UI');
  const cut = (file, before) => (project) => project.write({ [file]: project.read(file).split(before)[0] });
  test.each([
    ['a broken rule', (p) => p.write({ 'addrules.json': '{"rules": [{"regex": "("}]}' }), /addrules.json:1: /],
    ['no rules', (p) => p.remove('addrules.json'), /addrules\.yaml.*addrules init/s],
    ['no settings', (p) => p.remove(SETTINGS), /No Addressables settings.*Create Addressables Settings/],
    ['a group file cut short', cut(group, '  m_Settings'), /UI.asset:\d+: .*incomplete or damaged.*Restore/],
    ['settings cut short', cut(SETTINGS, '  m_LabelTable'), /Settings.asset:\d+: .*incomplete or damaged/],
    [
      'settings cut at a line end',
      (p) =>
        cut(
          SETTINGS,
          '  m_GroupTemplateObjects',
        )(p.edit(SETTINGS, '    m_ProfileEntryNames', '    m_Profiles: []\n$&')),
      /incomplete or damaged/,
    ],
    ['conflict markers', (p) => p.edit(group, '  - m_GUID', '<<<<<<< HEAD\n  - m_GUID'), /UI.asset:18: .*conflict/],
    ['binary serialization', (p) => p.write({ [group]: Buffer.alloc(200) }), /Force Text/],
    ['the Tuanjie engine', (p) => p.write({ [`${SETTINGS}.meta`]: metaText(TUANJIE_GUID) }), /Tuanjie/],
  ])('%s', (_, spoil, message) => {
    const project = makeProject({ assets: [A, B], groups: { UI: [B] }, rules: claim() });
    spoil(project);
    const before = project.stamps();
    const { status, stdout, stderr } = project.run('apply');
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(project.json('apply')).toMatchObject({ status: 2, error: { message: expect.stringMatching(message) } });
    expect(project.stamps()).toEqual(before);
  });

  test.each([
    [['apply', 'Assets/ui'], /does not exist.*Did you mean "UI"/],
    [['apply', '../elsewhere'], /outside the project/],
    [['apply', '--dryrun'], /--dry-run/],
    [['apply', '--config', 'none.yaml'], /none\.yaml/],
    [['apply', '--project', '..'], /No Unity project/],
    [['aply'], /apply/],
  ])('addrules %j', (args, message) => {
    const project = makeProject({ assets: [A], rules: claim(), subfolder: 'Game' });
    const { status, stderr } = project.run(...args);
    // A disk that ignores letter case has Assets/ui.
    if (args[1] === 'Assets/ui' && project.exists('Assets/ui')) expect(status).toBe(0);
    else expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test('a lost default group has the same stand-in at each run', () => {
  const rules = { allowGroupCreation: true, rules: [{ wildcard: A }, { wildcard: '*.png', group: 'G${NAME}' }] };
  const project = makeProject({ assets: [A, ...many], rules }).edit(
    SETTINGS,
    /m_DefaultGroup: \w+/,
    `m_DefaultGroup: ${guidOf('lost')}`,
  );
  project.run('apply');
  expect(Object.keys(project.addressables().groups)[0]).not.toBe(DEFAULT_GROUP);
  expect([project.entries()[A].group, project.json('apply').changes]).toEqual([DEFAULT_GROUP, []]);
});

test("a package's broken manifest never changes its addresses", () => {
  const manifest = 'Packages/art/package.json';
  const project = makeProject({ assets: ['Packages/art/a.png'], rules: { rules: [{ wildcard: '*.png' }] } });
  project.write({ [manifest]: '{"name": "com.acme.art",\n<<<<<<< ours\n"author": {"name": "Art team"}' }).run('apply');
  expect(project.entries()['Packages/art/a.png'].address).toBe('Packages/com.acme.art/a.png');
  expect(project.write({ [manifest]: '{"name": "com.ac' }).run('apply')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(manifest),
  });
});

test("a rule file without rules leaves the importer's in force", () => {
  const assets = {
    [A]: '',
    [`${DATA}/AddressableImportSettings.asset`]: importerSettingsText([{ path: 'Assets/UI/' }]),
  };
  const project = makeProject({ assets, rules: 'checks: {out-of-date: warning}' });
  expect(project.json('check').findings).toMatchObject([{ id: 'out-of-date', severity: 'warning', paths: [A] }]);
});

test('null in YAML is no value, unless it is quoted', () => {
  const project = makeProject({
    assets: [A],
    rules: "rules: [{wildcard: '*.png', group: ~, address: null, labels: ['null']}]",
  });
  project.run('apply');
  expect(project.entries()).toEqual({ [A]: { group: DEFAULT_GROUP, address: A, labels: ['null'] } });
});

test('an untidy project is served all the same', () => {
  const project = makeProject({
    assets: [A, B, 'Assets/copy.png'],
    groups: { Gone: [], UI: [{ guid: guidOf('lost'), address: 'lost' }] },
    rules: claim({ group: 'UI' }),
    files: {
      [groupFile('Gone')]: null,
      [schemaFile('UI')]: null,
      'Assets/copy.png.meta': metaText(guidOf(B)),
      'Assets/orphan.meta': '',
    },
  });
  expect(new Set(project.json('apply').ids)).toEqual(new Set(['duplicate-guid', 'broken-group']));
  expect(Object.keys(project.entries()).sort()).toEqual([A, guidOf('lost')].sort());
});

test('apply PATH drops the second entry of an asset in PATH, and of no other', () => {
  const [inside, outside] = ['Assets/UI/In/a.png', 'Assets/UI/Out/b.png'];
  const project = makeProject({
    assets: [inside, outside],
    groups: { One: [inside, outside], Two: [inside, outside] },
    rules: claim({ group: 'One' }),
  });
  project.run('apply', 'Assets/UI/In');
  expect(Object.keys(project.entries()).sort()).toEqual([inside, outside, `${outside} (again)`]);
});
