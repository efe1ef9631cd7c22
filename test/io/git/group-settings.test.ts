// `groups` in the modes that use git: --staged, --since, diff and merges.
import { expect, test } from 'vitest';
import { committedProject, onBranch, UI_RULES } from '../../support/git-project.js';
import { makeProject } from '../../support/project.js';
import { DEFAULT_GROUP, groupFile, projectFiles, schemaFile, SETTINGS } from '../../support/project-files.js';
import { A, B } from '../../support/samples.js';
import { guidOf } from '../../support/unity-text.js';

const RULES = 'addrules.yaml';
const SCHEMA = schemaFile('Music');
const UPDATE_SCHEMA = schemaFile('Music', 'ContentUpdateGroupSchema');
const withGroups = (...lines) =>
  `${UI_RULES}groups:\n  - name: Music\n${lines.map((line) => `    ${line}\n`).join('')}`;
const spec = { groups: { Music: [] }, rules: withGroups('packing: separately') };

const settingsIn = ({ changes }) => changes.flatMap(({ group, settings }) => (settings ? { group, ...settings } : []));
const PACKING = { group: 'Music', packing: { before: 'together', after: 'separately' } };
const packTogether = (project) => project.edit(SCHEMA, 'm_BundleMode: 1', 'm_BundleMode: 0');

function checkStaged(project, ...args) {
  project.git('add', '-A');
  return project.json('check', '--staged', ...args);
}

function withoutUpdateSchema(project) {
  return project.remove(UPDATE_SCHEMA).edit(groupFile('Music'), new RegExp(`.*${guidOf(UPDATE_SCHEMA)}.*\n`), '');
}

test('a change to a schema file alone is checked, and both ways out are offered', () => {
  const project = packTogether(committedProject(spec));
  expect(settingsIn(project.json('check', '--since', 'HEAD'))).toEqual([PACKING]);
  expect(checkStaged(project)).toMatchObject({ status: 1, ids: ['out-of-date'] });
  const { stdout } = project.run('check', '--staged');
  expect(stdout).toContain('~ packing together -> separately');
  expect(stdout).toContain(
    `Run "addrules check --staged --fix". Or, to keep a group's settings as they are, edit ${RULES}:6.`,
  );
  expect(stdout).not.toContain('m_BundleMode');
});

test('a difference from an earlier commit blocks no other change, but a new one does', () => {
  const project = packTogether(committedProject(spec)).commit();
  project.edit(SCHEMA, 'm_Timeout: 0', 'm_Timeout: 5');
  expect(checkStaged(project)).toMatchObject({ status: 0, changes: [] });
  project.edit(RULES, 'rules:\n', 'rules:\n  - {wildcard: Assets/UI/a.png, group: UI, simplified: true}\n');
  expect(settingsIn(checkStaged(project))).toEqual([]);
  project.edit(RULES, 'packing: separately', 'packing: by-label');
  expect(settingsIn(checkStaged(project))).toEqual([
    { ...PACKING, packing: { before: 'together', after: 'by-label' } },
  ]);
});

test('a commit may correct settings that the planner refused before', () => {
  const project = committedProject(spec).write({ [RULES]: withGroups('paths: Nowhere') });
  project.commit().write({ [RULES]: withGroups('packing: by-label') });
  expect(checkStaged(project)).toMatchObject({ status: 1, ids: ['out-of-date'] });
});

test('--staged --fix follows a change to "groups" alone, and stages a new schema', () => {
  const project = withoutUpdateSchema(committedProject(spec)).commit();
  project.write({ [RULES]: withGroups('packing: together', 'preventUpdates: true') });
  expect(checkStaged(project, '--fix')).toMatchObject({ status: 0, findings: [] });
  expect(project.git('status', '--porcelain').trimEnd().split('\n')).toEqual([
    `M  ${groupFile('Music')}`,
    `M  ${SCHEMA}`,
    `A  ${UPDATE_SCHEMA}`,
    `A  ${UPDATE_SCHEMA}.meta`,
    `M  ${RULES}`,
  ]);
  expect(project.git('show', `:${UPDATE_SCHEMA}`)).toContain('m_StaticContent: 1');
});

