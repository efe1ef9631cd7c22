import { expect, test } from 'vitest';
import { combineEdits } from '../../../src/app/rule-editor/page/store/combine-edits.js';

const text = (letters) => letters && [...letters].map((letter) => `${letter}\r\n`).join('');

test.each([
  ['two changed lines', 'Xbcd', 'abcY', 'XbcY'],
  ['two added lines', 'aXbcd', 'abcdY', 'aXbcdY'],
  ['a removed line and a changed one', 'bcd', 'abYd', 'bYd'],
  ['a line that is repeated', 'aabcd', 'abc', 'aabc'],
  ['the same line', 'aXcd', 'aYcd', undefined],
  ['lines that touch', 'aXcd', 'abYd', undefined],
  ['lines added at one place', 'abXcd', 'abYcd', undefined],
  ['one edit between two others', 'XbcZ', 'aYcd', undefined],
  ['an emptied file', '', 'abcdY', undefined],
])('combining %s', (_, one, other, expected) => {
  expect(combineEdits(text('abcd'), text(one), text(other))).toBe(text(expected));
  expect(combineEdits(text('abcd'), text(other), text(one))).toBe(text(expected));
});
