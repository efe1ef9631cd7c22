import { findingTable } from '../../../support/finding-table.js';
import { projectFiles, SETTINGS } from '../../../support/project-files.js';
import { A, B, claim } from '../../../support/samples.js';

const typed = (line) => ({ assets: [A], rules: `allowGroupCreation: true\nrules:\n  - wildcard: ${A}\n    ${line}\n` });

findingTable('odd-name', [
  [
    'curly quotes',
    typed('group: “UI”'),
    [{ severity: 'warning', file: 'addrules.yaml', line: 3, message: 'curly quotes' }],
  ],
  ['single ones, around a template', typed('address: ‘ui/${NAME}’'), [{ message: 'The address' }]],
  ['a comma list', typed('labels: ui, preload'), [{ message: 'write a list: [ui, preload]' }]],
  ['one inside a list', typed("staticLabels: ['ui，hd', preload]"), [{ message: '[ui, hd]' }]],
  ['one with a template', typed('labels: ui,${PATH[-1]}'), [{ message: "[ui, '${PATH[-1]}']" }]],
  ['a no-break space', typed('labels: [preload\u00a0]'), [{ message: 'U+00A0' }]],
  ['a wide space', typed('group: \u3000UI'), [{ message: 'U+3000' }]],
  ['a space without width', typed('address: a\u200b'), [{ message: 'U+200B' }]],
  [
    'a new group that no bundle file can be named after',
    typed("group: 'UI: Icons'"),
    [{ message: 'has ":" in its name' }],
  ],
  ['an old one', { assets: [A], groups: { Why: { name: 'Why?', entries: [A] } } }, [{ message: '"Why?"' }]],
  ['an empty one makes no bundle', { groups: { Why: { name: 'Why?' } } }, []],
  [
    'names that are only unusual',
    {
      assets: [A],
      version: '2.9.0',
      rules: claim({ group: 'Heroes’ Gear, Misc', address: 'say “hi”', labels: ['1,000', 'hi\u00a0res', '角色'] }),
    },
    [],
  ],
  ['in a disabled list', { rules: { ...claim({ group: '“UI”' }), enabled: false } }, []],
]);

findingTable('odd-name', [
  ['quotes that a comma parts', typed('labels: [“ui, hd”]'), [{ message: 'curly' }, { message: 'curly' }]],
  ['the mark that Explorer puts before a copied name', typed('group: \u202aUI'), [{ message: 'U+202A' }]],
  ['a no-break space behind a plain one', typed('address: "a\u00a0 "'), [{ message: 'U+00A0' }]],
  ['inches', typed('address: tablet 10”'), []],
]);

const entry = (values, project = {}) => ({ assets: [A], groups: { UI: [{ path: A, ...values }] }, ...project });

findingTable('odd-name', [
  ...['\u200b', '\u200d', '\u00ad', '\ufeff', '\u2060', '\u200e', '\u3164', '\ufe0f', '\u{e0041}'].map((char) => [
    `${escape(char)} inside an address`,
    entry({ address: `co${char}in` }),
    [{ paths: [A], message: `co<U+${char.codePointAt(0).toString(16).toUpperCase().padStart(4, '0')}>in` }],
  ]),
  [
    'a label is reported once for all its entries',
    { assets: [A, B], groups: { UI: [A, B].map((path) => ({ path, labels: ['u\u200bi'] })) } },
    [{ message: 'The label', paths: { length: 2 } }],
  ],
  [
    "a group named after a folder's name",
    { assets: ['Assets/U\u200bI/a.png'], rules: claim({ group: '${PATH[1]}', address: 'a' }) },
    [{ message: 'The group' }],
  ],
  [
    'a file in a folder entry',
    { assets: ['Assets/UI/a\u200b.png'], groups: { UI: ['Assets/UI'] } },
    [{ paths: ['Assets/UI/a\u200b.png'], message: 'from the name of the file or folder' }],
  ],
  [
    'a rule is reported once, and not for each asset',
    { assets: [A, B], rules: claim({ address: 'u\u200bi/${NAME}' }) },
    [{ file: 'addrules.json' }],
  ],
  ['joiners that belong', entry({ address: 'می\u200cروم 👩\u200d🚀 ❤\ufe0f 1\ufe0f\u20e3' }), []],
]);

const withSymbol = (version, symbol) => ({
  version,
  files: { 'ProjectSettings/ProjectSettings.asset': `  scriptingDefineSymbols:\n    Standalone: DEMO;${symbol}\n` },
});
const jsonSettings = projectFiles(entry({}))[SETTINGS].replace('  m_Shared', '  m_EnableJsonCatalog: 1\n$&');
const LOST = [{ message: 'stores this character as "?"' }];

findingTable('odd-name', [
  ['é in a binary catalog', entry({ address: 'épée' }), LOST],
  ['in a label', entry({ labels: ['größe'] }), LOST],
  ['with a wide character, the text is stored whole', entry({ address: 'épée剣' }), []],
  ['but each long part is stored alone', entry({ address: '武器武器武器/épée-longue' }), LOST],
  ['and a short part with the one before it', entry({ address: '武器武器武器/épées' }), []],
  ['only wide characters', entry({ address: '剣' }), []],
  ['2.10 is later than 2.9', entry({ address: 'épée' }, { version: '2.10.0' }), []],
  ['the JSON catalog', entry({ address: 'épée' }, { files: { [SETTINGS]: jsonSettings } }), []],
  ['its symbol', entry({ address: 'épée' }, withSymbol('2.3.16', 'ENABLE_JSON_CATALOG')), []],
  ['1.x has JSON by default', entry({ address: 'épée' }, { version: '1.22.3' }), []],
  ['and binary with a symbol', entry({ address: 'épée' }, withSymbol('1.22.3', 'ENABLE_BINARY_CATALOG')), LOST],
  ['an unknown version', entry({ address: 'épée' }, { version: '' }), []],
]);
