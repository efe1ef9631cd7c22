import { expect, test } from 'vitest';
import { formatSarif } from '../../../src/app/cli/output/sarif.js';
import { committedProject, UI_RULES } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { SETTINGS } from '../../support/project-files.js';
import { A } from '../../support/samples.js';

const finding = (fields) => ({ id: 'lost-address', severity: 'warning', message: 'Lost', paths: [], ...fields });
const uris = ({ runs }) => runs[0].results.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri);

test('the lost address of a deleted asset has a location', () => {
  const project = committedProject({ rules: `${UI_RULES}released: v1\n` });
  project.git('tag', 'v1');
  project.remove(A).run('apply', '--since', 'HEAD');
  const log = JSON.parse(project.run('check', '--format', 'sarif').stdout);
  expect(log.runs[0].results.map(({ ruleId }) => ruleId)).toEqual(['lost-address']);
  expect(project.exists(uris(log)[0])).toBe(true);
});

test('a finding with no file in the repository is shown at its asset, or at the settings', () => {
  const findings = [{ paths: ['Assets/gone.png', A] }, { paths: ['Assets/UI'] }, { file: '../rules.yaml', line: 3 }];
  expect(uris(formatSarif(findings.map(finding), makeProject({ assets: [A] }).root))).toEqual([A, SETTINGS, SETTINGS]);
});

test('beyond 25,000 results, errors and rare ids stay, and the rest are counted', () => {
  const findings = [
    ...Array(25_001).fill(finding({ file: A })),
    finding({ id: 'unused-rule', file: A }),
    finding({ severity: 'error', file: A }),
  ];
  const [{ results, invocations }] = formatSarif(findings, makeProject().root).runs;
  expect([results.length, results[0].level, results[2].ruleId]).toEqual([25_000, 'error', 'unused-rule']);
  expect(invocations[0].toolExecutionNotifications[0].message.text).toContain('3 more findings');
});
