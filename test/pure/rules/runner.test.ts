import { expect, test } from 'vitest';
import { inBulk } from '../../../src/pure/facts/reading.js';
import { buildList } from '../../../src/pure/rules/rule-list.js';
import { buildRule } from '../../../src/pure/rules/rule.js';
import { ruleRunner, runnerWithoutProject as runner } from '../../../src/pure/rules/runner.js';

/** A fact that has to be read, and a record of the keys in each read. */
function doubler() {
  const batches = [];
  const double = inBulk((keys) => {
    batches.push(keys);
    return keys.map((key) => key * 2);
  });
  return { batches, double };
}

const numbersBelow = (count) => Array.from({ length: count }, (_, i) => i);

test('interrupted items are loaded together, and their results keep their order', () => {
  const { batches, double } = doubler();
  expect(runner.map([1, 0, 3], (item) => item && double(double(item)))).toEqual([4, 0, 12]);
  expect(batches).toEqual([
    [1, 3],
    [2, 6],
  ]);
});

test('an interrupted callback is called again, and no other', () => {
  const { double } = doubler();
  const seen = [];
  runner.map([1, 2, 3], (item) => seen.push(double(item)));
  expect([seen, runner.one(4, double), double(5)]).toEqual([[2, 4, 6], 8, 10]);
});

test('a runner inside a callback also reads its facts in one go', () => {
  const { batches, double } = doubler();
  const items = numbersBelow(2000);
  expect(runner.one(items, (all) => runner.map(all, double))).toEqual(items.map((item) => item * 2));
  expect(batches).toEqual([items]);
});

test('find gives the first item that passes, even if a later one needs no fact', () => {
  const { double } = doubler();
  expect(runner.find([1, 2, 3, 4], (item) => item === 4 || double(item) >= 4)).toBe(2);
});

test('find reads few facts for an early item, and needs few reads to reach the end', () => {
  const { batches, double } = doubler();
  expect(runner.find(numbersBelow(2000), (item) => double(item) === 6)).toBe(3);
  expect(batches.flat().length).toBeLessThan(50);
  expect(runner.find(numbersBelow(2000), (item) => double(item) < 0)).toBeUndefined();
  expect(batches.flat()).toEqual(numbersBelow(2000));
  expect(batches.length).toBeLessThan(10);
});

const rule = buildRule({ wildcard: '*.png' });
const list = buildList({}, [rule]);
const asset = { path: 'Assets/a.png', folder: false };

test.each([
  ['match', (matcher) => matcher.match([list], asset).kind === 'claimed'],
  ['claims', (matcher) => matcher.claims([list], asset).length > 0],
  ['matchRule', (matcher) => !!matcher.matchRule(rule, asset)],
  ['winnerIn', (matcher) => !!matcher.winnerIn(list, asset)],
  ['hasDisabledClaim', (matcher) => matcher.hasDisabledClaim([buildList({ enabled: false }, [rule])], asset)],
])('%s finds nothing at a refused path, and works only inside a callback', (_, matches) => {
  const refusing = ruleRunner({ whyNotAddressable: () => 'it is refused' });
  expect(runner.one(asset, (_, matcher) => matches(matcher))).toBe(true);
  expect(refusing.one(asset, (_, matcher) => matches(matcher))).toBe(false);
  expect(refusing.one(asset, (_, matcher) => matches(matcher.includingRefused))).toBe(true);
  const leaked = runner.one(asset, (_, matcher) => matcher);
  expect(() => matches(leaked)).toThrow('after the callback');
});
