import { findingTable } from '../../../support/finding-table.js';
import { LFS_POINTER, using } from '../../facts/samples.js';

const project = (prefab, groups) => ({
  assets: { 'Assets/Boot.unity': using('Assets/p.prefab'), 'Assets/p.prefab': prefab, 'Assets/a.png': '' },
  groups,
  rules: { owns: 'Boot', rules: [{ usedBy: 'Boot.unity', group: 'Boot' }] },
});

findingTable('unseen-references', [
  [
    'an entry that would go',
    project(LFS_POINTER, { Boot: ['Assets/a.png'] }),
    [{ severity: 'warning', paths: ['Assets/a.png'], message: 'Assets/p.prefab is a Git LFS pointer' }],
  ],
  ['none while no entry depends on it', project('\0', { Boot: [], Other: ['Assets/a.png'] }), []],
  ['none when every file can be read', project(using(), { Boot: ['Assets/a.png'] }), []],
]);
