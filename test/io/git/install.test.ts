import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';
import { ENV, scratchFolder, TestProject } from '../../support/project.js';
import { groupFile } from '../../support/project-files.js';
import { A } from '../../support/samples.js';
import { guidOf } from '../../support/unity-text.js';

const C = 'Assets/UI/c.png';
const installed = (project) => (expect(project.run('install').status).toBe(0), project);
const BLOCKED = { status: 1, stderr: expect.stringContaining('addrules check --staged --fix') };

function addHook(project, file, text) {
  chmodSync(project.write({ [file]: text }).path(file), 0o755);
  return project;
}

function expectBlockedMendedAndLetThrough(project) {
  project.add(C).git('add', '-A');
  expect(project.tryGit('commit', '-m', 'Add')).toMatchObject(BLOCKED);
  project.run('check', '--staged', '--fix');
  project.git('commit', '-m', 'Add');
  expect(project.git('show', `HEAD:./${groupFile('UI')}`)).toContain(guidOf(C));
  expect(project.git('status', '--porcelain')).toBe('');
}

test.each([{}, { subfolder: "Bob's $game" }])('a commit is blocked, mended and let through: %j', (spec) => {
  expectBlockedMendedAndLetThrough(installed(committedProject(spec)));
});

test('in a linked work tree too', () => {
  const tree = join(scratchFolder(), 'tree');
  installed(committedProject({ subfolder: 'Game' })).git('worktree', 'add', '-q', tree);
  expectBlockedMendedAndLetThrough(new TestProject(join(tree, 'Game')));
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
])('a hook with --fix mends %s, and leaves a clean folder', (_, args) => {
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
  expectBlockedMendedAndLetThrough(project);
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
  expectBlockedMendedAndLetThrough(installed(project));
  expect(project.read('tools/hooks/pre-commit')).not.toContain(dirname(process.execPath));
  expect(project.exists('.git/hooks/pre-commit')).toBe(false);
});

test('the hook needs neither addrules nor node on the PATH', () => {
  const project = installed(committedProject()).add(C);
  project.git('add', '-A');
  const holdsGit = (folder) => ['git', 'git.exe'].some((name) => existsSync(join(folder, name)));
  const PATH = process.env.PATH.split(delimiter).filter(holdsGit).join(delimiter);
  const options = { cwd: project.root, env: { ...ENV, PATH }, encoding: 'utf8' };
  expect(spawnSync('git', ['commit', '-m', 'Add'], options)).toMatchObject(BLOCKED);
});
