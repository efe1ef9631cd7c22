import { expect, test } from 'vitest';
import { makeProject } from '../../support/project.js';
import { A, B, claim } from '../../support/samples.js';
import { guidOf } from '../../support/unity-text.js';

const dangling = { UI: [{ guid: guidOf('lost'), address: 'lost' }] };

test('it reports what apply would change, with the command, and writes nothing', () => {
  const project = makeProject({ assets: [A], rules: claim() });
  const before = project.stamps();
  expect(project.json('check')).toMatchObject({
    status: 1,
    changes: project.json('apply', '--dry-run').changes,
    findings: [
      { id: 'out-of-date', severity: 'error', paths: [A], message: expect.stringContaining('addrules apply') },
    ],
  });
  expect(project.stamps()).toEqual(before);
});

test.each([
  ['a warning passes', undefined, [], 0, ['warning']],
  ['but not with --strict', undefined, ['--strict'], 1, ['warning']],
  ['raised to an error', 'checks: {dangling-entry: error}', [], 1, ['error']],
  ['switched off', 'checks: {dangling-entry: off}', ['--strict'], 0, []],
])('%s', (_, rules, flags, status, severities) => {
  const result = makeProject({ groups: dangling, rules }).json('check', ...flags);
  expect([result.status, result.findings.map(({ severity }) => severity)]).toEqual([status, severities]);
});

test('ignore exempts paths', () => {
  const project = makeProject({
    assets: [A, B],
    rules: { ...claim(), checks: { 'out-of-date': { ignore: 'a.png' } } },
  });
  expect(project.json('check').findings).toMatchObject([{ paths: [B] }]);
});

test('--fix writes, and exits by what remains', () => {
  const project = makeProject({ assets: [A], rules: claim() });
  expect(project.json('check', '--fix')).toMatchObject({ status: 0, changes: [{ path: A }], findings: [] });
  project.add(B, 'Assets/[x].png');
  expect(project.json('check', '--fix')).toMatchObject({ status: 1, changes: [{ path: B }], ids: ['invalid-address'] });
  expect(Object.keys(project.entries()).sort()).toEqual([A, B]);
});

test('entries in another order are not out of date', () => {
  for (const entries of [
    [A, B],
    [B, A],
  ]) {
    const labelled = entries.map((path) => ({ path, labels: ['z', 'a'] }));
    const project = makeProject({
      assets: [A, B],
      groups: { UI: { entries: labelled, unsorted: true } },
      rules: claim({ group: 'UI', labels: ['a', 'z'] }),
    });
    expect(project.json('check')).toMatchObject({ status: 0, changes: [], findings: [] });
  }
});

test('a run ends with what it covered, and what it could not see', () => {
  const code = `Addressables.LoadAssetAsync<Sprite>("${A}"); Addressables.LoadAssetAsync<Sprite>(name);`;
  const checks = { 'unknown-key': { methods: 'Loader.Lod' }, 'read-only': 'off' };
  const rules = { ...claim(), examples: [{ path: B }], checks };
  const project = makeProject({ assets: { [A]: '', 'Assets/Boot.cs': code }, groups: { UI: [A] }, rules });
  expect(project.run('check', '--fix').stdout.trim().split('\n').at(-1)).toBe(
    'Checked 1 rule, 1 entry, 1 example and 1 of 2 load calls. Rules manage 1 of 1 entry. Not checked: 1 load call whose key is not a constant; Loader.Lod (no calls were found); read-only (turned off).',
  );
});
