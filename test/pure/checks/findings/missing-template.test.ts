import { findingTable } from '../../../support/finding-table.js';
import { DEFAULT_GROUP, groupFile } from '../../../support/project-files.js';
import { A, claim } from '../../../support/samples.js';

findingTable('missing-template', [
  [
    'for a new group',
    { assets: [A], rules: claim({ group: 'UI', template: 'Packed Asset' }) },
    [{ severity: 'error', paths: [A], message: 'Did you mean "Packed Assets"?' }],
  ],
  [
    'for a group that must follow it',
    { assets: [A], groups: { UI: [] }, rules: claim({ group: 'UI', template: 'No', templateMode: 'always' }) },
    [{ message: 'cannot get its settings' }],
  ],
  [
    'a path that is no template',
    { assets: [A], rules: claim({ group: 'UI', template: groupFile(DEFAULT_GROUP) }) },
    [{}],
  ],
  ['the group exists already', { assets: [A], groups: { UI: [] }, rules: claim({ group: 'UI', template: 'No' }) }, []],
]);
