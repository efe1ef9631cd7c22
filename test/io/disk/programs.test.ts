import { chmodSync } from 'node:fs';
import { delimiter } from 'node:path';
import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';

// A relative entry makes any system search the working folder, as Windows always does. test/soak has that under Wine.
test.each(['.', '', 'Assets/..'])('a git in the project does not run, even with "%s" on the PATH', (entry) => {
  const planted = '#!/bin/sh\necho > ran\n';
  const project = committedProject().write({ git: planted, 'git.exe': planted });
  chmodSync(project.path('git'), 0o755);
  const env = { PATH: entry + delimiter + process.env.PATH };
  expect(project.runWith({ env }, 'check', '--staged')).toMatchObject({ status: 0, stderr: '' });
  expect(project.exists('ran')).toBe(false);
});

test('without git on the PATH, the message says so', () => {
  const project = committedProject();
  expect(project.runWith({ env: { PATH: project.path('Assets') } }, 'check', '--staged')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git was not found'),
  });
});
