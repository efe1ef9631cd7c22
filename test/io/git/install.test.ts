import { chmodSync, existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findProgram } from '../../../src/io/disk/programs.js';
import { committedProject, onBranch, UI_RULES } from '../../support/git-project.js';
import { BIN, ENV, scratchFolder, TestProject } from '../../support/project.js';
import { groupFile } from '../../support/project-files.js';
import { runProgram } from '../../support/run-program.js';
import { A } from '../../support/samples.js';
import { guidOf } from '../../support/unity-text.js';

const C = 'Assets/UI/c.png';
const installed = (project) => (expect(project.run('install').status).toBe(0), project);
const BLOCKED = { status: 1, stderr: expect.stringContaining('addrules check --staged --fix') };

function addHook(project, file, text) {
  chmodSync(project.write({ [file]: text }).path(file), 0o755);
  return project;
}

function expectBlockedFixedAndLetThrough(project) {
  project.add(C).git('add', '-A');
  expect(project.tryGit('commit', '-m', 'Add')).toMatchObject(BLOCKED);
  project.run('check', '--staged', '--fix');
  project.git('commit', '-m', 'Add');
  expect(project.git('show', `HEAD:./${groupFile('UI')}`)).toContain(guidOf(C));
  expect(project.git('status', '--porcelain')).toBe('');
}

test.each([{}, { subfolder: "Bob's $game" }])('a commit is blocked, fixed and let through: %j', (spec) => {
  expectBlockedFixedAndLetThrough(installed(committedProject(spec)));
});

test('in a linked work tree too', () => {
  const tree = join(scratchFolder(), 'tree');
  installed(committedProject({ subfolder: 'Game' })).git('worktree', 'add', '-q', tree);
  expectBlockedFixedAndLetThrough(new TestProject(join(tree, 'Game')));
});

test('a second run changes nothing', () => {
  expect(installed(committedProject()).json('install')).toMatchObject({ status: 0, changes: [] });
});

test.each([
  ['git commit -a', ['-a']],
  ['git commit PATH', [A, `${A}.meta`]],
])('%s is judged by what it commits', (_, args) => {
  const project = installed(committedProject({ subfolder: 'Game' })).remove(A);
  const remedy = 'Run "git add" on your changes, then "addrules check --staged --fix --project Game".';
  expect(project.tryGit('commit', '-m', 'Remove', ...args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(remedy),
  });
});

test.each([
  ['git commit -a', ['-a']],
  ['git commit PATH', [A, `${A}.meta`]],
])('a hook with --fix fixes %s, and leaves a clean folder', (_, args) => {
  const project = installed(committedProject()).edit('.git/hooks/pre-commit', '--staged', '--staged --fix').remove(A);
  project.git('commit', '-m', 'Remove', ...args);
  expect(project.git('show', `HEAD:${groupFile('UI')}`)).not.toContain(guidOf(A));
  expect(project.git('status', '--porcelain')).toBe('');
});

test.each([
  ['a shell script', '#!/bin/sh\necho ran > .git/ran\nexit 0\n'],
  ['another program', "#!/usr/bin/env node\nrequire('fs').writeFileSync('.git/ran', '')\n"],
])('an existing hook still runs: %s', (_, text) => {
  const project = installed(installed(addHook(committedProject(), '.git/hooks/pre-commit', text)));
  expectBlockedFixedAndLetThrough(project);
  expect(project.exists('.git/ran')).toBe(true);
});

// Windows lets only administrators link files.
test.skipIf(process.platform === 'win32')(
  'a script that is linked as several hooks checks only before a commit',
  () => {
    const project = addHook(committedProject(), 'tools/hook', '#!/bin/sh\n');
    for (const name of ['pre-commit', 'post-checkout'])
      symlinkSync('../../tools/hook', project.path(`.git/hooks/${name}`));
    installed(project).add(C).git('add', '-A');
    project.git('checkout', '-q', '-b', 'other');
    expect(project.tryGit('commit', '-m', 'Add')).toMatchObject(BLOCKED);
  },
);

test('core.hooksPath is respected, and a shared hook holds no path of this machine', () => {
  const project = committedProject();
  project.git('config', 'core.hooksPath', 'tools/hooks');
  expectBlockedFixedAndLetThrough(installed(project));
  const afterShebang = project.read('tools/hooks/pre-commit').replace('#!/usr/bin/env sh\n', '');
  expect(afterShebang).not.toContain(dirname(process.execPath));
  expect(project.exists('.git/hooks/pre-commit')).toBe(false);
});

test('the hook needs neither addrules nor node on the PATH', () => {
  const project = installed(committedProject()).add(C);
  project.git('add', '-A');
  const holdsGit = (folder) => ['git', 'git.exe'].some((name) => existsSync(join(folder, name)));
  const PATH = process.env.PATH.split(delimiter).filter(holdsGit).join(delimiter);
  const options = { cwd: project.root, env: { ...ENV, PATH }, encoding: 'utf8' };
  expect(runProgram('git', ['commit', '-m', 'Add'], options)).toMatchObject(BLOCKED);
});

