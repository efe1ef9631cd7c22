import { findingTable } from '../../../support/finding-table.js';
import { A, claim } from '../../../support/samples.js';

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
    [{ message: 'Windows allows no ":"' }],
  ],
  ['an old one', { assets: [A], groups: { Why: { name: 'Why?', entries: [A] } } }, [{ message: '"Why?"' }]],
  ['an empty one makes no bundle', { groups: { Why: { name: 'Why?' } } }, []],
  [
    'names that are only unusual',
    {
      assets: [A],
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
