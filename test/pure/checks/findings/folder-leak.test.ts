import { findingTable } from '../../../support/finding-table.js';
import { A, B } from '../../../support/samples.js';

const folder = { wildcard: 'Assets/UI', type: 'folder' };

findingTable('folder-leak', [
  [
    'a skipped asset',
    { assets: [A, B], rules: { rules: [{ wildcard: B, skip: true }, folder] } },
    [{ severity: 'error', paths: ['Assets/UI', B] }],
  ],
  [
    'an excluded asset',
    { assets: [A, B], rules: { rules: [{ ...folder, exclude: 'b.png' }] } },
    [{ paths: ['Assets/UI', B] }],
  ],
  [
    'an asset in a skipped folder',
    { assets: ['Assets/UI/WIP/a.png'], rules: { rules: [{ regex: 'WIP$', skip: true }, folder] } },
    [{}],
  ],
  [
    'an existing entry',
    { assets: [B], groups: { UI: ['Assets/UI'] }, rules: { rules: [{ wildcard: B, skip: true }, folder] } },
    [{ message: 'Remove the entry' }],
  ],
  [
    'the asset has an entry of its own',
    { assets: [B], groups: { UI: [B] }, rules: { rules: [{ wildcard: B, skip: true }, folder] } },
    [],
  ],
  [
    'the asset would not ship anyway',
    { assets: ['Assets/UI/a.cs'], rules: { rules: [{ wildcard: '*.cs', skip: true }, folder] } },
    [],
  ],
  [
    'another list skips it',
    { assets: [B], rules: { lists: [{ rules: [{ wildcard: B, skip: true }] }, { rules: [folder] }] } },
    [],
  ],
]);
