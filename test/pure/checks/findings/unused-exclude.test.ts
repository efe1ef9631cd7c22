import { expect, test } from 'vitest';
import { findingTable } from '../../../support/finding-table.js';
import { findingsOf, planned } from '../../../support/memory.js';

const [DONE, DRAFT, DEEP] = ['Assets/A/done.png', 'Assets/A/WIP/draft.png', 'Assets/A/WIP/Old/sketch.psd'];
const assets = [DONE, DRAFT, DEEP];
const TAKER = { wildcard: 'Assets/A/*', type: 'file' };
const excluding = (exclude, rest = {}) => ({ assets, rules: { rules: [{ ...TAKER, exclude, ...rest }] } });
const skipping = (pattern) => ({ assets, rules: { rules: [{ ...pattern, skip: true }, TAKER] } });

test.each([
  ['exclude', 'Assets/A/WIP', "exclude: 'Assets/A/WIP/**'"],
  ['exclude', 'Assets/A/WIP/', "exclude: 'Assets/A/WIP/**'"],
  ['exclude', 'WIP', "exclude: '**/WIP/**'"],
  ['exclude', 'WIP/', "exclude: '**/WIP/**'"],
  ['exclude', '/WIP/', "exclude: '**/WIP/**'"],
  ['exclude', 'WIP/*', "exclude: '**/WIP/**'"],
  ['exclude', '*/WIP/*', "exclude: '**/WIP/**'"],
  ['exclude', 'WIP\\**', "exclude: '**/WIP/**'"],
  ['exclude', 'A/WIP/**', "exclude: '**/A/WIP/**'"],
  ['exclude', '**/WIP', "exclude: '**/WIP/**'"],
  ['exclude', '**/wip/**', "exclude: '**/WIP/**'"],
  ['exclude', 'wip/', "exclude: '**/WIP/**'"],
  ['exclude', '*WIP*', "exclude: '**/*WIP*/**'"],
  ['exclude', '.*WIP.*', "exclude: '**/*WIP*/**'"],
  ['exclude', '“**/WIP/**”', "exclude: '**/WIP/**'"],
  ['exclude', '/Assets/A/WIP/**', "exclude: 'Assets/A/WIP/**'"],
  ['exclude', 'C:\\Game\\Assets\\A\\WIP', "exclude: 'Assets/A/WIP/**'"],
  ['exclude', 'draft.png, *.psd', "exclude: '{draft.png,*.psd}'"],
  ['glob', 'Assets/A/WIP/', "glob: 'Assets/A/WIP/**'"],
  ['glob', '*/WIP/*', "glob: '**/WIP/**'"],
  ['wildcard', 'WIP', "wildcard: '*/WIP/*'"],
  ['wildcard', '*/WIP/', "wildcard: '*/WIP/*'"],
  ['wildcard', 'assets/a/wip', "wildcard: 'Assets/A/WIP'"],
  ['regex', 'WIP$', "regex: 'WIP/'"],
  ['regex', 'A\\\\WIP\\\\', "regex: 'A/WIP/'"],
])('%s: %s is told to write %s, which works', (key, text, advice) => {
  const project = (patternKey, typed) =>
    patternKey === 'exclude' ? excluding(typed) : skipping({ [patternKey]: typed });
  expect(findingsOf('unused-exclude', project(key, text))).toMatchObject([
    {
      severity: 'warning',
      file: 'addrules.json',
      paths: [DRAFT, DEEP],
      message: expect.stringContaining(`Write ${advice}.`),
    },
  ]);
  const [, advisedKey, advised] = /(\w+): '(.*)'/.exec(advice);
  expect(Object.keys(planned(project(advisedKey, advised)))).toEqual([DONE]);
});

