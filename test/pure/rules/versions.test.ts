import { expect, test } from 'vitest';
import { parseVersionRange } from '../../../src/pure/rules/versions.js';

test.each([
  ['1.2', ['1.2.0', '1.10', '99999999999999999999'], ['1.1.9', '1.2.0-rc']],
  ['[1.2]', ['1.2', '1.2.0+build.5'], ['1.2.1']],
  ['[1,2)', ['1', '2.0.0-alpha'], ['2', '0.9']],
  ['(1,2]', ['1.0.1', '2'], ['1', '2.0.1']],
  ['[1.0, 2.0]', ['1', '2'], ['3']],
  ['(1.0.0-a.2,1.0.0-b)', ['1.0.0-a.10', '1.0.0-a.x', '1.0.0-a.2.0'], ['1.0.0-a', '1.0.0-5', '1.0.0-b.1']],
])('%s', (range, inside, outside) => {
  expect([...inside, ...outside].filter(parseVersionRange(range))).toEqual(inside);
});

test.each(['v1', '01.0', '1.2.3.4', '', 'new'])('%j is no version', (text) => {
  expect(parseVersionRange('0')(text)).toBeUndefined();
});

test.each(['[1,)', '(,2]', '(1)', '[1,2', '1,2', '[1,2,3]', '>=1'])('%s is not a valid version range', (text) => {
  expect(() => parseVersionRange(text)).toThrow('is not a valid version range');
});
