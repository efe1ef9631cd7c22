import { findingTable } from '../../../support/finding-table.js';
import { guidOf } from '../../../support/unity-text.js';
import { instanceOf } from '../../facts/samples.js';

const assets = {
  'Assets/a.asset': instanceOf('lost'),
  'Assets/b.asset': instanceOf('lost'),
  'Assets/c.asset': '\0',
  'Assets/d.png': '',
};
const byClass = 'rules:\n  - class: Item\n';

findingTable('unknown-class', [
  [
    'one for each cause, with the line to add',
    { assets, rules: byClass },
    [
      { severity: 'warning', paths: ['Assets/a.asset', 'Assets/b.asset'], message: `"${guidOf('lost')}: `, line: 2 },
      { paths: ['Assets/c.asset'], message: 'the file is binary' },
    ],
  ],
  [
    'none once "classes" names it',
    { assets, rules: `classes: {${guidOf('lost')}: Font2, .asset: Mesh}\n${byClass}` },
    [],
  ],
  ['none where an earlier rule wins', { assets, rules: { rules: [{ glob: '**/*.asset' }, { class: 'Item' }] } }, []],
  ['none where another key says no', { assets, rules: { rules: [{ class: 'Item', assetLabel: 'x' }] } }, []],
  [
    'none for a disabled rule, or a hold',
    { assets, rules: { rules: [{ class: 'Item', enabled: false }, { hold: 'x' }] } },
    [],
  ],
  [
    'from a labelsOnly rule, only for assets with an entry',
    { assets, groups: { G: ['Assets/c.asset'] }, rules: { rules: [{ class: 'Item', labelsOnly: true, labels: 'x' }] } },
    [{ paths: ['Assets/c.asset'], message: 'does not add or remove labels' }],
  ],
]);
