// The real pre-commit installs our hook from a git URL. Its versions use npm in different ways, so .ci/run gets two.
import { cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { committedProject } from '../support/git-project.js';
import { ENV, REPOSITORY, scratchFolder, TestProject } from '../support/project.js';
import { runProgram } from '../support/run-program.js';
import { describeWith } from './runners.js';

const INSTALL_TIME = 600_000;

/** A repository with today's source, and nothing that is built. */
function hookRepository() {
  const source = new TestProject(scratchFolder());
  const isSource = (path) => !/^(?:\.git|node_modules|dist|release|test)$/.test(relative(REPOSITORY, path));
  cpSync(REPOSITORY, source.root, { recursive: true, filter: isSource });
  source.commit();
  return { repo: pathToFileURL(source.root).href, rev: source.git('rev-parse', 'HEAD').trim() };
}

function runnerIn(project) {
  // npm may need the certificates to reach its registry.
  const { NODE_EXTRA_CA_CERTS } = process.env;
  const env = { ...ENV, NODE_EXTRA_CA_CERTS, PRE_COMMIT_HOME: join(scratchFolder(), 'store') };
  return (program, ...args) => {
    const result = runProgram(program, args, { cwd: project.root, env, encoding: 'utf8', timeout: INSTALL_TIME });
    return { status: result.status, output: result.stdout + result.stderr };
  };
}

const passed = { status: 0, output: expect.any(String) };
const failedFor = (text) => ({ status: 1, output: expect.stringContaining(text) });

for (const variable of ['ADDRULES_TEST_OLD_PRE_COMMIT', 'ADDRULES_TEST_PRE_COMMIT']) {
  describeWith(`the pre-commit in ${variable}`, [variable], (preCommit) => {
    test('installs the hook, which blocks a stale commit', { timeout: INSTALL_TIME }, () => {
      const hooks = [{ id: 'addrules', language_version: 'system' }];
      const config = JSON.stringify({ repos: [{ ...hookRepository(), hooks }] });
      const project = committedProject().write({ '.pre-commit-config.yaml': config }).commit();
      const run = runnerIn(project);
      expect(run(preCommit, 'install', '--install-hooks')).toEqual(passed);

      project.add('Assets/UI/stale.png').git('add', '-A');
      expect(run('git', 'commit', '-m', 'Add')).toEqual(failedFor('addrules check --staged --fix'));
      project.git('commit', '--no-verify', '-m', 'Add');

      expect(run(preCommit, 'run', '--all-files')).toEqual(failedFor('stale.png'));
      expect(run(preCommit, 'run', '--from-ref', 'HEAD~1', '--to-ref', 'HEAD')).toEqual(failedFor('stale.png'));
      expect(run('git', 'commit', '--amend', '-m', 'Reworded')).toEqual(passed);
      expect(run('git', 'commit', '--allow-empty', '-m', 'Empty')).toEqual(passed);

      project.write({ 'notes.txt': '' }).git('add', '-A');
      expect(run(preCommit, 'run')).toEqual(passed);
      expect(run(preCommit, 'run', '--all-files')).toEqual(failedFor('stale.png'));
    });

    test.each(['before', 'after'])('keeps the check that "addrules install" sets up %s it', (order) => {
      const project = committedProject().write({ '.pre-commit-config.yaml': 'repos: []\n' }).commit();
      const run = runnerIn(project);
      if (order === 'after') expect(run(preCommit, 'install')).toEqual(passed);
      project.run('install');
      expect(run(preCommit, 'install')).toEqual(passed);
      project.add('Assets/UI/stale.png').git('add', '-A');
      expect(run('git', 'commit', '-m', 'Add')).toEqual(failedFor('addrules check --staged --fix'));
    });
  });
}
