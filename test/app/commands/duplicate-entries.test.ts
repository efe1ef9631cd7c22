import { expect, test } from 'vitest';
import { fileWritesOf } from '../../../src/pure/plan/result/file-writes.js';
import { withoutChanges } from '../../../src/pure/plan/result/without-changes.js';
import { applyToFiles } from '../../support/memory.js';
import { groupFile, projectFiles } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';
import { A } from '../../support/samples.js';

const rules = { rules: [{ wildcard: 'Assets/UI/*.png', group: 'UI', labels: ['ui'] }] };
const rulesCopy = { path: A, labels: ['ui'] };
const hero = { path: A, address: 'hero', labels: ['own'] };
const villain = { path: A, address: 'villain' };
const MERGED = { [A]: { group: 'UI', address: 'hero', labels: ['own', 'ui'] } };
const spec = (groups, more = {}) => ({ assets: [A], groups, rules, labels: ['extra', 'own', 'ui'], ...more });

/** The copies are staged, and the last commit has only the rule's. */
function stagedProject(groups) {
  const empty = Object.fromEntries(Object.keys(groups).map((name) => [name, []]));
  const project = makeProject(spec({ ...empty, UI: [rulesCopy] })).commit();
  project.write(projectFiles(spec(groups))).git('add', '-A');
  return project;
}

const COMMANDS = ['apply', 'check --fix', 'check --staged --fix'];

test.each(COMMANDS)('%s merges the copies, and keeps what was set by hand', (command) => {
  const project = stagedProject({ UI: [rulesCopy], Hand: [hero] });
  project.run(...command.split(' '));
  expect(project.entries()).toEqual(MERGED);
  expect(project.json('check')).toMatchObject({ status: 0, changes: [] });
  if (command.includes('--staged')) expect(project.git('diff', '--name-only')).toBe('');
});

test.each(COMMANDS)('%s leaves copies with different hand-set addresses', (command) => {
  const project = stagedProject({ UI: [rulesCopy], Hand: [hero], Other: [villain] });
  const before = project.contents();
  expect(project.json(...command.split(' '))).toMatchObject({
    status: 1,
    findings: [{ id: 'duplicate-entry', message: expect.stringMatching(/"hero".*"villain"/) }],
  });
  expect(project.contents()).toEqual(before);
});

test.each([
  ['three copies', { UI: [rulesCopy], Hand: [{ ...hero, labels: [] }], Other: [{ path: A, labels: ['own'] }] }],
  ["no copy in the rule's group", { UI: [], One: [rulesCopy], Two: [hero] }],
  ['the same, the other way round', { UI: [], One: [hero], Two: [rulesCopy] }],
  ['two copies in one group', { UI: [rulesCopy, hero] }],
  ['the same hand-set address twice', { UI: [{ ...hero, labels: [] }], Hand: [hero] }],
  ['the address of an earlier path', { UI: [{ path: A, address: 'Assets/Old/a.png' }], Hand: [hero] }],
])('apply merges %s', (_, groups) => {
  const project = makeProject(spec(groups));
  expect(project.run('apply').status).toBe(0);
  expect(project.entries()).toEqual(MERGED);
});

test('with addressMode: create, the address that the rule did not give stays', () => {
  const creating = { rules: [{ ...rules.rules[0], simplified: true, addressMode: 'create' }] };
  const project = makeProject(spec({ UI: [{ ...rulesCopy, address: 'a' }], Hand: [hero] }, { rules: creating }));
  project.run('apply');
  expect(project.entries()).toEqual(MERGED);
});

test('the hand-set copy goes only once the other has its values', () => {
  const { plan } = applyToFiles(projectFiles(spec({ UI: [rulesCopy], Hand: [hero] })));
  const groupWrites = fileWritesOf(plan).filter(({ file }) => file.includes('/AssetGroups/'));
  expect(groupWrites.map(({ file }) => file)).toEqual([groupFile('UI'), groupFile('Hand')]);

  const withoutUpdate = withoutChanges(plan, {
    entry: ({ after }) => !!after,
    label: () => false,
    schema: () => false,
  });
  expect(withoutUpdate.entries).toEqual([]);
});
