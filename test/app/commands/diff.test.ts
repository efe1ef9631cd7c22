import { createHash } from 'node:crypto';
import { chmodSync, lutimesSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { AddrulesError, diff } from '../../../dist/index.js';
import { workingDiff } from '../../../src/io/git/changed-files.js';
import { Repository } from '../../../src/io/git/repository.js';
import { diffAfter, releasedProject, setEntries } from '../../pure/analyze/diff-table.js';
import {
  ATLAS,
  atlased,
  COIN,
  lfsPointer,
  makeRemote,
  makeStatic,
  MATERIAL,
  nests,
  ONE,
  TEXTURE,
  TWO,
  uses,
} from '../../pure/analyze/samples.js';
import { assetFiles, projectFiles, schemaFile } from '../../support/project-files.js';
import { makeProject, scratchFolder, TestProject } from '../../support/project.js';

const [SPARE, NOTES] = ['Assets/Spare.png', 'Assets/Notes.txt'];
const PIXELS = `\0${'x'.repeat(4999)}`;
const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const pointerTo = (text) => lfsPointer(text.length).replace(/(?<=sha256:)\w+/, sha256(text));

/** Two remote groups. The first has 200 + 200 + 5,000 bytes. */
const shipped = ({ assets = {}, groups = {}, prepare = undefined, ...rest } = {}) => ({
  assets: {
    [ONE]: uses(MATERIAL).padEnd(200),
    [MATERIAL]: uses(TEXTURE).padEnd(200),
    [TEXTURE]: PIXELS,
    [TWO]: uses(),
    [SPARE]: 'x',
    [NOTES]: 'a\nb\n',
    ...assets,
  },
  groups: { One: [ONE], Two: [TWO, NOTES], ...groups },
  prepare: (project) => (makeRemote(project, 'One', 'Two'), prepare?.(project)),
  ...rest,
});
const touch = (file) => (project) => project.edit(file, /$/, '#\n');
const write = (files) => (project) => project.write(files);
const entries = (groups) => (project) => setEntries(project, groups);
const toCrlf =
  (...files) =>
  (project) =>
    files.forEach((file) => project.edit(file, /\n/g, '\r\n'));

describe('the bundles that diff lists', () => {
  test.for([
    ['nothing', shipped(), () => undefined, {}],
    ['a member', shipped(), touch(ONE), { 'changed One': [ONE] }],
    ['a dependency', shipped(), touch(TEXTURE), { 'changed One': [TEXTURE] }],
    ['one of the same size', shipped(), write({ [TEXTURE]: PIXELS.replace('x', 'y') }), { 'changed One': [TEXTURE] }],
    ['import settings', shipped(), touch(`${TEXTURE}.meta`), { 'changed One': [TEXTURE] }],
    ['a label in the Inspector', shipped(), (repo) => repo.edit(`${TEXTURE}.meta`, /$/, 'labels:\n- art\n'), {}],
    ['an asset that no bundle holds', shipped(), touch(SPARE), {}],
    [
      'a shared dependency',
      shipped({ assets: { [TWO]: uses(TEXTURE) } }),
      touch(TEXTURE),
      { 'changed One': [TEXTURE], 'changed Two': [TEXTURE] },
    ],
    [
      'an addressable dependency',
      shipped({ groups: { Two: [TEXTURE] } }),
      touch(TEXTURE),
      { 'changed Two': [TEXTURE] },
    ],
    ['a new reference', shipped(), write({ [TWO]: uses(SPARE) }), { 'changed Two': [TWO] }],
    ['a dropped reference', shipped(), write({ [MATERIAL]: uses() }), { 'changed One': [MATERIAL] }],
    ['a deleted dependency', shipped(), (repo) => repo.remove(MATERIAL), { 'changed One': [MATERIAL] }],
    [
      'a dependency that gets an entry',
      shipped(),
      entries({ Two: [TWO, NOTES, MATERIAL] }),
      { 'changed One': [MATERIAL], 'changed Two': [MATERIAL] },
    ],
    [
      'a group that is emptied',
      shipped(),
      entries({ One: [], Two: [ONE, TWO, NOTES] }),
      { 'removed One': [ONE], 'changed Two': [ONE] },
    ],
    ['a first entry', shipped({ groups: { New: [] } }), entries({ New: [SPARE] }), { 'added New': [SPARE] }],
    ['an address', shipped(), entries({ One: [{ path: ONE, address: 'one' }] }), {}],
    [
      'a moved dependency',
      shipped(),
      (repo) => repo.move(TEXTURE, 'Assets/Art/T.png').move(MATERIAL, 'Assets/Art/M.mat'),
      {},
    ],
    [
      'a moved member, which the bundle names by its path',
      shipped(),
      (repo) => repo.move(ONE, 'Assets/Uno.prefab'),
      { 'changed One': ['Assets/Uno.prefab'] },
    ],
    [
      'the same where it names them by GUID',
      shipped({
        prepare: (repo) => repo.edit(schemaFile('One'), '  m_Timeout', '  m_InternalIdNamingMode: 2\n  m_Timeout'),
      }),
      (repo) => repo.move(ONE, 'Assets/Uno.prefab'),
      {},
    ],
    [
      'the compression',
      shipped(),
      (repo) => repo.edit(schemaFile('One'), 'm_Compression: 1', 'm_Compression: 2'),
      { 'changed One': [schemaFile('One')] },
    ],
    [
      'the packing',
      shipped(),
      (repo) => touch(TWO)(repo).edit(schemaFile('Two'), 'm_BundleMode: 0', 'm_BundleMode: 1'),
      {
        'removed Two': [schemaFile('Two'), TWO],
        [`added Two: ${TWO}`]: [schemaFile('Two'), TWO],
        [`added Two: ${NOTES}`]: [schemaFile('Two')],
      },
    ],
    [
      'a group that is taken out of the build',
      shipped(),
      (repo) => repo.edit(schemaFile('One'), 'm_IncludeInBuild: 1', 'm_IncludeInBuild: 0'),
      { 'removed One': [schemaFile('One')] },
    ],
    ['the timeout', shipped(), (repo) => repo.edit(schemaFile('One'), 'm_Timeout: 0', 'm_Timeout: 9'), {}],
    [
      'one of several in a group',
      shipped({ groups: { Two: { bundleMode: 1, entries: [TWO, NOTES] } } }),
      touch(TWO),
      { [`changed Two: ${TWO}`]: [TWO] },
    ],
    [
      'a nested prefab that has an entry',
      shipped({ assets: { [TWO]: nests(ONE) } }),
      touch(ONE),
      { 'changed One': [ONE], 'changed Two': [ONE] },
    ],
    ['a sprite of an atlas with an entry', atlased({ groups: { UI: [ATLAS] } }), touch(COIN), { 'changed UI': [COIN] }],
    ['a sprite of one without', atlased(), touch(COIN), { 'changed One': [COIN], 'changed Two': [COIN] }],
    [
      'a new sprite in its folder',
      atlased({ groups: { UI: [ATLAS] } }),
      (repo) => repo.add('Assets/Icons/n.png'),
      { 'changed UI': ['Assets/Icons/n.png'] },
    ],
    [
      'an LFS file that is fetched',
      shipped({ assets: { [TEXTURE]: pointerTo(PIXELS) } }),
      write({ [TEXTURE]: PIXELS }),
      {},
    ],
    ['a file that goes into LFS', shipped(), write({ [TEXTURE]: pointerTo(PIXELS) }), {}],
    [
      'a fetched LFS file with references',
      shipped({ assets: { [MATERIAL]: pointerTo(uses(TEXTURE)) } }),
      write({ [MATERIAL]: uses(TEXTURE) }),
      {},
    ],
    [
      'another LFS object of one size',
      shipped({ assets: { [TEXTURE]: pointerTo('a') } }),
      write({ [TEXTURE]: pointerTo('b') }),
      { 'changed One': [TEXTURE] },
    ],
    ["line ends in Unity's own files", shipped(), toCrlf(ONE, `${TEXTURE}.meta`), {}],
    [
      'line ends that git converts, in a moved dependency',
      shipped({ assets: { [ONE]: uses(NOTES) }, groups: { Two: [] }, files: { '.gitattributes': '* text=auto\n' } }),
      (repo) => toCrlf('Assets/N.txt')(repo.move(NOTES, 'Assets/N.txt')),
      {},
    ],
    [
      'line ends that it keeps',
      shipped({ files: { '.gitattributes': '*.txt -text\n' } }),
      toCrlf(NOTES),
      { 'changed Two': [NOTES] },
    ],
    ["a file's mode", shipped(), (repo) => chmodSync(repo.path(TEXTURE), 0o755), {}],
    ['a project in a subfolder', shipped({ subfolder: 'My Game' }), touch(TEXTURE), { 'changed One': [TEXTURE] }],
  ])('%s', async ([, spec, change, expected]) => {
    const { bundles } = await diffAfter(spec, change);
    expect(Object.fromEntries(bundles.map(({ state, name, causes }) => [`${state} ${name}`, causes]))).toEqual(
      expected,
    );
  });
});

describe('diff', () => {
  test('counts only what players download, and a removed bundle at its old size', async () => {
    const assets = { [SPARE]: lfsPointer(777) };
    const groups = { Two: [TWO], Local: [NOTES], Old: [SPARE] };
    const prepare = (project) => (makeStatic(project, 'Two'), makeRemote(project, 'Old'));
    const { bundles, downloadBytes } = await diffAfter(shipped({ assets, groups, prepare }), (project) => {
      for (const file of [MATERIAL, TWO, NOTES]) touch(file)(project);
      project.remove(SPARE);
    });
    expect(downloadBytes).toBe(5402);
    expect(bundles).toMatchObject([
      { name: 'One', group: 'One', state: 'changed', remote: true, static: false, bytes: 5402 },
      { name: 'Old', state: 'removed', bytes: 777 },
      { name: 'Two', remote: true, static: true },
      { name: 'Local', remote: false, static: false },
    ]);
  });

  test('leads with the download and its largest causes, and writes nothing', async () => {
    const assets = {
      [TEXTURE]: lfsPointer(155 * 2 ** 20),
      [TWO]: uses(MATERIAL),
      [MATERIAL]: uses(TEXTURE).padEnd(2046),
    };
    const project = releasedProject(shipped({ assets }));
    for (const file of [MATERIAL, NOTES]) touch(file)(project);
    const before = project.stamps();
    const { status, stdout } = project.run('diff', 'v1');
    expect(status).toBe(0);
    expect(stdout.split('\n').slice(0, 3)).toEqual([
      'Since v1, players download 310 MiB in 2 bundles.',
      `    ${MATERIAL} (2.0 KiB) makes players download 310 MiB, in 2 bundles`,
      `    ${NOTES} (6 B) makes players download 155 MiB, in Two`,
    ]);
    expect(stdout).toContain('These are the sizes of source files');
    expect(await diff({ project: project.root, ref: 'v1' })).toStrictEqual(
      JSON.parse(project.run('diff', 'v1', '--format', 'json').stdout),
    );
    expect([project.stamps(), project.exists('Library')]).toEqual([before, false]);
  });

  test("leaves git's index alone, and takes a file that was only touched for unchanged", async () => {
    const [odd, link] = ['"a\\b\n.txt', 'Assets/Link'];
    const prepare = (repo) => symlinkSync('../ProjectSettings', repo.write({ [odd]: 'x' }).path(link));
    const project = releasedProject(shipped({ subfolder: 'My Game', prepare }));
    for (const file of [TEXTURE, NOTES, odd, link]) lutimesSync(project.path(file), 1000, 1000);
    touch(TWO)(project);
    const index = () => readFileSync(project.path('../.git/index'));
    const before = index();
    expect(await diff({ project: project.root, ref: 'v1' })).toMatchObject({ bundles: [{ causes: [TWO] }], notes: [] });
    expect(await workingDiff(Repository.around(project.root), 'v1')).toMatchObject([{ file: TWO }]);
    expect(index()).toEqual(before);
  });

  test('gives the changes as apply does, and exits with 1 on a lost address', () => {
    const project = releasedProject(shipped({ groups: { Old: [] } }));
    project.write(
      projectFiles(
        shipped({ groups: { One: [{ path: ONE, address: 'one', labels: ['new'] }], Two: [TWO], New: [SPARE] } }),
      ),
    );
    const { status, changes, ids } = project.json('diff', 'v1');
    expect([status, ids]).toEqual([1, ['lost-address', 'lost-address']]);
    expect(changes).toMatchObject([
      { kind: 'add-group', group: 'New', remote: false, packing: 'together' },
      { kind: 'update-group', settings: { paths: { after: 'Local' } } },
      { kind: 'update-group', settings: { paths: { after: 'Local' } } },
      { kind: 'add-label', label: 'new' },
      { kind: 'remove-entry', path: NOTES, before: { group: 'Two' }, after: null },
      { kind: 'update-entry', path: ONE, before: { address: ONE }, after: { address: 'one', labels: ['new'] } },
      { kind: 'add-entry', path: SPARE, before: null },
      { kind: 'remove-group', group: 'Old' },
    ]);
  });

  test('compares with the ref itself, and not with the merge base', async () => {
    const project = releasedProject(shipped());
    project.git('checkout', '-q', '-b', 'hotfix');
    touch(TEXTURE)(project).commit().git('checkout', '-q', 'main');
    expect((await diff({ project: project.root, ref: 'hotfix' })).bundles).toMatchObject([{ causes: [TEXTURE] }]);
  });

  test('takes the highest version of the tags that "released" names', async () => {
    const project = releasedProject(shipped({ rules: 'released: v*\n' }));
    const tags = ['v1.9', 'v1.10', 'v1.10-rc1', 'w9', 'vertical-slice', 'vendor-2', 'live/ios-3', 'live/next'];
    for (const tag of tags) project.git('tag', tag);
    const tagFor = async (ref) => (await diff({ project: project.root, ref })).ref;
    expect(await tagFor(undefined)).toBe('v1.10');
    expect([await tagFor('live/*'), await tagFor('vert*')]).toEqual(['live/ios-3', 'vertical-slice']);
  });

  test('says what a sparse checkout keeps it from comparing', async () => {
    const hidden = 'Assets/Far/a.png';
    const project = releasedProject(shipped({ assets: { [hidden]: 'x' }, groups: { Far: ['Assets/Far'] } }));
    touch(hidden)(project).commit().git('sparse-checkout', 'set', '--no-cone', '/*', '!/Assets/Far/');
    expect(await diff({ project: project.root, ref: 'v1' })).toMatchObject({
      bundles: [],
      findings: [],
      notes: [expect.stringContaining('1 changed file that this sparse checkout leaves out')],
    });
  });

  test.for(['committed', 'uncommitted'])('counts the %s changes of a submodule', async (state) => {
    const [changed, kept] = ['Assets/Art/a.png', 'Assets/Art/b.png'];
    const prepare = (project) => {
      const art = new TestProject(project.path('Assets/Art'));
      art.git('init', '-q');
      art.commit();
    };
    const project = releasedProject(
      shipped({ assets: { [changed]: 'x', [kept]: 'x' }, groups: { One: [changed], Two: [kept] }, prepare }),
    );
    touch(changed)(project);
    if (state === 'committed') new TestProject(project.path('Assets/Art')).commit();
    expect(await diff({ project: project.root, ref: 'v1' })).toMatchObject({
      bundles: [{ name: 'One', causes: [changed] }],
      notes: [expect.stringContaining('submodule Assets/Art')],
    });
  });

  test('says why it cannot compare', async () => {
    const faultOf = async ({ root }, ref) => {
      const error = await diff({ project: root, ref }).catch((thrown) => thrown);
      expect(error).toBeInstanceOf(AddrulesError);
      return error.message;
    };
    expect(await faultOf(makeProject(), 'v1')).toContain('not in a git repository');
    const project = new TestProject(scratchFolder()).write(assetFiles([SPARE])).commit();
    project.git('tag', 'early');
    project.write(projectFiles(shipped())).commit();
    expect(await faultOf(project, 'early')).toContain('At "early" this folder has no Addressables settings');
    expect(await faultOf(project, undefined)).toContain('Name a git ref');
    expect(await faultOf(project, 'v*')).toContain('No tag in this clone matches "v*"');
    for (const ref of ['v9', '', '--output=x', 'early..HEAD', '^HEAD'])
      expect(await faultOf(project, ref)).toContain(`has no tag, branch or commit "${ref}"`);

    const clone = new TestProject(join(scratchFolder(), 'clone'));
    project.git('clone', '-q', '--depth', '1', pathToFileURL(project.root).href, clone.root);
    expect(clone.run('diff', 'early')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('git fetch --unshallow'),
    });
  });
});

describe('diff --format markdown', () => {
  test('stays short however large the change', () => {
    const long = (i) => `${'<|>'.repeat(300)}${i}`;
    const many = (address) => Array.from({ length: 200 }, (_, i) => ({ path: `Assets/${i}.png`, address: address(i) }));
    const assets = Object.fromEntries(many(long).map(({ path }) => [path, 'x']));
    const project = releasedProject(
      shipped({ assets, groups: { One: { bundleMode: 1, entries: many((i) => `a${long(i)}`) } } }),
    );
    setEntries(project, { One: many((i) => `b${long(i)}`) }).write(
      Object.fromEntries(Object.keys(assets).map((path) => [path, 'y'])),
    );
    const { status, stdout } = project.run('diff', 'v1', '--format', 'markdown');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^### Since `v1`, players download 200 B in 200 bundles\n/);
    expect(stdout).toContain('**200 errors: `lost-address`**');
    expect(stdout.length).toBeLessThan(30_000);
  });
});
