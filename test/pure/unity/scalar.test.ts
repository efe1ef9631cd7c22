import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { textAt, textsAt } from '../../../src/pure/unity/nodes.js';
import { parseObjects } from '../../../src/pure/unity/parser.js';
import { readScalar, scalarLine, spellScalar } from '../../../src/pure/unity/scalar.js';

const STYLE = { newline: '\n', folds: true };

test.each([
  ['it\'s a:b a#b {x} "q"', 'it\'s a:b a#b {x} "q"'],
  ['007', '007'],
  ['Off', 'Off'],
  ['-1', '-1'],
  ['[a', "'[a'"],
  ["*it's", "'*it''s'"],
  ['a: b', "'a: b'"],
  ['a #b', "'a #b'"],
  ['end:', "'end:'"],
  [' edge', "' edge'"],
  ['épée "x"', '"\\xE9p\\xE9e \\"x\\""'],
  ['지도', '"\\uC9C0\\uB3C4"'],
  ['🙂', '"\\U0001F642"'],
  ['', ''],
])('%j is spelled %s', (value, spelled) => {
  expect(spellScalar(value)).toBe(spelled);
  expect(readScalar(spelled)).toBe(value);
});

test('a surrogate pair in two escapes is read as one character', () => {
  expect(readScalar('"\\uD83D\\uDE42"')).toBe('🙂');
});

test('a value folds at the first space once the line holds 80 characters', () => {
  const lead = '    m_Address: ';
  const word = (lineLength) => 'x'.repeat(lineLength - lead.length);
  expect(scalarLine(lead, `${word(80)} y z`, STYLE)).toBe(`${lead}${word(80)}\n      y z\n`);
  expect(scalarLine(lead, `${word(79)} y z`, STYLE)).toBe(`${lead}${word(79)} y\n      z\n`);
  expect(scalarLine(lead, word(200), STYLE)).toBe(`${lead}${word(200)}\n`);
  expect(scalarLine(lead, `${word(80)} y`, { newline: '\r\n', folds: false })).toBe(`${lead}${word(80)} y\r\n`);
});

test('escapes count at their written width', () => {
  expect(scalarLine('    m_Address: ', `${'é'.repeat(16)} b`, STYLE)).toBe(
    `    m_Address: "${'\\xE9'.repeat(16)}\n      b"\n`,
  );
});

test('any string survives the emitter, our parser and an independent one', () => {
  const awkward = fc.constantFrom(
    ' ',
    ' ',
    '  ',
    '#',
    ':',
    '- ',
    '? ',
    "'",
    '"',
    '\\',
    '\n',
    '\t',
    '[',
    '{',
    '%',
    '---',
    'é',
    'a'.repeat(40),
  );
  const anyString = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string({ maxLength: 200, size: 'max' }),
    fc.string({ unit: awkward, maxLength: 30, size: 'max' }),
  );
  const property = fc.property(anyString, (value) => {
    const body = `A:\n  b:\n${scalarLine('    key: ', value, STYLE)}    list:\n${scalarLine('    - ', value, STYLE)}  c: 1\n`;
    expect(parse(body, { schema: 'failsafe' }).A).toEqual({ b: { key: value, list: [value] }, c: '1' });
    const [{ body: ours }] = parseObjects(`--- !u!1 &1\n${body}`);
    expect([textAt(ours, 'b', 'key'), ...textsAt(ours, 'b', 'list')]).toEqual([value, value]);
  });
  fc.assert(property, { seed: 7, numRuns: 3000 });
});
