// Large projects get caches under Library. Each test compares a run that has them with one that has none.
import { cpSync, readdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { apply } from '../../dist/index.js';
import { intercept } from '../support/intercept.js';
import { makeProject, scratchFolder, TestProject } from '../support/project.js';
import { groupFile } from '../support/project-files.js';
import { claim } from '../support/samples.js';
import { guidOf, metaText } from '../support/unity-text.js';

const CACHES = 'Library/addrules';
const asset = (top, i) => `Assets/T${top}/F${i % 50}/t${top}a${i}.png`;
const assets = [0, 1, 2, 3].flatMap((top) => Array.from({ length: 1300 }, (_, i) => asset(top, i)));
const rules = claim({ group: '${PATH[1]}', simplified: true });
/** A file that changed a moment ago is not trusted to a cache. */
const settle = () => sleep(2100);

function withoutCaches(project, run) {
  renameSync(project.path('Library'), project.path('Library aside'));
  const result = run();
  rmSync(project.path('Library'), { recursive: true, force: true });
  renameSync(project.path('Library aside'), project.path('Library'));
  return result;
}

function expectSame(project, ...args) {
  const result = project.json(...args);
  expect(result).toEqual(withoutCaches(project, () => project.json(...args)));
  return result;
}

function damageCaches(project, damage) {
  for (const name of readdirSync(project.path(CACHES)).filter((own) => own !== '.gitignore')) {
    project.write({ [`${CACHES}/${name}`]: damage(readFileSync(project.path(`${CACHES}/${name}`))) });
  }
}

const DAMAGE = [
  (bytes) => bytes.fill(7, bytes.length >> 1, (bytes.length >> 1) + 500),
  (bytes) => bytes.subarray(0, 30),
  () => '',
];

async function withGuidFolderCache() {
  const project = makeProject({ assets, rules });
  await settle();
  project.run('apply');
  await settle();
  project.run('apply', 'Assets/T0');
  expect(readdirSync(project.path(CACHES)).sort()).toEqual(['.gitignore', 'survey-1']);
  return project;
}

test('apply PATH reads little, and sees all that happened elsewhere', async () => {
  const project = await withGuidFolderCache();
  const opened = [];
  const restore = intercept(['openSync'], (_, [file]) => opened.push(file));
  await apply({ project: project.root, paths: ['Assets/T0/F1'] }).finally(restore);
  expect(opened).toContain(project.path(groupFile('T0')));
  expect(opened.length).toBeLessThan(300);

  const planned = () => expectSame(project, 'apply', '--dry-run', 'Assets/T0');
  const twin = metaText(guidOf(asset(0, 1)));
  expect(planned()).toMatchObject({ changes: [], findings: [] });

  // A .meta file overwritten where it lies, and put right again.
  project.write({ [`${asset(2, 7)}.meta`]: twin });
  expect(planned().ids).toEqual(['duplicate-guid']);
  project.write({ [`${asset(2, 7)}.meta`]: metaText(guidOf(asset(2, 7))) });
  expect(planned().ids).toEqual([]);

  // A copy in a new folder, in a new package, and behind a link.
  const copy = (folder) => ({ [`${folder}/x.png`]: '', [`${folder}/x.png.meta`]: twin });
  project.write(copy('Assets/T3/New/Deep'));
  expect(planned().ids).toEqual(['duplicate-guid']);
  project.remove('Assets/T3/New').write({ ...copy('Packages/art'), 'Packages/art/package.json': '{}' });
  expect(planned().ids).toEqual(['duplicate-guid']);
  symlinkSync(
    new TestProject(scratchFolder()).write(copy('.')).root,
    project.remove('Packages/art').path('Assets/T3/Link'),
    'junction',
  );
  expect(planned().ids).toEqual(['duplicate-guid']);
  project.remove('Assets/T3/Link');

  // An asset moved in from another group, an address that another group has, and a group file edited by hand.
  project
    .move(asset(1, 1), 'Assets/T0/moved.png')
    .add('Assets/T0/t2a2.png')
    .edit(groupFile('T3'), 'm_Address: t3a3\n', 'm_Address: t0a3\n');
  expect(planned()).toMatchObject({
    changes: [{ before: { group: 'T1' } }, { before: null }],
    ids: ['duplicate-address', 'duplicate-address'],
  });

  const expected = new TestProject(scratchFolder());
  cpSync(project.root, expected.root, { recursive: true, filter: (path) => !path.endsWith('Library') });
  for (const own of [project, expected]) own.run('apply', 'Assets/T0');
  expect(project.contents()).toEqual(expected.contents());

  for (const damage of DAMAGE) {
    damageCaches(project, damage);
    expect(planned().ids).toHaveLength(2);
  }
});

test('a tree of old files that takes the place of another is read', async () => {
  const project = await withGuidFolderCache();
  cpSync(project.path('Assets/T2'), project.path('Spare'), { recursive: true });
  project.write({ 'Spare/F7/t2a7.png.meta': metaText(guidOf(asset(0, 1))) });
  await settle();
  project.run('apply');
  renameSync(project.path('Assets/T2'), project.path('Old'));
  renameSync(project.path('Spare'), project.path('Assets/T2'));
  expect(project.json('apply', 'Assets/T0').ids).toEqual(['duplicate-guid']);
});

test('threads, hashes and caches work without what Node 21 to 22.2 lack', async () => {
  const project = makeProject({ assets, rules });
  const older = "import zlib from 'node:zlib'; delete zlib.crc32; delete process.getBuiltinModule;";
  const run = (...args) => project.runWith({ node: ['--import', `data:text/javascript,${older}`] }, 'apply', ...args);
  await settle();
  expect(run()).toMatchObject({ status: 0, stderr: '' });
  expect(readdirSync(project.path(CACHES))).toContain('survey-1');
  project.add('Assets/T0/new.png');
  expect(run('Assets/T0')).toMatchObject({ status: 0, stdout: expect.stringContaining('1 entry added') });
});

test('a group that was not read, and changes before the write, is read after all', async () => {
  const project = (await withGuidFolderCache()).add('Assets/T0/new.png');
  let saved = false;
  const save = () => {
    if (!saved) project.edit(groupFile('T3'), guidOf(asset(3, 3)), guidOf('Assets/T0/new.png'));
    saved = true;
  };
  const { changes } = await apply({ project: project.root, paths: ['Assets/T0'] }).finally(
    intercept(['mkdirSync'], save),
  );
  expect(changes).toMatchObject([{ kind: 'update-entry', before: { group: 'T3' } }]);
});

test('check --staged gives the same from commit to commit, and on another branch', () => {
  const project = makeProject({ assets, rules, files: { '.gitignore': 'Library*\n' } });
  project.run('apply');
  const staged = () => (project.git('add', '-A'), expectSame(project, 'check', '--staged'));
  project.commit().add('Assets/T0/t2a2.png').remove(asset(1, 7)).move(asset(3, 1), 'Assets/T0/moved.png');
  expect(staged().changes).toHaveLength(3);
  expect(readdirSync(project.path(CACHES))).toEqual(expect.arrayContaining(['git-tree-3', 'git-groups-1']));
  expect(project.json('check', '--staged', '--fix').ids).toEqual(['duplicate-address']);

  project
    .commit()
    .remove('Assets/T2')
    .commit()
    .write({ 'Assets/x.png': '', 'Assets/x.png.meta': metaText(guidOf(asset(3, 1))) });
  expect(staged().ids).toEqual(['duplicate-guid']);
  project.git('checkout', '-q', '-b', 'old', 'HEAD~2', '--force');
  project.write({ 'Assets/x.png': '', 'Assets/x.png.meta': metaText(guidOf(asset(2, 1))) });
  expect(staged().findings).toMatchObject([{ id: 'duplicate-guid', paths: [asset(2, 1), 'Assets/x.png'] }]);

  // The commit that the cache describes is gone.
  project.remove('.git').remove('Assets/x.png').commit().add('Assets/T1/new.png');
  expect(staged().changes).toHaveLength(1);
  for (const damage of DAMAGE) {
    damageCaches(project, damage);
    expect(project.json('check', '--staged').changes).toMatchObject([{ path: 'Assets/T1/new.png' }]);
  }
});
