import { expect, test } from 'vitest';
import { pendingHintsOf } from '../../../../src/pure/checks/findings/out-of-date.js';
import { findingsOf } from '../../../support/memory.js';
import { findingTable } from '../../../support/finding-table.js';
import { A, B, claim } from '../../../support/samples.js';
import { guidOf } from '../../../support/unity-text.js';

findingTable('out-of-date', [
  [
    'a new group that empties another may be a rename',
    {
      assets: [A],
      groups: { Icons: [A] },
      rules: { allowGroupCreation: true, rules: [{ wildcard: A, group: 'UI' }] },
    },
    [{}, { message: 'All entries of "Icons" will move into the new group "UI". If you renamed the group in Unity' }],
  ],
  [
    'a missing entry',
    { assets: [A], rules: claim() },
    [{ severity: 'error', paths: [A], file: A, message: 'Run "addrules apply"' }],
  ],
  [
    'a wrong address',
    { assets: [A], groups: { UI: [A] }, rules: claim({ group: 'UI', simplified: true }) },
    [{ message: 'Its address will change from "Assets/UI/a.png" to "a"' }],
  ],
  [
    'a group and a label to create',
    { assets: [A], rules: claim({ group: 'UI', labels: 'x' }) },
    [{ paths: [A] }, { message: 'group "UI"' }, { message: 'label "x"' }],
  ],
  [
    'a schema that left its template',
    {
      assets: [A],
      groups: { UI: { entries: [A], bundleMode: 1 } },
      rules: claim({ group: 'UI', template: 'Packed Assets', templateMode: 'always' }),
    },
    [{ message: 'm_BundleMode' }],
  ],
  [
    'order alone',
    {
      assets: [A, B],
      groups: { UI: { unsorted: true, entries: [A, B].sort((a, b) => (guidOf(a) < guidOf(b) ? 1 : -1)) } },
      rules: claim({ group: 'UI' }),
    },
    [],
  ],
  [
    'an exempt path',
    { assets: [A], rules: { ...claim({ group: 'UI' }), checks: { 'out-of-date': { ignore: 'Assets/UI/**' } } } },
    [],
  ],
]);

test('the advice can be shown without the change', () => {
  const rules = { allowGroupCreation: true, rules: [{ wildcard: A, group: 'UI' }] };
  const [entry, group] = findingsOf('out-of-date', { assets: [A], groups: { Icons: [A] }, rules }).map(pendingHintsOf);
  expect(entry).toEqual(['Run "addrules apply".']);
  expect(group).toEqual([expect.stringMatching(/^All entries of "Icons" .* instead\.$/), 'Run "addrules apply".']);
});

test.each([
  'Run "git add" on your changes, then "addrules check --staged --fix".',
  'The file Assets/UI.asset is not in the commit. Run "git add Assets/UI.asset".',
])('a git command is one piece of advice: %s', (advice) => {
  const message = `The rules use the group "UI", which does not exist yet. ${advice}`;
  expect(pendingHintsOf({ id: 'out-of-date', severity: 'error', message, paths: [] })).toEqual([advice]);
});
