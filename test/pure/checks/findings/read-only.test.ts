import { findingTable } from '../../../support/finding-table.js';
import { A, claim } from '../../../support/samples.js';

findingTable('read-only', [
  [
    'an entry in a read-only group',
    { assets: [A], groups: { Locales: { readOnly: 1, entries: [A] } }, rules: claim() },
    [{ severity: 'warning', paths: [A] }],
  ],
  [
    'a rule that names one',
    { assets: [A], groups: { Locales: { readOnly: 1 } }, rules: claim({ group: 'Locales' }) },
    [{ message: '"Locales"' }],
  ],
  ['unclaimed', { assets: [A], groups: { Locales: { readOnly: 1, entries: [A] } } }, []],
]);
