import { findingTable } from '../../../support/finding-table.js';
import { groupFile } from '../../../support/project-files.js';
import { A, B, claim } from '../../../support/samples.js';

findingTable('invalid-group-name', [
  [
    'differs from a group only in case',
    { assets: [A], groups: { UI: [] }, rules: claim({ group: 'ui' }) },
    [{ severity: 'error', message: 'letter case' }],
  ],
  [
    'two new groups that do',
    { assets: ['Assets/x/Hud/a.png', 'Assets/y/HUD/a.png'], rules: claim({ group: '${PATH[-1]}' }) },
    [{}, {}],
  ],
  ['a line break', { assets: [A], rules: claim({ group: 'a\nb' }) }, [{ message: 'line break' }]],
  [
    'its file is taken',
    { assets: [A, groupFile('ui')], rules: claim({ group: 'UI' }) },
    [{ message: `${groupFile('ui')}, which already exists` }],
  ],
  [
    'two names for one file',
    {
      assets: [A, B],
      rules: {
        allowGroupCreation: true,
        rules: [
          { wildcard: A, group: 'a:b' },
          { wildcard: B, group: 'a?b' },
        ],
      },
    },
    [{ paths: [B] }],
  ],
  ['too long for a file', { assets: [A], rules: claim({ group: 'x'.repeat(300) }) }, [{ message: 'too long' }]],
  ['what Windows forbids in a file name', { assets: [A], rules: claim({ group: 'CON' }) }, []],
]);