findingTable('unused-exclude', [
  ['a bare extension', excluding('.psd'), [{ paths: [DEEP], message: "Write exclude: '*.psd'" }]],
  ['an extension in capitals', excluding('*.PSD'), [{ message: "The letter case differs. Write exclude: '*.psd'" }]],
  ['"*" across folders', excluding('Assets/A/*.psd'), [{ message: "exclude: 'Assets/A/**/*.psd'" }]],
  ['a regex in another case', skipping({ regex: '/wip/' }), [{ message: 'add "ignoreCase: true"' }]],
  ['any extension is no regex', excluding(['dra.*', '*_old.*']), []],
  ['one that works', excluding('**/WIP/**'), []],
  ['one that holds back a part', excluding('Assets/A/WIP/*'), []],
  ['one for files that may come', excluding(['*.tmp', '**/Temp/**', 'Temp/', '*_old.*']), []],
  ['one whose work another does', excluding(['WIP/', '**/WIP/**']), []],
  ["one for the rule's own folder", excluding('Assets/A', { wildcard: 'Assets/A', type: undefined }), []],
  ['one for folder entries', excluding(['**/', 'Assets/A/*/'], { type: undefined }), []],
  ['one in a rule for folders', excluding('Assets/A/WIP', { type: 'folder' }), []],
  ['a skip rule for folders', skipping({ glob: 'Assets/A/WIP', type: 'folder' }), []],
  ['a skip rule that comes too late', { assets, rules: { rules: [TAKER, { glob: 'WIP/', skip: true }] } }, []],
  [
    'assets that another rule claims',
    { assets, rules: { rules: [{ wildcard: '*/WIP/*' }, { ...TAKER, exclude: 'WIP/' }] } },
    [],
  ],
  [
    'a prefix of file names',
    { assets: ['Assets/_Game/a.png'], rules: { rules: [{ glob: '**/*.png', exclude: '_*' }] } },
    [],
  ],
]);

findingTable('unused-exclude', [
  ...['*.{tga, psd}', '*.(tga|psd)', '*.tga|*.psd', '*.tga *.psd', '\u202a*.psd'].map((text) => [
    text,
    excluding(text),
    [{ paths: [DEEP] }],
  ]),
  [
    'a folder with brackets in its name',
    { ...excluding('Assets/A/[WIP]/**'), assets: [DONE, 'Assets/A/[WIP]/a.png'] },
    [{ message: "Write exclude: 'Assets/A/[[]WIP]/**'" }],
  ],
]);

const lostChoice = (advice) => [{ paths: [DEEP], message: `Write ${advice}.` }];

findingTable('unused-exclude', [
  ['a space before one choice', excluding('{draft.png, *.psd}'), lostChoice("exclude: '{draft.png,*.psd}'")],
  ['the same in a skip rule', skipping({ glob: '**/{draft.png, *.psd}' }), lostChoice("glob: '**/{draft.png,*.psd}'")],
  ['such a choice for files that may come', excluding('*.{psd, tga}'), []],
  [
    'a space that is part of a name',
    { ...excluding('a{, 2}.png'), assets: ['Assets/A/a 2.png', 'Assets/A/a2.png'] },
    [],
  ],
]);

const nesting = (keys) => ({ assets, rules: { rules: [{ type: 'file', ...keys }] } });
const IN_A = { wildcard: 'Assets/A/*' };
const excludable = (message) => [{ paths: [DRAFT, DEEP], message }];

findingTable('unused-exclude', [
  ['under "all"', nesting({ all: [{ ...IN_A, exclude: 'WIP/' }] }), excludable("Write exclude: '**/WIP/**'")],
  ['under "any"', nesting({ any: [{ ...IN_A, exclude: 'WIP/' }, { glob: '**/*.wav' }] }), excludable('"WIP/" of')],
  ['under two of "not"', nesting({ ...IN_A, not: [{ not: [{ exclude: 'WIP/' }] }] }), excludable('"WIP/" of')],
  [
    'a pattern under "not"',
    nesting({ ...IN_A, not: [{ glob: 'Assets/A/WIP' }] }),
    excludable("glob: 'Assets/A/WIP/**'"),
  ],
  ['a pattern nested in a skip rule', skipping({ any: [{ wildcard: '*/WIP/' }] }), excludable("wildcard: '*/WIP/*'")],
  [
    'under "not" in a skip rule',
    skipping({ ...IN_A, not: [{ glob: '**/*.*', exclude: 'WIP/' }] }),
    excludable("Write exclude: '**/WIP/**'"),
  ],
  [
    "in its item's letter case",
    nesting({ all: [{ exclude: '**/wip/**' }], ignoreCase: true }),
    excludable('letter case'),
  ],
  ['a nested one that works', nesting({ all: [{ exclude: '**/wip/**', ignoreCase: true }] }), []],
  ['one that another item overrides', nesting({ any: [{ ...IN_A, exclude: 'WIP/' }, { glob: 'Assets/**' }] }), []],
  ['one for other assets', nesting({ any: [{ glob: 'Assets/B/**', exclude: 'WIP/' }, IN_A] }), []],
  ['one that lets through', nesting({ ...IN_A, not: [{ glob: '**/*.psd', exclude: 'WIP/' }] }), []],
  ["one for its item's own folder", nesting({ all: [{ wildcard: 'Assets/A', exclude: 'Assets/A' }] }), []],
  ['a pattern under "not" for a folder', nesting({ ...IN_A, not: [{ glob: 'Assets/A/WIP', type: 'folder' }] }), []],
]);
