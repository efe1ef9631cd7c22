// An asset that is absent has not been deleted.
import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';
import { makeProject, scratchFolder, TestProject } from '../../support/project.js';
import { DATA } from '../../support/project-files.js';
import { A, claim } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';
import { addressesBecome, startWatch } from '../../support/watching.js';

const HIDDEN = 'Assets/Maps/m.png';
const maps = () => committedProject({ assets: [A, HIDDEN], rules: { ...claim({ group: 'All' }), owns: ['All'] } });
const hideMaps = (project) => project.git('sparse-checkout', 'set', 'Assets/UI', DATA, 'Packages', 'ProjectSettings');

test('under watch, what a sparse checkout hides keeps its entry, and what is deleted does not', async () => {
  const project = maps();
  const watcher = await startWatch(project);
  hideMaps(project);
  await watcher.catchUp();
  await addressesBecome(project.remove(A), { [guidOf(HIDDEN)]: HIDDEN });
});

test.each([[['apply', '--since', 'HEAD']], [['check', '--staged', '--fix']], [['clean', '--dangling']]])(
  '%j keeps it too',
  (args) => {
    const project = maps();
    hideMaps(project);
    expect(project.json(...args)).toMatchObject({ status: 0, changes: [] });
  },
);

test('the entry of a folder that it hides stays, although the .meta file is left on disk', async () => {
  const project = committedProject({
    assets: [A, HIDDEN],
    rules: { rules: [{ glob: 'Assets/Maps' }, { glob: 'Assets/UI/*.png' }] },
  });
  const watcher = await startWatch(project);
  hideMaps(project);
  await watcher.catchUp();
  expect(project.entries()[guidOf('Assets/Maps')]?.address).toBe('Assets/Maps');
});

test('so does that of a folder that moves out of sight', () => {
  const project = committedProject({ assets: [A, HIDDEN], rules: { rules: [{ glob: 'Assets/Map*' }] } });
  hideMaps(project.move('Assets/Maps', 'Assets/Maps2').commit());
  expect(project.json('apply', '--since', 'HEAD~').changes).toEqual([]);
});

test('clean names the sparse checkout as the cause, and no baseline is written in one', () => {
  const project = maps();
  hideMaps(project);
  const message = expect.stringMatching(/sparse checkout leaves out .*Assets\/Maps\/m\.png/);
  expect(project.json('clean', '--dangling').findings).toMatchObject([{ message }]);
  for (const command of ['check', 'analyze'])
    expect(project.json(command, '--write-baseline')).toMatchObject({ status: 2, error: { message } });
  expect(project.exists('addrules-baseline.json')).toBe(false);
});

test('so does a submodule that is emptied under watch', async () => {
  const library = new TestProject(scratchFolder())
    .write({ 'm.png': '', 'm.png.meta': metaText(guidOf(HIDDEN)) })
    .commit();
  const project = committedProject({ assets: [A], rules: claim() });
  project.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', library.root, 'Assets/Maps');
  project.run('apply');
  const watcher = await startWatch(project.commit());
  project.git('submodule', '-q', 'deinit', '-f', 'Assets/Maps');
  await watcher.catchUp();
  expect(project.entries()[guidOf(HIDDEN)].address).toBe(HIDDEN);
});

const [ART, IN_ART] = ['com.acme.art', 'Packages/com.acme.art/a.png'];
const withPackage = (version, rest = {}) => ({
  assets: [A],
  rules: { rules: [{ wildcard: 'Assets/*.png' }, { wildcard: `Packages/${ART}/*.png` }] },
  ...rest,
  files: { 'Packages/manifest.json': JSON.stringify({ dependencies: { [ART]: version } }), ...rest.files },
});
const packageAt = (folder) => ({ [`${folder}/package.json`]: JSON.stringify({ name: ART }) });

