import { findingTable } from '../../../support/finding-table.js';
import { A } from '../../../support/samples.js';

const settingsFor = (name) => ({
  groups: { 'Chapter-03': [] },
  rules: `groups:\n  - {name: ${name}, packing: together}`,
});

findingTable('unused-rule', [
  ['a typo in the name of a group', settingsFor('Chaptre-03'), [{ line: 2, message: 'the group "Chapter-03"?' }]],
  ['a wildcard for groups in the wrong letter case', settingsFor('chapter-*'), [{ message: '"chapter-*"' }]],
  ['names of groups that exist, or may come later', settingsFor('[Chapter-*, Chapter-03, Chapter-04, Event-*]'), []],
  [
    'matches nothing',
    { assets: [A], rules: 'rules:\n  - wildcard: Assets/UI\n  - wildcard: Assets/Audio\n' },
    [{ severity: 'warning', file: 'addrules.yaml', line: 3 }],
  ],
  [
    'points at the letter case',
    { assets: [A], rules: { rules: [{ wildcard: 'assets/ui/*' }] } },
    [{ message: `${A}, but the letter case differs` }],
  ],
  [
    'matches only what cannot be addressable',
    { assets: ['Assets/a.cs'], rules: { rules: [{ wildcard: '*.cs' }] } },
    [{ message: 'does not accept .cs files' }],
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
      "work in a glob, but not in a wildcard. Write glob: 'Assets/UI/*.{png,jpg}'",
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
    [{ wildcard: 'Assets/UI/*', exclude: '*.png' }, '"exclude" rejects every asset'],
    [{ wildcard: 'Assets/UI/*', type: 'audio' }, 'its "type" rejects'],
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
    [{ message: '"owns" keeps 1 entry' }],
  ],
]);

const [PNG, JPG] = ['Assets/UI/a.png', 'Assets/UI/b.jpg'];
const pictures = (...rules) => ({ assets: [PNG, JPG], rules: { rules } });
const SPACED = 'Assets/UI/*.{png, jpg}';

findingTable('unused-rule', [
  ...[
    [SPACED, 'Assets/UI/*.{png,jpg}'],
    ['Assets/UI/*.{jpg ,png}', 'Assets/UI/*.{jpg,png}'],
    ['Assets/UI/*.{png,jpg }', 'Assets/UI/*.{png,jpg}'],
    ['Assets/UI/*.{png,gif;jpg}', 'Assets/UI/*.{png,gif,jpg}'],
    ['Assets/UI/*.@(png| jpg)', 'Assets/UI/*.@(png|jpg)'],
    ['Assets/{UI, My Art}/{*.png, *.{gif, jpg}}', 'Assets/{UI,My Art}/{*.png,*.{gif,jpg}}'],
  ].map(([glob, advice]) => [glob, pictures({ glob }), [{ paths: [JPG], message: `Write glob: '${advice}'.` }]]),
  ['a choice whose files a later rule takes', pictures({ glob: SPACED }, { glob: '**/*.jpg' }), [{ paths: [JPG] }]],
  ['a rule without a name', pictures({ glob: SPACED }), [{ message: `The glob of rule "${SPACED}"` }]],
  ['a rule with one', pictures({ name: 'UI', glob: SPACED }), [{ message: `The glob "${SPACED}" of rule "UI"` }]],
  ['one whose files an earlier rule takes', pictures({ glob: '**/*.jpg' }, { glob: SPACED }), []],
  ['one whose files are excluded', pictures({ glob: SPACED, exclude: 'b.*' }), []],
  ['one for files that may come', pictures({ glob: 'Assets/UI/*.{png, gif}' }), []],
  ['one in a condition', pictures({ any: [{ glob: SPACED }] }), [{ paths: [JPG] }]],
  [
    'one in a rule for labels',
    pictures({ glob: '**/*.*' }, { glob: SPACED, labelsOnly: true, labels: 'x' }),
    [{ paths: [JPG] }],
  ],
  [
    "one in a skip rule's exclude",
    pictures({ glob: '**/*.*', exclude: '*.{png, jpg}', skip: true }, { glob: '**/*.*' }),
    [{ paths: [JPG], message: "Write exclude: '*.{png,jpg}'" }],
  ],
  [
    'a space that is part of a name',
    { assets: ['Assets/a.png', 'Assets/a 2.png', 'Assets/a2.png'], rules: { rules: [{ glob: 'Assets/a{, 2}.png' }] } },
    [],
  ],
  ['spaces around every choice', pictures({ glob: 'Assets/UI/*.{ png, jpg }' }), [{ message: '*.{png,jpg}' }]],
]);
