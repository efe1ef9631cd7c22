import { findingTable } from '../../../support/finding-table.js';
import { A, B } from '../../../support/samples.js';
import { guidOf } from '../../../support/unity-text.js';

const SCRIPT = 'Assets/Boot.cs';
const CHECKS = { checks: { 'unknown-key': 'warning' } };

/** A project whose script loads each key on a line of its own. */
const loading = (keys, rest = {}) => ({
  assets: {
    [A]: '',
    [B]: '',
    'Assets/Music/Boss/theme.ogg': '',
    [SCRIPT]: keys.map((key) => `Addressables.LoadAssetAsync<Object>("${key}");\n`).join(''),
  },
  groups: {
    UI: [
      { path: A, address: 'icons/coin', labels: ['preload'] },
      { path: 'Assets/Music', address: 'music' },
    ],
  },
  rules: CHECKS,
  ...rest,
});

findingTable('unknown-key', [
  ['off by default', loading(['nothing'], { rules: undefined }), []],
  ['an address, a label and a GUID', loading(['icons/coin', 'preload', guidOf(A)]), []],
  ["a folder entry's child, and sub-objects", loading(['music/Boss/theme.ogg', 'icons/coin[gold]']), []],
  [
    'a slip',
    loading(['icons/coin', 'icons/Coin']),
    [{ severity: 'warning', file: SCRIPT, line: 2, paths: [SCRIPT], message: 'The nearest key is "icons/coin"' }],
  ],
  ['the right name in the wrong folder', loading(['Assets/Old/Art/coin.png']), [{ message: 'key is "icons/coin"' }]],
  ['a child without its extension', loading(['music/Boss/theme']), [{ message: 'key is "music/Boss/theme.ogg"' }]],
  ['a sub-object of an unknown address', loading(['icons/con[gold]']), [{ message: 'given "icons/con[gold]"' }]],
  ['an asset without an entry', loading([B]), [{ line: 1 }]],
  [
    'judged by what the rules will make of the entries',
    loading(['b', 'icons/coin'], { rules: { ...CHECKS, rules: [{ glob: 'Assets/UI/*', simplified: true }] } }),
    [{ line: 2 }],
  ],
  [
    'an ignored script',
    loading(['nothing'], { rules: { checks: { 'unknown-key': { severity: 'error', ignore: ['Boot.cs'] } } } }),
    [],
  ],
]);
