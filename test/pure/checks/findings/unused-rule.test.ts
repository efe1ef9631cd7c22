import { findingTable } from '../../../support/finding-table.js';
import { A } from '../../../support/samples.js';

findingTable('unused-rule', [
  [
    'matches nothing',
    { assets: [A], rules: 'rules:\n  - wildcard: Assets/UI\n  - wildcard: Assets/Audio\n' },
    [{ severity: 'warning', file: 'addrules.yaml', line: 3 }],
  ],
  [
    'points at the letter case',
    { assets: [A], rules: { rules: [{ wildcard: 'assets/ui/*' }] } },
    [{ message: `${A} but for the letter case` }],
  ],
  [
    'matches only what cannot be addressable',
    { assets: ['Assets/a.cs'], rules: { rules: [{ wildcard: '*.cs' }] } },
    [{ message: 'refuses .cs files' }],
  ],
  ['in a disabled list', { rules: { enabled: false, rules: [{ wildcard: 'Assets/Audio' }] } }, []],
  ['shadowed instead', { assets: [A], rules: { rules: [{ wildcard: A }, { wildcard: A }] } }, []],
]);
