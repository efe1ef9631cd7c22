import { expect, test } from 'vitest';
import { inBulk } from '../../../src/pure/facts/reading.js';
import { forEachWithTimeLimit, mapWithTimeLimit, withTimeLimit } from '../../../src/pure/rules/time-limit.js';

function doubler() {
  const batches = [];
  return { batches, double: inBulk((keys) => (batches.push(keys), keys.map((key) => key * 2))) };
}

test('interrupted items are loaded together, and their results keep their order', () => {
  const { batches, double } = doubler();
  expect(mapWithTimeLimit([1, 0, 3], (item) => item && double(double(item)))).toEqual([4, 0, 12]);
  expect(batches).toEqual([
    [1, 3],
    [2, 6],
  ]);
});

test('an interrupted visit is made again, and no other', () => {
  const { double } = doubler();
  const seen = [];
  forEachWithTimeLimit([1, 2, 3], (item) => seen.push(double(item)));
  expect([seen, withTimeLimit(() => double(4)), double(5)]).toEqual([[2, 4, 6], 8, 10]);
});
