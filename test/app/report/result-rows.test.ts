import { expect, test } from 'vitest';
import { changeLine } from '../../../src/app/cli/output/changes-text.js';
import { changeRow } from '../../../src/app/report/result-rows.js';

const update = (rest) => ({ kind: 'update-group', path: 'a.asset', group: 'UI', template: '', ...rest });
const packing = { before: 'together', after: 'separately' };
const state = (group) => ({ group, address: 'a', labels: [] });

test.each([
  [
    update({ fields: ['m_LoadPath', 'm_BundleMode'], settings: { paths: { before: null, after: 'Remote' }, packing } }),
    'group UI: paths (custom) -> Remote, packing together -> separately',
    { before: 'paths (custom), packing together', after: 'paths Remote, packing separately' },
  ],
  [
    update({ template: 'Big', fields: ['m_BundleMode', 'm_RedirectLimit'], settings: { packing } }),
    'group UI: packing together -> separately, m_RedirectLimit from the group template Big',
    { after: 'packing separately, m_RedirectLimit from the group template Big' },
  ],
  [
    { kind: 'add-group', group: 'UI', remote: true, packing: 'by-label' },
    'group UI  remote, packed by label',
    { after: 'remote, packed by label' },
  ],
  [
    { kind: 'update-entry', path: 'a.png', before: state('A'), after: state('B'), becomes: 'local' },
    'a.png  group A -> B (becomes local)',
    { after: 'B: "a" (becomes local)' },
  ],
])('the terminal and the report word a change alike: %#', (change, line, row) => {
  expect(changeLine(change)).toContain(line);
  expect(changeRow(change)).toMatchObject(row);
});
