import { expect, test } from 'vitest';
import { dialectOf } from '../../../src/pure/unity/dialect.js';

test.each([
  ['1.15.1', false, true],
  ['1.16.1', false, false],
  ['1.21.21', false, false],
  ['1.22.2', true, true],
  ['1.29.0', true, true],
  ['2.0.8', false, false],
  ['2.1.0', true, true],
  ['2.10.0-pre.1', true, true],
  ['4.0.1', true, true],
])('%s sorts lists: %s, and entries: %s', (version, sorted, sortedEntries) => {
  expect(dialectOf(version)).toMatchObject({ sorted, sortedEntries });
});

test.each([
  ['2022.3.62f3', { folds: true, classIdentifiers: false }],
  ['6000.1.9f1', { folds: true, classIdentifiers: false }],
  ['6000.2.0b3', { folds: true, classIdentifiers: true }],
  ['7000.0.0a4', { folds: false, classIdentifiers: true }],
])('editor %s', (editor, expected) => {
  expect(dialectOf('2.3.16', editor)).toMatchObject(expected);
});
