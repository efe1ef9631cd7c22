import { describe, expect, test } from 'vitest';
import { groupFile, schemaFile } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { A, B } from '../../support/samples.js';

const uiRules = (allowGroupCreation) =>
  `allowGroupCreation: ${allowGroupCreation}\nrules:\n  - {glob: Assets/UI/*, group: UI}\n`;
const rename = (project) =>
  project
    .edit(groupFile('UI'), 'm_GroupName: UI', 'm_GroupName: Menus')
    .edit(groupFile('UI'), 'm_Name: UI', 'm_Name: Menus')
    .move(groupFile('UI'), groupFile('Menus'));
const renameWithSchemas = (project) => {
  for (const type of ['BundledAssetGroupSchema', 'ContentUpdateGroupSchema'])
    project.move(schemaFile('UI', type), schemaFile('Menus', type));
  return rename(project);
};
const RENAMED = expect.objectContaining({
  id: 'missing-group',
  file: 'addrules.yaml',
  line: 3,
  message: expect.stringMatching(/2 entries.* now in "Menus".*change "group" to "Menus".*addrules.yaml:3/),
});

describe('a group that is renamed in Unity', () => {
  test('is named, with the line to edit, and no advice to create the old one', () => {
    const project = renameWithSchemas(makeProject({ assets: [A, B], groups: { UI: [A, B] }, rules: uiRules(false) }));
    const { findings } = project.json('check');
    expect(findings).toEqual([RENAMED]);
    expect(findings[0].message).not.toContain('allowGroupCreation');
    project.edit('addrules.yaml', 'group: UI', 'group: Menus');
    expect(project.json('check')).toMatchObject({ changes: [], findings: [] });
  });

  test('is not created again if we made it, even for a new asset alone, until --force', () => {
    const project = makeProject({ assets: [A, B], rules: uiRules(true) });
    project.run('apply');
    renameWithSchemas(project).add('Assets/UI/c.png');
    expect(project.json('apply')).toMatchObject({ changes: [], findings: [RENAMED] });
    expect(project.json('apply', 'Assets/UI/c.png')).toMatchObject({ changes: [], findings: [RENAMED] });
    project.run('apply', '--force');
    expect(project.entries()[A].group).toBe('UI');
  });

  test('is not created again by the hook, whoever made it', () => {
    const project = makeProject({ assets: [A, B], groups: { UI: [A, B] }, rules: uiRules(true) }).commit();
    renameWithSchemas(project).git('add', '-A');
    expect(project.json('check', '--staged', '--fix')).toMatchObject({ status: 1, findings: [RENAMED] });
    expect(project.entries()[A].group).toBe('Menus');
  });

  test('is not created again if its schema files have the old name', () => {
    const project = rename(makeProject({ assets: [A, B], groups: { UI: [A, B] }, rules: uiRules(true) }));
    expect(project.json('apply')).toMatchObject({ changes: [], findings: [RENAMED] });
  });

  test('leaves its old name free once a rule uses the new one', () => {
    const project = makeProject({ assets: [A, B], rules: uiRules(true) });
    project.run('apply');
    rename(project).edit('addrules.yaml', 'rules:\n', `rules:\n  - {glob: ${A}, group: Menus}\n`);
    expect(project.run('apply').status).toBe(0);
    expect(project.entries()).toMatchObject({ [A]: { group: 'Menus' }, [B]: { group: 'UI' } });
  });
});

test.each([
  ['${PATH[2]}', 'caves'],
  ['Level ${PATH[2]}', 'Level caves'],
])('with the group %s, a folder that changes its letter case keeps its group', (template, group) => {
  const rules = { allowGroupCreation: true, owns: '*', rules: [{ glob: 'Assets/Levels/*/*', group: template }] };
  const project = makeProject({ assets: ['Assets/Levels/caves/a.png'], rules });
  project.run('apply');
  project.move('Assets/Levels/caves', 'Assets/Levels/Caves').add('Assets/Levels/Caves/b.png');
  expect(project.json('apply').ids).toEqual([]);
  expect(project.entries()).toMatchObject({
    'Assets/Levels/Caves/a.png': { group, address: 'Assets/Levels/Caves/a.png' },
    'Assets/Levels/Caves/b.png': { group },
  });
  expect(project.json('check')).toMatchObject({ changes: [], findings: [] });
});
