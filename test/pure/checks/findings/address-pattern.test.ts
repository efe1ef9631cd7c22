import { findingTable } from '../../../support/finding-table.js';
import { A, B, claim } from '../../../support/samples.js';

findingTable('address-pattern', [
  ['off by default', { assets: [A], groups: { UI: [A] } }, []],
  [
    'breaks the convention',
    {
      assets: [A, B],
      groups: { UI: [A, { path: B, address: 'b' }] },
      rules: { checks: { 'address-pattern': { severity: 'error', pattern: '^[a-z]+$' } } },
    },
    [{ severity: 'error', paths: [A] }],
  ],
  [
    'a pattern alone turns it on',
    { assets: [A], rules: { ...claim(), checks: { 'address-pattern': { pattern: '^[a-z]+$' } } } },
    [{ severity: 'warning' }],
  ],
]);
