import { findingTable } from '../../../support/finding-table.js';
import { A, B, claim } from '../../../support/samples.js';

findingTable('missing-group', [
  [
    'one finding for all its assets',
    { assets: [A, B], groups: { Icons: [] }, rules: { rules: [{ wildcard: '*.png', group: 'Icon' }] } },
    [{ severity: 'error', paths: [A, B], message: 'Did you mean "Icons"?' }],
  ],
  ['it may be created', { assets: [A], rules: claim({ group: 'UI' }) }, []],
]);