test.each([
  ['CRLF', '#!/bin/sh\r\necho ran > .git/ran\r\n'],
  ['a byte order mark and CRLF', '\ufeff#!/bin/sh\r\necho ran > .git/ran\r\n'],
])('a hook with %s runs afterwards', (_, text) => {
  const project = installed(addHook(committedProject(), '.git/hooks/pre-commit', text));
  expectBlockedFixedAndLetThrough(project);
  expect(project.exists('.git/ran')).toBe(true);
});

test.each(['/dev/null', 'NUL'])('with core.hooksPath=%s, the merge driver is set up all the same', (device) => {
  const project = committedProject();
  project.git('config', 'core.hooksPath', device);
  expect(project.run('install')).toMatchObject({ status: 0, stdout: expect.stringContaining('turns hooks off') });
  expect(project.git('check-attr', 'merge', groupFile('UI'))).toContain('merge: addrules');
  expect(project.git('config', 'merge.addrules.driver')).toContain('addrules/run');
  expect(project.git('status', '--porcelain')).toBe('');
});

test.each(['rules.yaml', '../rules.yaml'])(
  'through a link to the project, the hook names %s as any clone would',
  (file) => {
    const project = committedProject({ subfolder: 'Game' }).write({ [file]: UI_RULES });
    const link = join(scratchFolder(), 'link');
    symlinkSync(project.root, link, 'junction');
    expect(project.run('install', '--project', link, '--config', file).status).toBe(0);
    const config = file === 'rules.yaml' ? 'Game/rules.yaml' : 'rules.yaml';
    expect(project.read('../.git/hooks/pre-commit')).toContain(`--project 'Game' --config '${config}' `);
    expect(project.exists('../.git/addrules/run')).toBe(true);
  },
);

test('the command that the hook prints has quotes that every shell knows', () => {
  const project = installed(committedProject({ subfolder: "Bob's Game" })).add(C);
  project.git('add', '-A');
  const [, command] = /Run "(addrules .*)"\./.exec(project.tryGit('commit', '-m', 'Add').stderr);
  expect(command).toBe('addrules check --staged --fix --project "Bob\'s Game"');
});

// These link files, and make a PATH of links.
describe.skipIf(process.platform === 'win32')('after Node is upgraded, in a client with no Node on its PATH', () => {
  function upgraded() {
    const [tools, stable] = [scratchFolder(), join(scratchFolder(), 'bin')];
    for (const name of ['git', 'sh', 'basename', 'dirname']) symlinkSync(findProgram(name), join(tools, name));
    mkdirSync(stable);
    symlinkSync(process.execPath, join(stable, 'node'));
    const project = committedProject();
    onBranch(project, 'theirs', () => project.add('Assets/UI/theirs.png'));
    onBranch(project, 'ours', () => project.add('Assets/UI/ours.png'));
    runProgram(join(stable, 'node'), [BIN, 'install'], { cwd: project.root, env: ENV });
    project.edit('.git/addrules/run', `node='${process.execPath}'`, "node='/gone/bin/node'");
    const git = (...args) =>
      runProgram('git', args, { cwd: project.root, env: { ...ENV, PATH: tools }, encoding: 'utf8' });
    return { project, git, removeLink: () => new TestProject(stable).remove('node') };
  }

  test('the hook works through the stable link, and without that gives the remedy', () => {
    const { project, git, removeLink } = upgraded();
    project.add(C).git('add', '-A');
    expect(git('commit', '-m', 'Add')).toMatchObject(BLOCKED);
    removeLink();
    expect(git('commit', '-m', 'Add')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Node is no longer at \/gone\/bin\/node.*"addrules install"/),
    });
  });

  test('the merge driver says that it falls back', () => {
    const { git, removeLink } = upgraded();
    removeLink();
    expect(git('merge', '--no-commit', 'theirs').stderr).toMatch(/Node is no longer[^]*as plain text.*UI\.asset/);
  });
});

test('the launcher that 0.1.0 wrote still starts the command', () => {
  const project = installed(committedProject());
  const [node, script] = [process.execPath, BIN].map((path) => path.replaceAll('\\', '/'));
  project.write({ '.git/addrules/run': `node='${node}'\nscript='${script}'\nexec "$node" "$script" "$@"\n` });
  expectBlockedFixedAndLetThrough(project);
});

test('an empty core.hooksPath turns hooks off, and puts none in the project', () => {
  const project = committedProject();
  project.git('config', 'core.hooksPath', '');
  expect(project.json('install')).toMatchObject({ status: 0, hooksOff: true });
  expect(project.git('status', '--porcelain')).toBe('');
});

test('a hook that has lost its execute bit gets it back, and is not set aside', () => {
  const project = installed(committedProject());
  chmodSync(project.path('.git/hooks/pre-commit'), 0o644);
  installed(project).add(C).git('add', '-A');
  expect(project.exists('.git/hooks/pre-commit.before-addrules')).toBe(false);
  expect(project.tryGit('commit', '-m', 'Add')).toMatchObject(BLOCKED);
});

test("a folder in a hook's place is named", () => {
  const project = committedProject().write({ '.git/hooks/pre-commit/lint': '' });
  expect(project.run('install')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/pre-commit: .*a folder has its name/),
  });
});
