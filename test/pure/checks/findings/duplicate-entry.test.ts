import { findingTable } from '../../../support/finding-table.js';
import { A, claim } from '../../../support/samples.js';

findingTable('duplicate-entry', [
  [
    'unclaimed',
    { assets: [A], groups: { One: [A], Two: [A] } },
    [{ severity: 'error', paths: [A], message: 'keep one entry' }],
  ],
  [
    'claimed',
    { assets: [A], groups: { One: [A], Two: [A] }, rules: claim({ group: 'One' }) },
    [{ message: 'Run "addrules apply"' }],
  ],
  ['listed once', { assets: [A], groups: { One: [A] } }, []],
]);
