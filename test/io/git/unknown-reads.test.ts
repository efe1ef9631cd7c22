// What could not be read is unknown. It never counts as "the asset is gone".
import { renameSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { committedProject, UI_RULES } from '../../support/git-project.js';
import { BIN, ENV, makeProject, scratchFolder, TestProject } from '../../support/project.js';
import { groupFile } from '../../support/project-files.js';
import { runProgram } from '../../support/run-program.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf, metaText } from '../../support/unity-text.js';
import { startWatch } from '../../support/watching.js';

const MAP = 'Assets/Maps/m.png';
const mapFiles = { 'm.png': '', 'm.png.meta': metaText(guidOf(MAP)) };
/** Without a package cache, clean would keep every entry for that reason alone. */
const CACHE = { 'Library/PackageCache/com.unity.addressables@2.3.16/package.json': '{}' };
const inConflict = (text) => `<<<<<<< ours\n${text}=======\n${metaText(guidOf('other'))}>>>>>>> theirs\n`;

/** Runs the command, and expects that it changes no file and gives this reason. */
function expectKept(project, args, reason, env = {}) {
  const before = project.contents();
  const { stdout, stderr } = project.runWith({ env }, ...args);
  expect(project.contents()).toEqual(before);
  expect(stdout + stderr).toMatch(reason);
}

function withAbsentSubmodule(rules = claim(), files = mapFiles) {
  const library = new TestProject(scratchFolder()).write(files).commit();
  const project = committedProject({ assets: [A], rules, files: CACHE });
  project.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', library.root, 'Assets/Maps');
  project.run('apply');
  project.commit().git('submodule', '-q', 'deinit', '-f', 'Assets/Maps');
  return project;
}

describe('git', () => {
  // Git's own switch for its tests. Giving the folder to another user would need root.
  const OTHER_OWNER = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };

  test('refuses the repository: the entries stay, and every command shows its advice', () => {
    const project = withAbsentSubmodule({ ...claim(), released: 'main' });
    const commands = ['clean --dangling', 'check', 'check --staged --fix', 'apply --since HEAD', 'diff', 'install'];
    for (const command of [...commands, 'check --write-baseline'])
      expectKept(project, command.split(' '), /git config --global --add safe\.directory \S*addrules-/, OTHER_OWNER);
  });

  test('a check that passes without git says what it could not see', () => {
    const { status, stdout } = committedProject().runWith({ env: OTHER_OWNER }, 'check');
    expect([status, stdout]).toEqual([0, expect.stringContaining('safe.directory')]);
  });

  test('is missing', () => {
    expectKept(withAbsentSubmodule(), ['clean', '--dangling'], /git was not found/, { PATH: scratchFolder() });
  });

  test('is not needed where there is no repository', () => {
    const project = makeProject({ assets: [A, B], rules: UI_RULES, files: CACHE });
    project.run('apply');
    project.remove(B).runWith({ env: { PATH: scratchFolder() } }, 'clean', '--dangling');
    expect(Object.keys(project.entries())).toEqual([A]);
  });

  test('cannot read its index, until --force', () => {
    const project = withAbsentSubmodule().write({ '.git/index': 'damaged' });
    expectKept(project, ['clean', '--dangling'], /"git ls-files" failed: .*index/);
    expect(project.json('clean', '--dangling', '--force').changes).toHaveLength(1);
  });

  test('fails under watch, while an asset disappears', async () => {
    const project = committedProject();
    const watcher = await startWatch(project);
    project.write({ '.git/index': 'damaged' }).remove(B);
    await watcher.catchUp();
    expect(project.entries()[guidOf(B)].address).toBe('b');
    expect(watcher.findings()).toMatchObject([{ message: expect.stringContaining('"git ls-files" failed') }]);
  });

  test('lacks an object of the earlier commit', () => {
    const project = committedProject();
    const id = project.git('rev-parse', `HEAD:${B}.meta`).trim();
    rmSync(project.remove(B).path(`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`), { force: true });
    expectKept(project, ['apply', '--since', 'HEAD'], /git object \w+ is missing/);
  });

  test('is absent from a downloaded archive, whose submodule is an empty folder', () => {
    expectKept(withAbsentSubmodule().remove('.git'), ['clean', '--dangling'], /submodule Assets\/Maps is not checked/);
  });

  test('under --staged, an absent submodule may hold what uses an asset', () => {
    const prefab = `%YAML 1.1\n--- !u!1 &1\nGameObject:\n  m_Icon: {fileID: 1, guid: ${guidOf(A)}, type: 3}\n`;
    const files = { 'p.prefab': prefab, 'p.prefab.meta': metaText(guidOf('p')) };
    const rule = { glob: 'Assets/UI/*.png', usedBy: 'Assets/**/*.prefab', group: 'Used' };
    const project = withAbsentSubmodule(
      { allowGroupCreation: true, owns: ['Used'], rules: [rule, { glob: B, group: 'Used' }] },
      files,
    );
    expect(project.entries()[A].group).toBe('Used');
    // Another user of the asset comes and goes, so that the commit bears on the entry.
    project.add('Assets/q.prefab', B).write({ 'Assets/q.prefab': prefab }).run('apply');
    project.commit().edit('Assets/q.prefab', guidOf(A), guidOf(B)).git('add', '-u');
    project.run('check', '--staged', '--fix');
    expect(project.entries()[A]?.group).toBe('Used');
  });
});

