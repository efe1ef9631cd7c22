import { describe, expect, test } from 'vitest';
import { groupFile } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { A, B } from '../../support/samples.js';

test.each([
  ['stays if somebody took a label off it', [], [A]],
  ['goes if only the rules changed it', ['own'], []],
])('the entry of a deleted asset %s', (_, labels, remaining) => {
  const rules = { rules: [{ glob: 'Assets/UI/*', group: 'UI', labels: ['ui'] }] };
  const withLabels = (names) =>
    makeProject({ assets: [A], groups: { UI: [{ path: A, labels: names }] }, rules, labels: ['own', 'ui'] });
  const project = withLabels(['own']).commit();
  project.write({ [groupFile('UI')]: withLabels([...labels, 'ui']).read(groupFile('UI')) }).remove(A);
  project.run('apply', '--since', 'HEAD');
  expect(Object.values(project.entries()).map(({ address }) => address)).toEqual(remaining);
});

describe('a run on one asset chooses the group template that a full run would', () => {
  const templates = { Separate: { bundleMode: 1 }, ByLabel: { bundleMode: 2 } };
  const projectWith = (secondRule, groups = {}) =>
    makeProject({
      assets: [A, B],
      groups,
      templates,
      rules: {
        allowGroupCreation: true,
        rules: [
          { glob: A, group: 'UI', template: 'Separate' },
          { glob: B, group: 'UI', ...secondRule },
        ],
      },
    });
  const bundleMode = (project) =>
    project.addressables().groups.UI.schemas.find((schema) => schema.m_BundleMode).m_BundleMode;

  test.each([[{}], [{ template: 'ByLabel' }]])('for a new group, if its own rule has %j', (secondRule) => {
    const project = projectWith(secondRule);
    project.run('apply', B);
    expect(bundleMode(project)).toBe('1');
  });

  test('for an existing group, under templateMode: always', () => {
    const project = projectWith(
      { template: 'ByLabel', templateMode: 'always' },
      { UI: { entries: [A], bundleMode: 1 } },
    );
    project.run('apply', B);
    expect(project.entries()[B].group).toBe('UI');
    expect(bundleMode(project)).toBe('1');
  });
});
