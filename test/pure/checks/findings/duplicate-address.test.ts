import { findingTable } from '../../../support/finding-table.js';
import { A, B, claim } from '../../../support/samples.js';
import { behaviour } from '../../../support/unity-text.js';

findingTable('duplicate-address', [
  [
    'two textures',
    { assets: [A, 'Assets/a.jpg'], rules: claim({ simplified: true }) },
    [{ severity: 'error', paths: [A, 'Assets/a.jpg'], message: '"a"' }],
  ],
  [
    'unclaimed entries in two groups',
    { assets: [A, B], groups: { One: [{ path: A, address: 'x' }], Two: [{ path: B, address: 'x' }] } },
    [{ paths: [A, B], line: 18 }],
  ],
  ['a material beside a texture', { assets: [A, 'Assets/a.mat'], rules: claim({ simplified: true }) }, []],
  [
    'variants by label',
    { assets: ['Assets/hd/a.png', 'Assets/sd/a.png'], rules: claim({ simplified: true, labels: '${PATH[1]}' }) },
    [],
  ],
  [
    '.asset files of two scripts',
    {
      assets: { 'Assets/x/a.asset': behaviour('1', 'a', ''), 'Assets/y/a.asset': behaviour('2', 'a', '') },
      rules: claim({ simplified: true }),
    },
    [],
  ],
  [
    '.asset files of one script',
    {
      assets: { 'Assets/x/a.asset': behaviour('1', 'a', ''), 'Assets/y/a.asset': behaviour('1', 'a', '') },
      rules: claim({ simplified: true }),
    },
    [{}],
  ],
  ['one asset in two groups', { assets: [A], groups: { One: [A], Two: [A] } }, []],
  [
    'one of the two is exempt',
    {
      assets: [A, 'Assets/a.jpg'],
      rules: { ...claim({ simplified: true }), checks: { 'duplicate-address': { ignore: '*.jpg' } } },
    },
    [],
  ],
]);