describe('a link whose target is gone', () => {
  function linked() {
    const shared = new TestProject(scratchFolder()).write({ 'Maps/': '' });
    new TestProject(shared.path('Maps')).write(mapFiles);
    const project = committedProject({ assets: [A], rules: claim(), files: CACHE });
    symlinkSync(shared.path('Maps'), project.path('Assets/Maps'), 'junction');
    project.run('apply');
    return { project: project.commit(), unmount: () => renameSync(shared.path('Maps'), shared.path('Away')) };
  }
  const BROKEN = /Assets\/Maps is a link whose target cannot be reached/;

  test('clean keeps the entries behind it, until the link is deleted', () => {
    const { project, unmount } = linked();
    unmount();
    expectKept(project, ['clean', '--dangling'], BROKEN);
    rmSync(project.path('Assets/Maps'));
    expect(project.json('clean', '--dangling').changes).toHaveLength(1);
  });

  test('watch keeps them', async () => {
    const { project, unmount } = linked();
    const watcher = await startWatch(project);
    unmount();
    project.add('Assets/new.png');
    await watcher.catchUp();
    expect(project.entries()[guidOf(MAP)].address).toBe(MAP);
    expect(watcher.findings()).toMatchObject([{ message: expect.stringMatching(BROKEN) }]);
  });

  test('the bridge keeps them when a moved asset is not found', () => {
    const { project, unmount } = linked();
    unmount();
    const input = JSON.stringify({ protocol: 1, moves: [{ from: MAP, to: 'Assets/Maps/n.png', guid: guidOf(MAP) }] });
    const { stdout } = runProgram(process.execPath, [BIN, 'bridge'], { cwd: project.root, env: ENV, input });
    expect(JSON.parse(stdout.toString()).changes).toEqual([]);
  });

  test('--since keeps the entries of a folder that it replaced', () => {
    const project = committedProject({ assets: [A, MAP], rules: claim() });
    rmSync(project.path('Assets/Maps'), { recursive: true });
    symlinkSync(project.path('../no-such-drive'), project.path('Assets/Maps'), 'junction');
    project.write({ '.gitignore': '/Assets/Maps\n' });
    expectKept(project, ['apply', '--since', 'HEAD'], BROKEN);
  });

  // Windows lets only administrators make the links that git tracks.
  test.skipIf(process.platform === 'win32')('git has checked it out as a text file', () => {
    const { project } = linked();
    project.git('config', 'core.symlinks', 'false');
    rmSync(project.path('Assets/Maps'));
    project.git('checkout', '--', 'Assets/Maps');
    expectKept(project, ['clean', '--dangling'], /checked out the link Assets\/Maps as a text file/);
  });

  test.skipIf(process.platform === 'win32')('a link to one file does not block other removals', () => {
    const project = committedProject({ files: CACHE }).remove(B);
    rmSync(project.path(A));
    symlinkSync('no-such-file', project.path(A));
    expect(project.json('clean', '--dangling').changes).toMatchObject([{ guid: guidOf(B) }]);
  });
});

describe('a .meta file in conflict', () => {
  test('of an asset that was moved and renamed', () => {
    const moved = 'Assets/Other/renamed.png';
    const project = committedProject({ files: CACHE }).move(A, moved);
    project.write({ [`${moved}.meta`]: inConflict(project.read(`${moved}.meta`)) }).git('add', '-A');
    for (const command of ['apply --since HEAD', 'check --staged --fix', 'clean --dangling'])
      expectKept(project, command.split(' '), /renamed\.png/);
  });

  test('in a "file:" package that no rule names', () => {
    const manifest = JSON.stringify({ dependencies: { 'com.acme.art': 'file:../Art' } });
    const project = makeProject({
      groups: { Art: [{ path: MAP, address: 'map' }] },
      files: {
        'Packages/manifest.json': manifest,
        ...CACHE,
        'Art/package.json': '{"name": "com.acme.art"}',
        'Art/m.png': '',
        'Art/m.png.meta': inConflict(mapFiles['m.png.meta']),
      },
    });
    expectKept(project, ['clean', '--dangling'], /Art\/m\.png\.meta has no readable GUID/);
  });

  test('of a group, whose labels then look unused', () => {
    const project = makeProject({ assets: [A], groups: { UI: [{ path: A, labels: ['icons'] }] } });
    const meta = `${groupFile('UI')}.meta`;
    project.write({ [meta]: inConflict(project.read(meta)) });
    expectKept(project, ['clean', '--unused-labels'], /UI\.asset/);
  });
});

describe('the run stops, and removes nothing, at', () => {
  // Root may read everything, and Windows has no file modes, so the failure is simulated.
  const refusing = (name, ending) =>
    `--import=data:text/javascript,${encodeURIComponent(`
      import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const original = fs.${name};
      fs.${name} = (path, ...rest) => {
        if (String(path).endsWith('${ending}')) throw Object.assign(new Error('failed'), { code: 'EIO' });
        return original(path, ...rest);
      };
      syncBuiltinESMExports();`)}`;

  test.each([
    ['a folder that cannot be listed', 'readdirSync', 'Assets/UI'],
    ['a .meta file that cannot be read', 'openSync', 'a.png.meta'],
  ])('%s', (_, name, ending) => {
    const env = { NODE_OPTIONS: refusing(name, ending) };
    expectKept(committedProject({ files: CACHE }), ['clean', '--dangling'], `${ending}: cannot be read (EIO)`, env);
  });

  test('a group file that is too large', () => {
    const project = makeProject({ assets: [A], groups: { UI: [{ path: A, labels: ['icons'] }] } });
    truncateSync(project.path(groupFile('UI')), 300 * 1024 * 1024);
    const message = expect.stringContaining('the limit is 256 MiB');
    expect(project.json('clean', '--unused-labels')).toMatchObject({ status: 2, error: { message } });
  });
});
