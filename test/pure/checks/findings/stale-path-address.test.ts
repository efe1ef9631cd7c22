import { findingTable } from '../../../support/finding-table.js';
import { A, B, claim } from '../../../support/samples.js';

findingTable('stale-path-address', [
  ['an old path', { assets: [A], groups: { UI: [{ path: A, address: B }] } }, [{ severity: 'warning', paths: [A] }]],
  ['the path less its extension', { assets: [A], groups: { UI: [{ path: A, address: 'Assets/UI/a' }] } }, []],
  ['a rule spells it out', { assets: [A], rules: claim({ address: 'Assets/${FILE}' }) }, []],
  [
    "Localization's own entry",
    { assets: [A], groups: { UI: { readOnly: 1, entries: [{ path: A, address: B }] } } },
    [],
  ],
]);
