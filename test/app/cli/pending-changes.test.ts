import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { A, B, claim } from '../../support/samples.js';

test('the text of check names each pending change once, and the other formats have a finding for each', () => {
  const project = makeProject({ assets: [A, B], groups: { UI: [] }, rules: claim({ group: 'UI' }) });
  const { status, stdout } = project.run('check');
  expect(status).toBe(1);
  for (const path of [A, B]) expect(stdout.split('\n').filter((line) => line.includes(path))).toHaveLength(1);
  expect(stdout.match(/^error .*/gm)).toEqual([
    'error out-of-date: The Addressables files do not follow the rules yet. They need 2 changes, listed above. Run "addrules apply".',
  ]);

  const { changes, findings } = JSON.parse(project.run('check', '--json').stdout);
  expect(changes).toHaveLength(2);
  expect(findings).toMatchObject([A, B].map((path) => ({ id: 'out-of-date', paths: [path] })));
  expect(JSON.parse(project.run('check', '--format', 'sarif').stdout).runs[0].results).toHaveLength(2);
  expect(project.run('check', '--format', 'github').stdout.match(/title=out-of-date/g)).toHaveLength(2);
});

test('the one message keeps the hints that the list of changes does not have', () => {
  const project = makeProject({ assets: [A, B], groups: { Renamed: [A, B] }, rules: claim({ group: 'UI' }) });
  expect(project.run('check').stdout).toMatch(
    /^error out-of-date: .* listed above\. All entries of "Renamed" .* instead\. Run "addrules apply"\.$/m,
  );
});
