import { describe, expect, test } from 'vitest';
import { analyze } from '../../../dist/index.js';
import {
  ATLAS,
  atlased,
  DIRT,
  GRASS,
  LAVA,
  lfsPointer,
  makeRemote,
  makeStatic,
  MATERIAL,
  nests,
  ONE,
  sharing,
  terrain,
  TEXTURE,
  TWO,
  uses,
  WATER,
} from '../../pure/analyze/samples.js';
import { DEFAULT_GROUP, schemaFile, SETTINGS } from '../../support/project-files.js';
import { demoProject, makeProject } from '../../support/project.js';
import { projectWithRemotePaths } from '../../support/remote-paths.js';
import { guidOf, SCRIPTS } from '../../support/unity-text.js';

const ISOLATION = /^Duplicate Asset Isolation [0-9a-f]{8}$/;
const withLevel = (level) => makeProject(sharing({ rules: { checks: { 'duplicate-dependency': level } } }));

describe('analyze', () => {
  test('needs no rules, writes nothing, and fails on a warning only with --strict', () => {
    const project = makeProject(sharing());
    const before = project.stamps();
    const { status, stdout } = project.run('analyze');
    expect(status).toBe(0);
    expect(stdout).toContain(`warning duplicate-dependency: ${TEXTURE} is copied into 2 bundles, which wastes 1000 B`);
    expect(stdout).toContain('Analyzed 2 bundles. 1 warning.');
    expect(project.run('analyze', '--strict').status).toBe(1);
    expect(project.stamps()).toEqual(before);
  });

  test('follows "checks:"', () => {
    expect(withLevel('error').json('analyze')).toMatchObject({ status: 1, findings: [{ severity: 'error' }] });
    for (const level of ['off', { ignore: ['**/*.png'] }])
      expect(withLevel(level).json('analyze', '--fix', '--strict')).toMatchObject({ status: 0, ids: [], changes: [] });
  });

  test('prints the formats of check, with nothing else on stdout', () => {
    const project = makeProject(sharing({ assets: { 'Assets/Lighting.asset': '\0' } }));
    const github = project.run('analyze', '--format', 'github');
    expect(github.stdout).toMatch(/^::warning file=Assets\/T\.png,.*duplicate-dependency.*\n$/);
    expect(github.stderr).toContain('Could not read the references in 1 file');
    expect(JSON.parse(project.run('analyze', '--format', 'sarif').stdout).runs[0].results).toMatchObject([
      { ruleId: 'duplicate-dependency', level: 'warning' },
    ]);
    expect(project.run('analyze', '--format', 'json').stdout).toBe(project.run('analyze', '--json').stdout);
  });

  test('says which files it could not see into', () => {
    const assets = { [ONE]: `\0${uses(TEXTURE)}`, [MATERIAL]: lfsPointer(9), [TEXTURE]: '\0', 'Assets/A.dll': '\0' };
    const project = makeProject(sharing({ assets }));
    expect(project.json('analyze')).toMatchObject({
      findings: [],
      unseen: [
        { path: MATERIAL, cause: 'lfs-pointer' },
        { path: ONE, cause: 'binary' },
      ],
    });
    expect(project.run('analyze').stdout).toContain(
      'Could not read the references in 2 files (1 not fetched from Git LFS, 1 binary)',
    );
    expect(project.run('analyze', '--verbose').stdout).toContain(`${ONE} (binary)`);
  });

  test('prints both totals', () => {
    const [boot, big] = ['Assets/Boot.unity', 'Assets/Big.png'];
    const assets = { [boot]: uses(big), [big]: lfsPointer(179 * 2 ** 20), [TEXTURE]: lfsPointer(2 ** 20) };
    const project = makeProject(sharing({ assets, scenes: [boot], groups: { One: [ONE, big], Two: [TWO] } }));
    expect(project.run('analyze').stdout).toMatch(
      /179 MiB is included in the build twice.* 1\.0 MiB is duplicated between bundles/,
    );
    expect(project.json('analyze').totals).toEqual({ duplicateBytes: 2 ** 20, shippedTwiceBytes: 179 * 2 ** 20 });
  });

  test('prints the duplicates of one set of bundles as one line, the largest cause first', () => {
    const spec = terrain();
    const sizes = { [DIRT]: 'x'.repeat(600), [GRASS]: 'x'.repeat(700), [WATER]: 'x'.repeat(1000) };
    const { stdout } = makeProject({ ...spec, assets: { ...spec.assets, ...sizes } }).run('analyze');
    expect(stdout.match(/^warning .*/gm)).toEqual([
      expect.stringMatching(
        /2 assets are copied into the same 2 bundles, which wastes 1\.3 KiB.*700 B, .*: .* > Assets.Art.Grass.mat\. Make/,
      ),
      expect.stringContaining(`${WATER} is copied`),
    ]);
  });

  test('says which groups it did not analyze', () => {
    const project = makeProject(sharing({ groups: { One: [ONE], Two: [TWO], Empty: [] } }))
      .edit(schemaFile('One'), SCRIPTS.bundled, '3045443efcf88e04da10c44bb8ff11b8')
      .remove(schemaFile('Two'))
      .remove(schemaFile('Empty'));
    expect(project.run('analyze').stdout).toMatch(
      /"One" was not analyzed \(a content directory.*\n.*"Two" was not analyzed/,
    );
    expect(project.json('analyze').skippedGroups).toEqual([
      { group: 'One', cause: 'content-directory' },
      { group: 'Two', cause: 'no-bundle-schema' },
    ]);
  });

  test('refuses a minimum waste that is no size', () => {
    expect(makeProject().json('analyze', '--min-waste', 'lots').error.message).toContain('such as 65536, 64KiB');
    expect(withLevel({ minWaste: 'lots' }).json('analyze').error.message).toMatch(
      /addrules.json:\d+: "minWaste" must be a size/,
    );
  });

  test('names a damaged schema, and writes nothing', () => {
    const project = makeProject(sharing()).write({ [schemaFile('One')]: 'rubbish' });
    const before = project.stamps();
    const { status, error } = project.json('analyze', '--fix');
    expect([status, error.message]).toEqual([2, expect.stringContaining(`${schemaFile('One')}:1`)]);
    expect(project.stamps()).toEqual(before);
  });

  test('finds each kind in the demo, and the library gives what --json prints', async () => {
    const project = demoProject();
    project.run('apply');
    const result = await analyze({ project: project.root });
    expect(new Set(result.findings.map(({ id }) => id))).toEqual(
      new Set(['duplicate-dependency', 'shipped-twice', 'broken-asset-reference']),
    );
    expect(result).toStrictEqual(JSON.parse(project.run('analyze', '--json').stdout));
  });
});

describe('analyze --fix --group', () => {
  const remote = (name) => ({ groups: [{ name, paths: 'Remote' }] });
  const withShared = (shared, rules = undefined) =>
    sharing({ groups: { One: [ONE], Two: [TWO], Shared: shared }, rules });
  const fix = ({ root }, group = 'Shared') => analyze({ project: root, fix: true, group });

  test('creates one group with the settings of "groups", which apply then leaves as it is', () => {
    const rules = {
      owns: ['Ground', 'Sea', 'All'],
      groups: [{ name: 'Shared', packing: 'separately', preventUpdates: true }],
      rules: [{ glob: 'Assets/Maps/*', group: '${NAME}' }],
    };
    const project = makeProject(terrain({ rules }));
    expect(project.json('analyze', '--fix', '--group', 'Shared')).toMatchObject({ status: 0, findings: [] });
    const { groups, entries } = project.addressables();
    expect([DIRT, GRASS, WATER, LAVA].map((path) => entries[path]?.group)).toEqual([
      'Shared',
      'Shared',
      'Shared',
      undefined,
    ]);
    expect(Object.assign({}, ...groups.Shared.schemas)).toMatchObject({ m_BundleMode: '1', m_StaticContent: '1' });
    for (const args of [['apply'], ['analyze', '--fix', '--group', 'Shared']])
      expect(project.json(...args)).toMatchObject({ status: 0, changes: [], findings: [] });
  });

  test('uses a group that exists, in any letter case', async () => {
    const { changes } = await fix(projectWithRemotePaths(withShared([])), 'shared');
    expect(changes).toMatchObject([{ kind: 'add-entry', path: TEXTURE, after: { group: 'Shared' } }]);
  });

  test('creates no group if there is no duplicate', async () => {
    expect((await fix(projectWithRemotePaths({}))).changes).toEqual([]);
  });

  test('takes a remote group if only remote bundles use the duplicates', async () => {
    const project = projectWithRemotePaths(sharing({ rules: remote('Shared') }));
    makeRemote(project, 'One', 'Two');
    expect((await fix(project)).changes).toContainEqual(
      expect.objectContaining({ kind: 'add-group', group: 'Shared', remote: true }),
    );
  });

  const owns = { owns: ['Sh*'], rules: [] };
  const NEEDS_DOWNLOAD = /"Shared".* remote.*local bundle "One" uses Assets\/T\.png/;
  test.each([
    ['owned and new', sharing({ rules: owns }), /"owns" covers/],
    ['owned', withShared([], owns), /"owns" covers/],
    ['new, and remote by the rule file', sharing({ rules: remote('Shared') }), NEEDS_DOWNLOAD],
    ['remote after the next apply', withShared([], remote('Shared')), NEEDS_DOWNLOAD],
    ['remote', withShared([]), NEEDS_DOWNLOAD, ['Shared', 'Two']],
    [
      'remote, with a user that the next apply makes local',
      withShared([], { groups: [{ name: 'One', paths: 'Local' }] }),
      NEEDS_DOWNLOAD,
      ['Shared', 'One', 'Two'],
    ],
    ['read-only', withShared({ readOnly: 1 }), /read-only/],
    ['not built', sharing({ rules: { groups: [{ name: 'Shared', includeInBuild: false }] } }), /builds no bundles/],
    ['for content updates', sharing({ rules: { updateGroups: ['Shared'], rules: [] } }), /content update group/],
  ])('refuses a group that is %s, and writes nothing', async (_, spec, message, remoteGroups = []) => {
    const project = projectWithRemotePaths(spec);
    makeRemote(project, ...remoteGroups);
    const before = project.stamps();
    await expect(fix(project)).rejects.toThrow(message);
    expect(project.stamps()).toEqual(before);
  });

  test('needs --fix, and a valid name', async () => {
    const project = projectWithRemotePaths(sharing());
    await expect(analyze({ project: project.root, group: 'Shared' })).rejects.toThrow('needs --fix');
    await expect(fix(project, ' ')).rejects.toThrow('is empty');
  });
});

describe('analyze --fix', () => {
  test('makes one group for each set of bundles', () => {
    const project = makeProject(terrain());
    expect(project.json('analyze', '--fix', '--strict')).toMatchObject({ status: 0, findings: [] });
    const entries = project.entries();
    expect(entries[DIRT]).toEqual({ group: expect.stringMatching(ISOLATION), address: DIRT, labels: [] });
    expect(entries[GRASS].group).toBe(entries[DIRT].group);
    expect(entries[WATER].group).toMatch(ISOLATION);
    expect(entries[WATER].group).not.toBe(entries[DIRT].group);
    expect(entries[LAVA]).toBeUndefined();
  });

  test('gives its groups the settings of "groups", so that apply has nothing to change', async () => {
    const project = makeProject(sharing({ rules: { groups: [{ name: 'Duplicate*', compression: 'lzma' }] } }));
    await analyze({ project: project.root, fix: true });
    const { groups, entries } = project.addressables();
    expect(Object.assign({}, ...groups[entries[TEXTURE].group].schemas).m_Compression).toBe('2');
  });

  test('refuses to let "groups" make the duplicates of a local bundle remote', async () => {
    const groups = [
      { name: ['One', 'Two'], paths: 'Local' },
      { name: '*', paths: 'Remote' },
    ];
    const { root } = projectWithRemotePaths(sharing({ rules: { groups } }));
    await expect(analyze({ project: root, fix: true })).rejects.toThrow(/local bundle "One".*"paths: Local"/);
  });

  test('says how many bundles it adds for the bytes that it saves', () => {
    const project = makeProject(sharing());
    expect(project.json('analyze', '--fix', '--dry-run').fix).toEqual({ addedBundles: 1, savedBytes: 1000 });
    expect(project.run('analyze', '--fix').stdout).toContain('--fix added 1 bundle and saved 1000 B.');
  });

  test("leaves what wastes less than --min-waste, which overrides the rule file's", () => {
    const assets = { [ONE]: uses(TEXTURE, MATERIAL), [TWO]: uses(TEXTURE, MATERIAL), [MATERIAL]: 'x' };
    const project = makeProject(sharing({ assets, rules: { checks: { 'duplicate-dependency': { minWaste: '1M' } } } }));
    expect(project.run('analyze', '--fix', '--strict')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Not shown: 2 duplicates'),
    });
    project.run('analyze', '--fix', '--min-waste', '0.5KiB');
    expect(Object.keys(project.entries()).sort()).toEqual([ONE, TEXTURE, TWO]);
  });

  test('takes along a small duplicate that its own bundles would lift over the minimum', async () => {
    // ONE and TWO keep their copies of the texture, because they do not refer to the material.
    const [a, b] = ['Assets/A.prefab', 'Assets/B.prefab'];
    const assets = { [a]: uses(MATERIAL), [b]: uses(MATERIAL), [MATERIAL]: uses(TEXTURE).padEnd(2000) };
    const { root } = makeProject(sharing({ assets, groups: { One: [ONE, a], Two: [TWO, b] } }));
    const { changes, findings } = await analyze({ project: root, fix: true, minWaste: 1500 });
    expect(changes.filter(({ kind }) => kind === 'add-entry').map(({ path }) => path)).toEqual([MATERIAL, TEXTURE]);
    expect(findings).toEqual([]);
  });

  test('isolates an atlas and not its sprites, and what a nested prefab uses and not the prefab', async () => {
    const inner = 'Assets/Inner.prefab';
    const spec = atlased({ assets: { [inner]: uses(TEXTURE), [TEXTURE]: '' } });
    for (const path of [ONE, TWO]) spec.assets[path] += nests(inner);
    const project = makeProject(spec);
    expect((await analyze({ project: project.root, fix: true })).findings).toEqual([]);
    expect(Object.keys(project.entries()).sort()).toEqual([ONE, TEXTURE, TWO, ATLAS]);
  });

  test.each([
    [['One', 'Two'], true],
    [['One', DEFAULT_GROUP], false],
  ])('makes its group remote and static only if all its users are: %s', async (names, expected) => {
    const project = makeProject(sharing());
    for (const change of [makeRemote, makeStatic]) change(project, ...names);
    await analyze({ project: project.root, fix: true });
    const { groups, entries } = project.addressables();
    const { m_LoadPath, m_StaticContent } = Object.assign({}, ...groups[entries[TEXTURE].group].schemas);
    expect([m_LoadPath.m_Id.startsWith('https:'), m_StaticContent === '1']).toEqual([expected, expected]);
  });

  test('with --dry-run prints the same, and writes nothing', () => {
    const project = makeProject(terrain());
    const before = project.stamps();
    const planned = project.json('analyze', '--fix', '--dry-run');
    expect(project.run('analyze', '--fix', '--dry-run').stdout).toContain('3 entries to add, 2 groups to create');
    expect(project.stamps()).toEqual(before);
    expect(project.json('analyze', '--fix')).toEqual(planned);
  });

  test('leaves nothing for a second run, for check or for apply, even if the rules own every group', () => {
    const rules = { owns: ['*'], keys: { file: 'Keys.cs' }, rules: [{ glob: 'Assets/Maps/*', group: '${NAME}' }] };
    const project = makeProject(terrain({ rules, sortSettings: true }));
    project.run('apply');
    project.run('analyze', '--fix');
    expect(project.read('Keys.cs')).toContain(DIRT);
    const fixed = project.stamps();
    for (const args of [['analyze', '--fix'], ['check'], ['apply']])
      expect(project.json(...args)).toMatchObject({ status: 0, changes: [], findings: [] });
    expect(project.stamps()).toEqual(fixed);
  });

  test.each([
    ['it', { glob: 'Assets/Art/*.mat' }],
    ['the folder Assets/Art', { glob: 'Assets/Art', type: 'folder' }],
  ])('leaves a duplicate to apply if a rule claims %s', (what, rule) => {
    const project = makeProject(terrain({ rules: { rules: [rule] } }));
    const { changes, findings } = project.json('analyze', '--fix');
    expect(changes).toEqual([]);
    expect(findings.map(({ message }) => message)).toEqual(Array(3).fill(expect.stringContaining(`matches ${what}.`)));
    project.run('apply');
    expect(project.json('analyze', '--fix')).toMatchObject({ changes: [], findings: [] });
  });

  test('isolates an asset that a rule skips, and apply keeps it', () => {
    const rules = { owns: ['Duplicate*'], rules: [{ glob: 'Assets/Art/**', skip: true }] };
    const project = makeProject(terrain({ rules }));
    project.run('analyze', '--fix');
    expect(project.json('apply').changes).toEqual([]);
    expect(project.entries()[WATER].group).toMatch(ISOLATION);
  });

  test('leaves what cannot be an entry, and still isolates what that uses', () => {
    const inResources = 'Assets/Resources/M.mat';
    const project = makeProject(
      sharing({ assets: { [ONE]: uses(inResources), [TWO]: uses(inResources), [inResources]: uses(TEXTURE) } }),
    );
    project.run('analyze', '--fix');
    expect(Object.keys(project.entries()).sort()).toEqual([ONE, TEXTURE, TWO]);
    const { changes, findings } = project.json('analyze', '--fix');
    expect(changes).toEqual([]);
    expect(findings[0].message).toContain('Move it out of Resources');
  });

  test('puts a later duplicate in the group of its set', () => {
    const { assets, groups } = terrain();
    const project = makeProject({
      assets: { ...assets, [ONE]: uses() },
      groups: { ...groups, Ground: ['Assets/Maps/Ground.prefab', ONE] },
    });
    project.run('analyze', '--fix');
    project.add(TEXTURE).write({ [DIRT]: uses(TEXTURE), [ONE]: uses(TEXTURE) });
    expect(project.json('analyze', '--fix').changes).toMatchObject([
      { kind: 'add-entry', path: TEXTURE, after: { group: project.entries()[DIRT].group } },
    ]);
  });

  test('packs its groups together, whatever the default group does', () => {
    const spec = terrain();
    const project = makeProject({ ...spec, groups: { ...spec.groups, [DEFAULT_GROUP]: { bundleMode: 1 } } });
    project.run('analyze', '--fix');
    const { groups, entries } = project.addressables();
    expect(groups[entries[DIRT].group].schemas[0]).toMatchObject({ m_BundleMode: '0', m_IncludeInBuild: '1' });
  });

  test('gives the GUID as the address where the path would fail the build', () => {
    const odd = 'Assets/[old] T.png';
    const project = makeProject(sharing({ assets: { [ONE]: uses(odd), [TWO]: uses(odd), [odd]: '' } }));
    project.run('analyze', '--fix');
    expect(project.entries()[odd].address).toBe(guidOf(odd));
  });

  test('ends in the same bytes in another clone, also after a run that stopped short of the settings', () => {
    const [whole, stopped] = [makeProject(terrain()), makeProject(terrain())];
    const settings = stopped.read(SETTINGS);
    for (const project of [whole, stopped]) project.run('analyze', '--fix');
    stopped.write({ [SETTINGS]: settings }).run('analyze', '--fix');
    expect(stopped.contents()).toEqual(whole.contents());
  });
});
