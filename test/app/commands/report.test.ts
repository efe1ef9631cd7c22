import { chmodSync } from 'node:fs';
import { expect, test } from 'vitest';
import { AddrulesError, report } from '../../../dist/index.js';
import { ONE, sharing } from '../../pure/analyze/samples.js';
import { SETTINGS } from '../../support/project-files.js';
import { demoProject, makeProject } from '../../support/project.js';

test('writes one file and nothing else, without rules', () => {
  const project = makeProject(sharing());
  const before = project.stamps();
  const { status, stdout } = project.run('report', '--out', 'Build\\layout.html');
  expect([status, stdout]).toEqual([
    0,
    'Wrote Build\\layout.html: 3 groups, 2 entries, 0 pending changes, 0 errors, 1 warning.\n',
  ]);
  expect(project.stamps()).toEqual({ ...before, 'Build/layout.html': expect.anything() });
});

test('exits with 0 whatever the page shows, and counts that in --json', () => {
  const rules = { checks: { 'duplicate-dependency': 'error' }, rules: [{ wildcard: ONE, group: 'Two' }] };
  const { status, stdout } = makeProject(sharing({ rules })).run('report', '--out', 'r.html', '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    changes: [{ kind: 'write-file', path: 'r.html' }],
    findings: [],
    file: 'r.html',
    counts: { groups: 3, entries: 2, pendingChanges: 1, errors: 1, warnings: 0 },
  });
});

test('replaces an empty file or its own report, and does not touch one that is up to date', () => {
  const project = demoProject().write({ 'r.html': '' });
  project.run('report', '--out', 'r.html');
  const first = project.stamps()['r.html'];
  expect(project.run('report', '--out', 'r.html').stdout).toContain('r.html is up to date');
  expect(project.stamps()['r.html']).toEqual(first);
  project.run('apply');
  expect(project.json('report', '--out', 'r.html').changes).toHaveLength(1);
  expect(project.stamps()['r.html'][0]).not.toBe(first[0]);
});

test.each([
  ['another page', ['--out', 'index.html'], 'index.html: this file is not an addrules report'],
  ['a project file', ['--out', SETTINGS], 'not an addrules report'],
  ['a folder', ['--out', 'Assets'], 'Assets: this is not a file'],
  ['a path through a file', ['--out', 'index.html/r.html'], 'Cannot write'],
  ['a read-only file', ['--out', 'locked.html'], 'read-only'],
  ['an empty name', ['--out', ''], 'Add --out FILE'],
  ['no name', [], '--out'],
])('refuses %s', (_, args, message) => {
  const project = demoProject().write({ 'index.html': '<!doctype html><p>Mine', 'locked.html': '' });
  chmodSync(project.path('locked.html'), 0o444);
  const before = project.stamps();
  const { status, stderr } = project.run('report', ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(project.stamps()).toEqual(before);
});

test('goes without a title if the player settings are binary', () => {
  const project = demoProject().write({ 'ProjectSettings/ProjectSettings.asset': '\0\0' });
  expect(project.run('report', '--out', 'r.html').status).toBe(0);
  expect(project.read('r.html')).toContain('{"title":"",');
});

test('the library writes the same bytes as the command does in another folder', async () => {
  const [one, other] = [demoProject(), demoProject()];
  const printed = JSON.parse(one.run('report', '--out', 'r.html', '--json').stdout);
  expect(await report({ project: other.root, out: other.path('r.html') })).toStrictEqual(printed);
  expect(other.read('r.html')).toBe(one.read('r.html'));
  await expect(report({ project: other.root, out: other.path(SETTINGS) })).rejects.toThrow(AddrulesError);
});
