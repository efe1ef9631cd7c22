import { findingTable } from '../../../support/finding-table.js';
import { A, B } from '../../../support/samples.js';

findingTable('folder-overlap', [
  [
    'a folder and its assets',
    { assets: [A, B], groups: { UI: ['Assets/UI', A, B] } },
    [{ severity: 'warning', paths: ['Assets/UI', A, B] }],
  ],
  [
    'a sibling with a longer name',
    { assets: [A, 'Assets/UI2/a.png'], groups: { UI: ['Assets/UI', 'Assets/UI2/a.png'] } },
    [],
  ],
]);
