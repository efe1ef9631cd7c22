import { findingTable } from '../../../support/finding-table.js';
import { groupFile } from '../../../support/project-files.js';
import { A } from '../../../support/samples.js';
import { guidOf, metaText } from '../../../support/unity-text.js';

const withMeta = (address, meta) => ({
  assets: ['Assets/Old/b.png', A, ...(address === 'ui/a' ? ['Assets/Old/a.png'] : [])],
  groups: { UI: [{ path: A, address }] },
  files: { [`${A}.meta`]: meta },
});

findingTable('dangling-entry', [
  [
    'no asset',
    { groups: { UI: [{ path: A, address: 'a' }] } },
    [{ severity: 'warning', file: groupFile('UI'), line: 18, message: guidOf(A) }],
  ],
  [
    'only its .meta file',
    { assets: [A], groups: { UI: [A] }, files: { [A]: null } },
    [{ paths: [A], message: 'ignored by git' }],
  ],
  [
    'its .meta file has conflict markers',
    withMeta(
      'hero',
      `fileFormatVersion: 2\n<<<<<<< HEAD\nguid: ${guidOf('x')}\n=======\nguid: ${guidOf(A)}\n>>>>>>> b\n`,
    ),
    [{ paths: [A], message: `${A}.meta has merge conflict markers` }],
  ],
  ['its .meta file is damaged', withMeta(A, 'junk'), [{ paths: [A], message: `${A}, whose .meta file has no GUID` }]],
  [
    'its .meta file is gone',
    withMeta('a.png', null),
    [{ paths: [A], message: `${A} has the same name, but no .meta file` }],
  ],
  [
    'its .meta file was made anew',
    withMeta('ui/a', metaText(guidOf('x'))),
    [{ paths: [A], message: `${A} has the same name, but a different GUID and no entry` }],
  ],
  [
    'a namesake with an entry is another asset',
    { assets: [A], groups: { UI: [A, { guid: guidOf('x'), address: 'old/a' }] } },
    [{ paths: [], message: 'has no asset' }],
  ],
  [
    'unless it has taken the address',
    {
      assets: [A],
      groups: {
        UI: [
          { path: A, address: 'a' },
          { guid: guidOf('x'), address: 'a' },
        ],
      },
    },
    [{ message: `${A} seems to replace it` }],
  ],
  [
    'not checked out by git',
    { groups: { UI: [A] }, outside: { whyNotCheckedOut: () => 'it is sparse' } },
    [{ message: 'may still exist, because it is sparse' }],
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

findingTable('dangling-entry', [
  [
    'a file has its name in another style',
    { assets: ['Assets/Red Knight.prefab'], groups: { UI: [{ guid: guidOf('x'), address: 'units/red-knight' }] } },
    [{ paths: ['Assets/Red Knight.prefab'] }],
  ],
]);
