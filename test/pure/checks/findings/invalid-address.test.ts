import { findingTable } from '../../../support/finding-table.js';
import { groupFile } from '../../../support/project-files.js';
import { A, claim } from '../../../support/samples.js';

findingTable('invalid-address', [
  [
    'both brackets',
    { assets: ['Assets/[x].png'], rules: claim({ name: 'all' }) },
    [{ severity: 'error', paths: ['Assets/[x].png'], file: 'addrules.json', message: 'rule "all"' }],
  ],
  ['one bracket', { assets: ['Assets/[x.png'], rules: claim() }, []],
  ['a line break', { assets: [A], rules: claim({ address: 'a\nb' }) }, [{ message: 'line break' }]],
  [
    'an empty result',
    { assets: [A], rules: { rules: [{ regex: '(x)?\\.png', address: '$1' }] } },
    [{ message: 'is empty' }],
  ],
  ['an index past the end', { assets: [A], rules: claim({ address: '${PATH[7]}' }) }, [{ message: 'PATH[7]' }]],
  [
    'an entry made by hand',
    { assets: [A], groups: { UI: [{ path: A, address: 'a[0]' }] } },
    [{ file: groupFile('UI') }],
  ],
  [
    "a folder entry's child",
    { assets: ['Assets/UI/[x].png'], groups: { UI: ['Assets/UI'] } },
    [{ paths: ['Assets/UI/[x].png'] }],
  ],
]);
