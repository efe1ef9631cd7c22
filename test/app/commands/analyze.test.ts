import { describe, expect, test } from 'vitest';
import { analyze } from '../../../dist/index.js';
import {
  DIRT,
  GRASS,
  LAVA,
  lfsPointer,
  MATERIAL,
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
import { guidOf } from '../../support/unity-text.js';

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
    expect(github.stderr).toContain('Could not see into 1 file');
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
      'Could not see into 2 files (1 not fetched from Git LFS, 1 binary)',
    );
    expect(project.run('analyze', '--verbose').stdout).toContain(`${ONE} (binary)`);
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
    expect(findings.map(({ message }) => message)).toEqual(Array(3).fill(expect.stringContaining(`claims ${what}.`)));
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
    const held = 'Assets/Resources/M.mat';
    const project = makeProject(sharing({ assets: { [ONE]: uses(held), [TWO]: uses(held), [held]: uses(TEXTURE) } }));
    project.run('analyze', '--fix');
    expect(Object.keys(project.entries()).sort()).toEqual([ONE, TEXTURE, TWO]);
    const { changes, findings } = project.json('analyze', '--fix');
    expect(changes).toEqual([]);
    expect(findings[0].message).toContain('Move it out of Resources');
  });

  test('puts a later duplicate in the group of its set', () => {
    const project = makeProject(terrain());
    project.run('analyze', '--fix');
    project.add(TEXTURE).write({ [DIRT]: uses(TEXTURE), 'Assets/Maps/Ground.prefab': uses(DIRT, GRASS, TEXTURE) });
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
