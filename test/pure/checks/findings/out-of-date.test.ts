import { expect, test } from 'vitest';
import { adviceSentences, combinedAdvice } from '../../../../src/pure/checks/advice.js';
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
    [{ message: 'packing separately -> together' }],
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

test('the advice of several findings is said once, and the command follows the hints', () => {
  const fix = { command: 'addrules check --staged --fix', needsGitAdd: true };
  const advice = combinedAdvice([
    { hints: ['First.'] },
    { hints: [], fix, ruleLines: ['addrules.yaml:3'] },
    { hints: ['First.', 'Second.'], fix, ruleLines: ['addrules.yaml:3'] },
  ]);
  expect(adviceSentences(advice)).toEqual([
    'First.',
    'Second.',
    'Run "git add" on your changes, then "addrules check --staged --fix".',
    "Or, to keep a group's settings as they are, edit addrules.yaml:3.",
  ]);
});
