import { findingTable } from '../../../support/finding-table.js';
import { claim } from '../../../support/samples.js';

findingTable('resources-folder', [
  [
    'claimed, in any letter case',
    { assets: ['Assets/UI/resources/a.png'], rules: claim() },
    [{ severity: 'warning', paths: ['Assets/UI/resources/a.png'] }],
  ],
  ['a similar name', { assets: ['Assets/Resources_moved/a.png'], rules: claim() }, []],
]);