test('the hook names a new schema that "git commit -a" leaves out', () => {
  const project = withoutUpdateSchema(committedProject(spec)).commit();
  project.write({ [RULES]: withGroups('preventUpdates: true') }).run('apply');
  project.git('add', '--update');
  const { status, stdout } = project.run('check', '--staged');
  expect(stdout).toContain(`Run "git add ${UPDATE_SCHEMA} ${UPDATE_SCHEMA}.meta"`);
  expect(status).toBe(1);
});

test('apply needs no rules beside "groups"', () => {
  const project = makeProject({ ...spec, rules: spec.rules.replace(UI_RULES, '') });
  expect(project.run('apply').stdout).toContain('1 group changed.');
  expect(project.run('apply').stdout).toContain('The groups have the settings that the rule file gives.');
});

test('apply PATH leaves the settings of other groups alone', () => {
  const project = makeProject({ ...spec, assets: [A] });
  expect(settingsIn(project.json('apply', A))).toEqual([]);
  expect(settingsIn(project.json('apply', SCHEMA))).toEqual([PACKING]);
});

test('diff names a changed setting by its key in the rule file', () => {
  const project = committedProject({ ...spec, rules: UI_RULES }).write({ [RULES]: spec.rules });
  project.run('apply');
  expect(project.run('diff', 'HEAD').stdout).toContain('  group Music\n    ~ packing together -> separately\n');
  expect(project.run('diff', 'HEAD', '--format', 'markdown').stdout).toContain(
    '`packing together` | `packing separately`',
  );
});

test('the plan says what a new group will be, and which entries become remote', () => {
  const variables = ['Remote.BuildPath', 'Remote.LoadPath'].map(
    (name) => `    - m_Id: ${guidOf(name)}\n      m_Name: ${name}\n`,
  );
  const project = makeProject({
    assets: [A],
    groups: { [DEFAULT_GROUP]: [A] },
    rules: `${UI_RULES}groups:\n  - {name: UI, paths: Remote, packing: separately}\n`,
    files: { [SETTINGS]: projectFiles()[SETTINGS].replace('  m_LabelTable:', `${variables.join('')}$&`) },
  }).commit();
  const annotations = project.run('check', '--format', 'github').stdout;
  expect(annotations).toContain('It will be remote, packed separately.');
  expect(annotations).toContain('It will become remote');
  for (const { stdout } of [project.run('apply'), project.run('diff', 'HEAD')]) {
    expect(stdout).toContain('+ group UI  remote, packed separately');
    expect(stdout).toContain(`group ${DEFAULT_GROUP} -> UI (becomes remote)`);
  }
});

test.each([true, false])('two branches that make the same settings, schema and group merge (driver: %s)', (driver) => {
  const project = withoutUpdateSchema(committedProject({ groups: { Music: [] }, assets: [] })).commit();
  if (driver) project.run('install');
  const rules = `${withGroups('packing: separately', 'preventUpdates: true')}  - {name: UI, compression: lzma}\n`;
  // Without the merge driver, git itself cannot merge two different new entries.
  onBranch(project, 'left', (branch) => branch.write({ [RULES]: rules }).add(A));
  onBranch(project, 'right', (branch) => branch.write({ [RULES]: rules }).add(driver ? B : A));
  project.git('merge', 'left');

  const { Music, UI } = project.addressables().groups;
  expect(Music.schemas.map(({ file }) => file).sort()).toEqual([SCHEMA, UPDATE_SCHEMA]);
  expect(UI.m_SerializeEntries).toHaveLength(driver ? 2 : 1);
  expect(project.read(SCHEMA)).toContain('m_BundleMode: 1');
  expect(project.read(schemaFile('UI'))).toContain('m_Compression: 2');
  expect(project.json('check')).toMatchObject({ status: 0, changes: [] });
});
