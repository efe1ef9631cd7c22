import { findingTable } from '../../../support/finding-table.js';
import { groupFile } from '../../../support/project-files.js';
import { A, B, claim } from '../../../support/samples.js';

findingTable('unlisted-label', [
  [
    'one finding for each label',
    { assets: [A, B], groups: { UI: [A, B].map((path) => ({ path, labels: ['x'] })) }, labels: ['X'] },
    [{ severity: 'error', paths: [A, B], file: groupFile('UI') }],
  ],
  [
    'a rule gives it',
    {
      assets: [A],
      groups: { UI: [{ path: A, labels: ['x'] }] },
      labels: [],
      rules: claim({ group: 'UI', labels: 'x' }),
    },
    [{ message: 'Run "addrules apply"' }],
  ],
  ['listed', { assets: [A], groups: { UI: [{ path: A, labels: ['x'] }] } }, []],
]);
