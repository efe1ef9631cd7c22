import { findingTable } from '../../../support/finding-table.js';
import { A, B, claim } from '../../../support/samples.js';

findingTable('shadowed-rule', [
  [
    'all is taken',
    { assets: [A], rules: 'rules:\n  - wildcard: Assets/UI\n  - glob: Assets/UI/*.png\n' },
    [{ severity: 'warning', line: 3, message: 'addrules.yaml:2' }],
  ],
  ['some is left', { assets: [A, B], rules: { rules: [{ wildcard: A }, { wildcard: '*.png' }] } }, []],
  ['in a later list', { assets: [A], rules: { lists: [claim(), claim()] } }, []],
]);