test.each(['Local/art', '../art'])('an asset that moves into the file: package %s keeps its entry', (folder) => {
  const project = committedProject(withPackage(`file:../${folder}`, { files: packageAt(folder), subfolder: 'Game' }));
  project.move(A, `${folder}/a.png`);
  expect(project.json('apply', '--since', 'HEAD').changes).toMatchObject([
    { kind: 'update-entry', path: IN_ART, after: { address: IN_ART } },
  ]);
  expect(project.json('check')).toMatchObject({ changes: [], ids: ['unused-rule'] });
});

const CACHE = { 'Library/PackageCache/com.unity.addressables@2.3.16/package.json': '{}' };
const inPackage = (folder) => ({
  ...CACHE,
  ...packageAt(folder),
  [`${folder}/Deep/a.png`]: '',
  [`${folder}/Deep/a.png.meta`]: metaText(guidOf(IN_ART)),
});

test.each(['Local/art', '../art'])('clean keeps what a sparse checkout hides of the file: package %s', (folder) => {
  const project = committedProject(withPackage(`file:../${folder}`, { files: inPackage(folder), subfolder: 'Game' }));
  project.git('-C', '..', 'sparse-checkout', 'set', '--no-cone', '/*', '!Deep/');
  expect(project.json('clean', '--dangling')).toMatchObject({
    changes: [],
    findings: [{ message: expect.stringContaining(`${folder}/Deep/a.png`) }],
  });
});

test('a manifest that cannot be read removes no entry of a package', async () => {
  const project = makeProject(withPackage('file:../Local/art', { files: inPackage('Local/art') }));
  const watcher = await startWatch(project);
  project.edit('Packages/manifest.json', /\}$/, '');
  await watcher.catchUp();
  expect(Object.keys(project.entries())).toContain('Local/art/Deep/a.png');
  expect(project.json('clean', '--dangling')).toMatchObject({
    changes: [],
    findings: [{ message: expect.stringContaining('manifest.json cannot be read') }],
  });
});

test('a file: package is found while the lock file still names the version from the registry', () => {
  const lock = JSON.stringify({ dependencies: { [ART]: { version: '1.0.0', source: 'registry' } } });
  const files = {
    ...packageAt('Local/art'),
    ...packageAt(`Library/PackageCache/${ART}@1.0.0`),
    'Packages/packages-lock.json': lock,
  };
  const project = committedProject(withPackage('file:../Local/art', { files })).move(A, 'Local/art/a.png');
  expect(project.json('apply', '--since', 'HEAD').changes).toMatchObject([{ kind: 'update-entry', path: IN_ART }]);
});

test('an old copy in the cache does not stand in for a file: package that is not on disk', () => {
  const files = { ...CACHE, ...packageAt(`Library/PackageCache/${ART}@1.0.0`) };
  const project = makeProject(withPackage('file:../Local/art', { files, groups: { Art: [IN_ART] } }));
  expect(project.json('clean', '--dangling')).toMatchObject({ changes: [], ids: ['dangling-entry'] });
});

test('only a rule that names a cached package reaches it', () => {
  const folder = `Library/PackageCache/${ART}@1.0.0`;
  const files = { ...packageAt(folder), [`${folder}/a.png`]: '', [`${folder}/a.png.meta`]: metaText(guidOf(IN_ART)) };
  const paths = (rest) =>
    makeProject(withPackage('1.0.0', { files, ...rest }))
      .json('apply')
      .changes.map(({ path }) => path);
  expect(paths().sort()).toEqual([A, IN_ART]);
  expect(paths({ rules: { rules: [{ wildcard: '*.png' }] } })).toEqual([A]);
});

test('a package that is not fetched is named, and nothing of it changes', () => {
  const project = makeProject(withPackage('1.0.0', { groups: { 'Default Local Group': [A, IN_ART] } }));
  const { changes, findings } = project.json('apply');
  expect([changes, findings]).toMatchObject([[], [{ message: expect.stringMatching(/com\.acme\.art.*not on disk/) }]]);
  expect(project.json('clean', '--dangling').changes).toEqual([]);
});
