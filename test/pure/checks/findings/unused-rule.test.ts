import { findingTable } from '../../../support/finding-table.js';
import { A } from '../../../support/samples.js';

findingTable('unused-rule', [
  [
    'matches nothing',
    { assets: [A], rules: 'rules:\n  - wildcard: Assets/UI\n  - wildcard: Assets/Audio\n' },
    [{ severity: 'warning', file: 'addrules.yaml', line: 3 }],
  ],
  [
    'points at the letter case',
    { assets: [A], rules: { rules: [{ wildcard: 'assets/ui/*' }] } },
    [{ message: `${A} but for the letter case` }],
  ],
  [
    'matches only what cannot be addressable',
    { assets: ['Assets/a.cs'], rules: { rules: [{ wildcard: '*.cs' }] } },
    [{ message: 'refuses .cs files' }],
  ],
  ['in a disabled list', { rules: { enabled: false, rules: [{ wildcard: 'Assets/Audio' }] } }, []],
  ['shadowed instead', { assets: [A], rules: { rules: [{ wildcard: A }, { wildcard: A }] } }, []],
]);

const typed = (rule) => ({ assets: [A], rules: { rules: [rule] } });

findingTable(
  'unused-rule',
  [
    [{ wildcard: '/Assets/UI/*' }, `with no "/" or folder before it. Write wildcard: 'Assets/UI/*'`],
    [{ glob: 'C:\\Game\\Assets\\UI\\*' }, "Write glob: 'Assets/UI/*'"],
    [{ wildcard: 'UI/*.png' }, `which starts with "Assets/". Write wildcard: 'Assets/UI/*.png'`],
    [{ wildcard: 'ui/*.png' }, "letter case differs. Write wildcard: 'Assets/UI/*.png'"],
    [{ wildcard: 'a.png' }, "Write wildcard: '*/a.png'"],
    [
      { wildcard: 'Assets/UI/*.{png,jpg}' },
      'no braces, brackets or "**", but a glob has. Write glob: \'Assets/UI/*.{png,jpg}\'',
    ],
    [{ wildcard: 'Assets/UI/**/*.png' }, "Write glob: 'Assets/UI/**/*.png'"],
    [{ wildcard: '^Assets/UI/.*\\.png$' }, 'Write regex:'],
    [{ wildcard: '“Assets/UI/*”' }, 'Curly quotes'],
    [{ glob: 'UI/', skip: true }, "Write glob: 'Assets/UI/**'"],
    [{ glob: '*.png' }, "Write glob: '**/*.png'"],
    [{ glob: 'Assets/UI', type: 'file' }, "Write glob: 'Assets/UI/**'"],
    [{ regex: 'Assets/UI/*.png' }, "Write wildcard: 'Assets/UI/*.png'"],
    [{ regex: '^/Assets/UI/' }, "Write regex: '^Assets/UI/'"],
    [{ regex: '^UI/.+' }, "Write regex: '^Assets/UI/.+'"],
    [{ wildcard: 'Assets/UI/*', exclude: '*.png' }, '"exclude" takes all'],
    [{ wildcard: 'Assets/UI/*', type: 'audio' }, 'not of its "type"'],
    [{ wildcard: 'Assets/U/*.*' }, 'Check its pattern'],
    [{ wildcard: 'Assets/Audio/*' }, 'Check its pattern'],
  ].map(([rule, message]) => [JSON.stringify(rule), typed(rule), [{ message }]]),
);

findingTable('unused-rule', [
  ...[
    [{ glob: 'Assets/UI/*.{jpg, png}' }, "Write glob: 'Assets/UI/*.{jpg,png}'"],
    [{ glob: 'Assets/UI/*.(jpg|png)' }, "Write glob: 'Assets/UI/*.{jpg,png}'"],
  ].map(([rule, message]) => [rule.glob, typed(rule), [{ message }]]),
  [
    'holds "owns" back where the group is a search and replace',
    {
      assets: [A],
      groups: { 'UI-a': [A] },
      rules: {
        owns: 'UI-*',
        rules: [{ glob: 'Assets/UI/*.pn', group: { from: 'UI_${NAME}', replace: '_', with: '-' } }],
      },
    },
    [{ message: '"owns" leaves 1 unclaimed entry' }],
  ],
]);
