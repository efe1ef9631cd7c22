import { findingTable } from '../../../support/finding-table.js';
import { projectFiles, schemaFile } from '../../../support/project-files.js';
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
    'a typo',
    loading(['icons/coin', 'icons/Coin']),
    [{ severity: 'warning', file: SCRIPT, line: 2, paths: [SCRIPT], message: 'The nearest key is "icons/coin"' }],
  ],
  ['the right name in the wrong folder', loading(['Assets/Old/Art/coin.png']), [{ message: 'key is "icons/coin"' }]],
  ['a child without its extension', loading(['music/Boss/theme']), [{ message: 'key is "music/Boss/theme.ogg"' }]],
  ['a sub-object of an unknown address', loading(['icons/con[gold]']), [{ message: 'called with "icons/con[gold]"' }]],
  ['an asset without an entry', loading([B]), [{ line: 1 }]],
  [
    'checked against what the rules will make of the entries',
    loading(['b', 'icons/coin'], { rules: { ...CHECKS, rules: [{ glob: 'Assets/UI/*', simplified: true }] } }),
    [{ line: 2 }],
  ],
  ['a label that no entry has', loading(['default']), [{ message: 'no entry has that label' }]],
  ["a folder entry's own address", loading(['music']), [{ message: 'it names a folder' }]],
  ['the same from 4.0', loading(['music'], { version: '4.0.0' }), []],
  [
    'an address in a group that is not built',
    loading(['icons/coin'], {
      files: {
        [schemaFile('UI')]:
          `${projectFiles(loading([]))[schemaFile('UI')].replace('  m_IncludeInBuild: 1\n', '')}  m_IncludeInBuild: 0\n`,
      },
    }),
    [{ message: 'the group "UI" is not built' }],
  ],
  [
    "a constant in another file, passed to a team's wrapper",
    {
      assets: { [SCRIPT]: 'Loader.Load(Keys.Coin);', 'Assets/Keys.cs': 'class Keys { const string Coin = "typo"; }' },
      rules: { checks: { 'unknown-key': { methods: 'Loader.Load' } } },
    },
    [{ severity: 'warning', file: SCRIPT, message: 'Loader.Load is called with "typo"' }],
  ],
  [
    'an ignored script',
    loading(['nothing'], { rules: { checks: { 'unknown-key': { severity: 'error', ignore: ['Boot.cs'] } } } }),
    [],
  ],
]);
