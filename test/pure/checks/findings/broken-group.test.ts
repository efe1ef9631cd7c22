import { expect } from 'vitest';
import { findingTable } from '../../../support/finding-table.js';
import { groupFile, schemaFile, SETTINGS } from '../../../support/project-files.js';
import { A, claim } from '../../../support/samples.js';

findingTable('broken-group', [
  [
    'a missing group',
    { groups: { UI: [] }, files: { [groupFile('UI')]: null } },
    [{ severity: 'error', file: SETTINGS, line: expect.any(Number) }],
  ],
  [
    'a missing schema',
    { groups: { UI: [] }, files: { [schemaFile('UI')]: null } },
    [{ file: groupFile('UI'), line: 22 }],
  ],
  [
    'a shared name',
    { assets: [A], groups: { One: { name: 'UI' }, Two: { name: 'UI' } }, rules: claim({ group: 'UI' }) },
    [{ message: `which group the rules mean for ${A}` }],
  ],
  [
    'a group in a package',
    { groups: { UI: [] }, files: { [groupFile('UI')]: null }, outside: { has: () => true } },
    [],
  ],
  ['all is there', { groups: { UI: [] } }, []],
]);
