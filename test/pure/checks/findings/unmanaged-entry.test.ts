import { findingTable } from '../../../support/finding-table.js';
import { A, B } from '../../../support/samples.js';

const RULES = { checks: { 'unmanaged-entry': 'warning' }, rules: [{ wildcard: A, group: 'UI' }] };
const project = (spec) => ({ assets: [A, B], groups: { UI: [A, B] }, rules: RULES, ...spec });

findingTable('unmanaged-entry', [
  [
    'an entry that no rule matches',
    project(),
    [{ paths: [B], message: 'has an entry in "UI", but no rule matches it' }],
  ],
  ['it is off by default', project({ rules: { rules: RULES.rules } }), []],
  ['an entry of a read-only group', project({ groups: { UI: [A], Locked: { entries: [B], readOnly: 1 } } }), []],
  ['an entry without an asset', project({ assets: [A] }), []],
  ['an entry that "owns" removes', project({ rules: { ...RULES, owns: 'UI' } }), []],
]);
