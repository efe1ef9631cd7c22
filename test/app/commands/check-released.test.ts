import { readdirSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../../dist/index.js';
import { releasedProject, setEntries } from '../../pure/analyze/diff-table.js';
import { groupFile, schemaFile } from '../../support/project-files.js';
import { makeProject } from '../../support/project.js';

const [HERO, GEM, LATE] = ['Assets/Hero.prefab', 'Assets/Items/gem.png', 'Assets/Late.prefab'];
const hero = { path: HERO, address: 'hero' };
const shipped = ({ rules = '', groups = {} } = {}) => ({
  assets: [HERO, GEM, LATE],
  groups: { Cast: [hero], Items: ['Assets/Items'], ...groups },
  rules: `released: v*\n${rules}`,
});
const rename = (project, address) => setEntries(project, { Cast: [{ ...hero, address }] });

/** The keys that check calls lost. With `staged`, everything is staged first. */
async function lost(project, options = {}) {
  if (options.staged) project.git('add', '-A');
  const { findings } = await check({ project: project.root, ...options });
  return findings.flatMap(({ id, message }) => (id === 'lost-address' ? /"(.*?)"/.exec(message)[1] : []));
}

test('check fails on a lost address, and says which release it went by', () => {
  const project = releasedProject(shipped());
  expect(project.run('check')).toMatchObject({ status: 0, stdout: expect.stringContaining('the addresses of v1') });
  expect(rename(project, 'knight').json('check')).toMatchObject({ status: 1, ids: ['lost-address'] });
});

test('a rule that would change a released address is caught before apply', async () => {
  const project = releasedProject(shipped());
  project.edit('addrules.yaml', /$/, `rules: [{wildcard: ${HERO}, group: Cast, address: knight}]\n`);
  expect(project.json('apply', '--dry-run').ids).toEqual([]);
  expect(project.run('check').stdout).toContain('the pending changes remove it');
  expect(await lost(project, { staged: true })).toEqual(['hero']);
});

test('the hook checks the index, and only what the commit takes away from the release', async () => {
  const project = releasedProject(shipped());
  rename(project, 'knight');
  expect((await check({ project: project.root, staged: true })).findings).toEqual([]);
  expect(await lost(project, { staged: true })).toEqual(['hero']);

  setEntries(project, { Cast: [{ path: LATE, address: 'late' }] }).commit();
  setEntries(project, { Cast: [] }).remove(GEM);
  expect(await lost(project, { staged: true })).toEqual([GEM]);
  expect(await lost(project, { since: 'HEAD' })).toEqual([GEM]);
  expect(await lost(project)).toEqual([GEM, 'hero']);
});

test('the hook sees a changed schema, and follows a key to another asset', async () => {
  const project = releasedProject(shipped());
  setEntries(project, { Cast: [{ ...hero, path: LATE }] }).commit();
  project.edit(schemaFile('Cast'), 'm_IncludeInBuild: 1', 'm_IncludeInBuild: 0');
  expect(await lost(project, { staged: true })).toEqual(['hero']);
});

test('a merge is not blamed for what one side lost', async () => {
  const project = releasedProject(shipped());
  project.git('checkout', '-q', '-b', 'side');
  rename(project, 'knight').commit().git('checkout', '-q', 'main');
  project.add('Assets/Other.png').commit().git('merge', '-q', '--no-commit', 'side');
  expect(await lost(project, { staged: true })).toEqual([]);
});

test('the baseline accepts one loss, and not the next', async () => {
  const project = rename(releasedProject(shipped()), 'knight');
  await check({ project: project.root, writeBaseline: true });
  expect([await lost(project), await lost(project, { staged: true })]).toEqual([[], []]);
  expect(project.json('diff')).toMatchObject({ status: 0, baseline: { recorded: 1 } });
  expect(await lost(project.remove(GEM))).toEqual([GEM]);
});

test('a clone without the release, or no clone, gets a warning that says what to do', async () => {
  const project = releasedProject(shipped());
  project.git('tag', '-d', 'v1');
  const warned = (message) => [{ id: 'lost-address', severity: 'warning', message: expect.stringContaining(message) }];
  for (const staged of [false, true])
    expect((await check({ project: project.root, staged })).findings).toMatchObject(warned('git fetch --tags'));
  expect((await check({ project: makeProject(shipped()).root })).findings).toMatchObject(
    warned('not in a git repository'),
  );
  expect(await lost(project.edit('addrules.yaml', /$/, 'checks: {lost-address: off}\n'))).toEqual([]);
});

test("the hook's cache of a large release changes no result, and follows the tags", async () => {
  const many = Array.from({ length: 5000 }, (_, i) => ({ path: `Assets/${i}.png` }));
  const project = releasedProject(shipped({ rules: 'checks: {dangling-entry: off}\n', groups: { Many: many } }));
  rename(project, 'knight');
  expect(await lost(project, { staged: true })).toEqual(['hero']);
  const cache = `Library/addrules/${readdirSync(project.path('Library/addrules')).find((name) => name.startsWith('released'))}`;
  expect(await lost(project, { staged: true })).toEqual(['hero']);
  expect(await lost(project.edit(cache, 'hero', 'zero'), { staged: true })).toEqual(['hero']);

  project.commit().git('tag', 'v2');
  project.edit(groupFile('Cast'), 'knight', 'squire');
  expect(await lost(project, { staged: true })).toEqual(['knight']);
  rmSync(project.path(cache));
  expect(await lost(project, { staged: true })).toEqual(['knight']);
});
