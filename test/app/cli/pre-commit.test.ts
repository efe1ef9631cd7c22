// With the environment that pre-commit gives a hook. test/soak has the real pre-commit.
import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';

const STALE = 'Assets/UI/stale.png';
const withOldProblem = () => committedProject().add(STALE).commit();
const hook = (project, env, ...files) =>
  project.runWith({ env: { PRE_COMMIT: '1', ...env } }, 'check', '--staged', ...files);
const range = (from, to) => ({ PRE_COMMIT_FROM_REF: from, PRE_COMMIT_TO_REF: to });
const FAILED = { status: 1, stdout: expect.stringContaining(STALE) };

test('with nothing staged, the whole project is checked, but not for a commit', () => {
  const project = withOldProblem();
  expect(hook(project, {})).toMatchObject(FAILED);
  expect(hook(project, { GIT_INDEX_FILE: '.git/index' }).status).toBe(0);
});

test('with something staged, --all-files shows by a file that is not', () => {
  const project = withOldProblem().write({ '.pre-commit-config.yaml': '' });
  project.git('add', '-A');
  expect(hook(project, {}, '.pre-commit-config.yaml').status).toBe(0);
  expect(hook(project, {}, '.pre-commit-config.yaml', 'ProjectSettings/ProjectVersion.txt')).toMatchObject(FAILED);
});

test('--from-ref checks that range, which must be checked out', () => {
  const project = withOldProblem().commit('Empty');
  expect(hook(project, range('HEAD~2', 'HEAD'))).toMatchObject(FAILED);
  expect(hook(project, range('HEAD~1', 'HEAD')).status).toBe(0);
  project.git('checkout', '-q', 'HEAD~2');
  expect(hook(project, range('HEAD', 'main'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Check it out'),
  });
});
