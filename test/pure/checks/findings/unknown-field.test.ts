import { findingTable } from '../../../support/finding-table.js';
import { behaviour, guidOf, HEADER } from '../../../support/unity-text.js';

const item = (body) => HEADER + behaviour(guidOf('script'), 'Item', body);
const rules = "rules:\n  - {glob: 'Assets/Items/*', address: '${FIELD[id]}'}\n";

findingTable('unknown-field', [
  ['the field is there', { assets: { 'Assets/Items/a.asset': item('  id: sword\n') }, rules }, []],
  [
    'one for each cause',
    { assets: { 'Assets/Items/a.asset': item(''), 'Assets/Items/b.asset': item(''), 'Assets/Items/c.png': '' }, rules },
    [
      { severity: 'warning', paths: ['Assets/Items/a.asset', 'Assets/Items/b.asset'], message: '"id"', line: 2 },
      { paths: ['Assets/Items/c.png'], message: 'not an .asset file' },
    ],
  ],
]);
