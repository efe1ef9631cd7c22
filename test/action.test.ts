// The steps of the GitHub action, run as GitHub would run them. The step that builds addrules is left out.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { makeRemote } from './pure/analyze/samples.js';
import { jsonCatalog } from './support/build-files.js';
import { committedProject } from './support/git-project.js';
import { ENV, REPOSITORY, scratchFolder } from './support/project.js';
import { runProgram } from './support/run-program.js';
import { A, B } from './support/samples.js';
import { guidOf } from './support/unity-text.js';

const { steps } = parse(readFileSync(join(REPOSITORY, 'action.yml'), 'utf8')).runs;

function runStep(name, project, inputs) {
  const step = steps.find((own) => own.name === name);
  const empty = Object.fromEntries(Object.keys(step.env).map((key) => [key, '']));
  const summary = join(scratchFolder(), 'summary.md');
  const result = runProgram('bash', ['--noprofile', '--norc', '-eo', 'pipefail', '-c', step.run], {
    cwd: project.path('..'),
    env: {
      ...ENV,
      ...empty,
      PROJECT: 'My Game',
      ...inputs,
      GITHUB_ACTION_PATH: REPOSITORY,
      GITHUB_STEP_SUMMARY: summary,
    },
    encoding: 'utf8',
  });
  return { ...result, summary: () => readFileSync(summary, 'utf8') };
}

test.skipIf(process.platform === 'win32')('the check annotates, and a ref is never read as shell code', () => {
  const project = committedProject({ subfolder: 'My Game' });
  const SINCE = 'a;$(exit)"b';
  project.git('branch', SINCE);
  expect(runStep('Check', project, { SINCE, STRICT: '--strict', CONFIG: 'addrules.yaml' }).status).toBe(0);
  project.add('Assets/UI/c.png');
  expect(runStep('Check', project, { SINCE })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('::error file=My Game/Assets/UI/c.png'),
  });
});

test.skipIf(process.platform === 'win32')(
  'the summary shows a lost address, and only a failure to run fails the step',
  () => {
    const project = committedProject({ subfolder: 'My Game' }).move(A, 'Assets/UI/renamed.png');
    project.run('apply');
    const { status, summary } = runStep('Summarise the changes', project, { REF: 'main' });
    expect([status, summary()]).toEqual([0, expect.stringContaining('lost-address')]);
    expect(runStep('Summarise the changes', project, { REF: 'no-such-ref' }).status).not.toBe(0);
  },
);

test('no input is pasted into a script', () => {
  expect(steps.filter(({ run }) => run.includes('${{'))).toEqual([]);
});

test.skipIf(process.platform === 'win32')('only the download budget fails its step, and it uses the build file', () => {
  const project = committedProject({ subfolder: 'My Game' });
  makeRemote(project, 'UI');
  project.commit();

  const BUILD = '--a;$(exit)"b *.json';
  const assets = [A, B].map((path) => ({ internalId: path, keys: [guidOf(path)] }));
  project.write({ [BUILD]: jsonCatalog([{ name: 'ui.bundle', bytes: 10 * 1024 * 1024, assets }]) });
  // This loses an address, which is an error of diff too.
  project.move(A, 'Assets/UI/renamed.png').run('apply');
  const run = (step, MAX_DOWNLOAD, inputs = {}) =>
    runStep(step, project, { REF: 'main', BUILD, MAX_DOWNLOAD, ...inputs });

  const budget = 'Check the download budget';
  expect(run(budget, '1 GiB')).toMatchObject({ status: 0, stdout: '' });
  expect(run(budget, '1MiB')).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::error title=over-budget::/),
  });
  expect(run(budget, '$(echo 1GiB)')).toMatchObject({ status: 1, stderr: expect.stringContaining('$(echo 1GiB)') });
  expect(run(budget, '1MiB', { REF: '' })).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('needs the input diff'),
  });
  const { status, summary } = run('Summarise the changes', '1MiB');
  expect([status, summary()]).toEqual([0, expect.stringContaining('over-budget')]);
});
