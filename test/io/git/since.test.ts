import { expect, test } from 'vitest';
import { committedProject } from '../../support/git-project.js';
import { A, B } from '../../support/samples.js';

const summary = ({ changes }) => changes.map(({ kind, path }) => `${kind} ${path}`).sort();

function pullRequest(spec) {
  const project = committedProject(spec).add('Assets/UI/old-fault.png').commit();
  project.git('branch', 'work');
  project.remove(B).commit('Later on main').git('checkout', '-q', 'work');
  return project.add('Assets/UI/committed.png').remove(A).commit().add('Assets/UI/untracked.png');
}

test.each([{}, { subfolder: 'Game' }])('it compares the working folder with the merge base: %j', (spec) => {
  const project = pullRequest(spec);
  const expected = ['add-entry Assets/UI/committed.png', 'add-entry Assets/UI/untracked.png', `remove-entry ${A}`];
  const checked = project.json('check', '--since', 'main');
  expect([checked.status, summary(checked)]).toEqual([1, expected]);
  expect(checked.findings[0].message).toContain('addrules apply --since main');
  expect(summary(project.json('apply', '--since', 'main'))).toEqual(expected);
  expect(project.json('check', '--since', 'main')).toMatchObject({ status: 0, findings: [] });
  expect(summary(project.json('check'))).toEqual(['add-entry Assets/UI/old-fault.png']);
});

test('paths narrow it', () => {
  expect(summary(pullRequest().json('apply', '--since', 'main', 'Assets/UI/committed.png'))).toEqual([
    'add-entry Assets/UI/committed.png',
  ]);
});

test('plain apply removes no entry of a deleted asset', () => {
  expect(summary(pullRequest().json('apply'))).not.toContain(`remove-entry ${A}`);
});

test.each(['nowhere', '--all'])('the ref %s is a clear error', (ref) => {
  expect(committedProject().json('check', `--since=${ref}`)).toMatchObject({
    status: 2,
    error: { message: expect.stringContaining(`cannot find the commit "${ref}"`) },
  });
});
