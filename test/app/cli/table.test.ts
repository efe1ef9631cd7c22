import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { tableLines } from '../../../src/app/cli/output/table.js';

const linesOf = (...rows: string[][]): string[] =>
  tableLines<string[]>(
    [
      { title: 'LEFT', cell: (row) => row[0] },
      { title: 'NUM', alignRight: true, cell: (row) => row[1] },
      { title: 'LAST', cell: (row) => row[2] },
    ],
    rows,
  ).map(stripVTControlCharacters);

test('columns line up, an empty cell has a dash, and no line ends in spaces', () => {
  expect(linesOf(['longer', '1', 'x'], ['', '1,000', ''])).toEqual([
    'LEFT      NUM  LAST',
    'longer      1  x',
    '-       1,000  -',
  ]);
});

test.each([
  ['金币', 4],
  ['コ', 2],
  ['ｺ', 1],
  ['Ａ', 2],
  ['한', 2],
  ['한'.normalize('NFD'), 2],
  ['e\u0301', 1],
  ['a\u200bb', 2],
  ['Яя', 2],
  ['𠮷', 2],
  ['👍🏽', 2],
  ['👩\u200d🚀', 2],
  ['🇯🇵', 2],
  ['❤\ufe0f', 2],
])('%s takes %i columns', (text, width) => {
  expect(linesOf([text, '1', 'x'])[1]).toBe(`${text}${' '.repeat(4 - width)}    1  x`);
});

test('control characters are escaped before the widths are measured', () => {
  expect(linesOf(['\x1b\n', '1', '\u202e'])).toEqual(['LEFT          NUM  LAST', '\\u001b\\u000a    1  \\u202e']);
});
