import { findingTable } from '../../../support/finding-table.js';
import { groupFile } from '../../../support/project-files.js';
import { A, claim } from '../../../support/samples.js';

findingTable('invalid-label', [
  ['both brackets', { assets: [A], rules: claim({ labels: '[x]' }) }, [{ severity: 'error', paths: [A] }]],
  ['an index past the end', { assets: [A], rules: claim({ labels: '${PATH[-7]}' }) }, [{ message: 'PATH[-7]' }]],
  [
    'an entry made by hand',
    { assets: [A], groups: { UI: [{ path: A, labels: ['a[0]'] }] } },
    [{ file: groupFile('UI') }],
  ],
  ['an empty label', { assets: [A], rules: claim({ labels: [''] }) }, []],
]);
