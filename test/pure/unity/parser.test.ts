import { expect, test } from 'vitest';
import { fieldAt, guidAt, itemsAt, textAt } from '../../../src/pure/unity/nodes.js';
import { parseObjects } from '../../../src/pure/unity/parser.js';
import { HEADER } from '../../support/unity-text.js';

const TEXT = `${HEADER}--- !u!114 &-9007199254740993 stripped
Thing:
  digits: 0000000000000000e000000000000000
  empty:${' '}
  wrapped: {fileID: 11400000, guid: 00000000000000000000000000000001,
    type: 2}
  folded: one two
    three
  note: 'first

    it''s second

'
  items:
  - name: a
    inner:
    - x
  - name: b
    inner: []
--- !u!1 &2
Other:
  last: 1`;

test.each(['\n', '\r\n'])("reads Unity's YAML with %j line ends", (newline) => {
  const text = TEXT.replaceAll('\n', newline);
  const [first, second] = parseObjects(text);
  expect(first.fileId).toBe('-9007199254740993');
  expect(['digits', 'empty', 'folded', 'note'].map((key) => textAt(first.body, key))).toEqual([
    '0000000000000000e000000000000000',
    '',
    'one two three',
    "first\nit's second\n",
  ]);
  expect(guidAt(first.body, 'wrapped')).toBe('00000000000000000000000000000001');
  expect(itemsAt(first.body, 'items').map(({ value }) => itemsAt(value, 'inner').length)).toEqual([1, 0]);
  const { start, end } = fieldAt(first.body, 'folded');
  expect(text.slice(start, end)).toBe(`  folded: one two${newline}    three${newline}`);
  expect(textAt(second.body, 'last')).toBe('1');
});

test.each([
  ['  a: {fileID: 1, gui', 'never closed'],
  ["  a: 'open\n  b: 1\n", 'never closed'],
  ['  a: 1\n  a: 2\n', 'appears twice'],
  ['  a: 1\n    b: 2\n', 'indentation'],
  ['  a: 1\n  m_Rea', '"key: value"'],
  [`  a: ${'['.repeat(100_000)}`, 'nest too deeply'],
])('refuses damage %#', (body, message) => {
  expect(() => parseObjects(`--- !u!1 &1\nThing:\n${body}`)).toThrow(message);
});
