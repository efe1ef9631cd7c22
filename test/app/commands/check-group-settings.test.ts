import { expect, test } from 'vitest';
import { bundleSchema, groupState, LOCAL, REMOTE } from '../../support/group-states.js';
import { schemaFile, SETTINGS } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { A, B } from '../../support/samples.js';

const rules = 'rules: [{wildcard: Assets/UI/*.png, group: UI}]';

test('a change to a schema or to the settings alone is checked, and an old problem does not block a commit', () => {
  const project = makeProject(groupState({ schemas: [bundleSchema(REMOTE)], rules, assets: [A] })).commit();
  const staged = () => {
    project.git('add', '-A');
    return project.json('check', '--staged');
  };

  project.edit(SETTINGS, /https:.*\]/, '<undefined>');
  expect(staged()).toMatchObject({ status: 0, ids: ['remote-not-configured'] });
  project.commit();

  project.edit(schemaFile('UI'), REMOTE.build, LOCAL.build);
  expect(staged()).toMatchObject({ status: 1, ids: ['invalid-group-settings'] });
  expect(project.json('check', '--since', 'HEAD').ids).toEqual(['invalid-group-settings']);
  project.commit();

  project.add(B);
  expect(project.json('apply').ids).toEqual(['invalid-group-settings', 'remote-not-configured']);
  expect(staged()).toMatchObject({ status: 0, ids: [] });
});

test('a schema that cannot be read is named as not checked', () => {
  const { status, stdout } = makeProject(groupState({ schemas: ['\0binary'], rules })).run('check');
  expect(stdout).toContain('the settings of "UI" (a schema file cannot be read)');
  expect(status).toBe(0);
});
