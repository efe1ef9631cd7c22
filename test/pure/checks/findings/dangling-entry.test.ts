import { findingTable } from '../../../support/finding-table.js';
import { groupFile } from '../../../support/project-files.js';
import { A } from '../../../support/samples.js';
import { guidOf } from '../../../support/unity-text.js';

findingTable('dangling-entry', [
  [
    'no asset',
    { groups: { UI: [{ path: A, address: 'a' }] } },
    [{ severity: 'warning', file: groupFile('UI'), line: 18, message: guidOf(A) }],
  ],
  [
    'only its .meta file',
    { assets: [A], groups: { UI: [A] }, files: { [A]: null } },
    [{ paths: [A], message: 'git-ignored' }],
  ],
  ['found in the package cache', { groups: { UI: [A] }, outside: { has: () => true } }, []],
  [
    'in a dependency that is not fetched',
    { groups: { UI: ['Packages/com.x.y/a.png'] }, outside: { has: () => false, unsearched: ['com.x.y'] } },
    [],
  ],
  [
    'in a package that such a dependency may bring along',
    { groups: { UI: ['Packages/com.x.core/a.png'] }, outside: { has: () => false, unsearched: ['com.x.y'] } },
    [],
  ],
  [
    'in a package, when all are on disk',
    { groups: { UI: ['Packages/com.x.core/a.png'] } },
    [{ paths: ['Packages/com.x.core/a.png'] }],
  ],
  [
    'Built In Data',
    { groups: { 'Built In Data': { readOnly: 1, entries: [{ guid: 'Resources', address: 'Resources' }] } } },
    [],
  ],
  [
    'exempt by its address',
    { groups: { UI: [A] }, rules: { checks: { 'dangling-entry': { ignore: 'Assets/UI/**' } } } },
    [],
  ],
]);
