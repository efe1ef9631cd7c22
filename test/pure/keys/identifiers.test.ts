import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memberNames } from '../../../src/pure/keys/identifiers.js';

test.each([
  ['coin', 'Coin'],
  ['ui/main menu', 'Ui_MainMenu'],
  ['Assets/UI/coin.png', 'Assets_UI_CoinPng'],
  ['class', 'Class'],
  ['1up', '_1up'],
  ['addresses', 'Addresses_'],
  ['toString', 'ToString_'],
  ['épée', 'Épée'],
  ['剣', '剣'],
])('%s is %s', (key, name) => {
  expect(memberNames([key], 'Addresses')).toEqual([name]);
});

test('of keys that would share a name, none keeps it', () => {
  const [first, second, other] = memberNames(['a-b', 'a b', 'c'], 'Addresses');
  expect([first, second, other]).toEqual([...Array(2).fill(expect.stringMatching(/^AB_x[\da-f]{6}$/)), 'C']);
  expect(memberNames(['a b', 'a.b', 'a-b'], 'Addresses')).toEqual([second, expect.any(String), first]);
});

test('names are distinct, and none passes to another key when keys are added', () => {
  const [digested] = memberNames(['a', 'A'], 'B');
  const part = fc.constantFrom('a', 'A', 'b', 'x', '1', '_', '/', '-', 'é', 'e\u0301', '😀', digested, 'x'.repeat(239));
  const key = fc.array(part, { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(fc.uniqueArray(key, { minLength: 2, maxLength: 40, size: 'max' }), (keys) => {
      const owners = new Map();
      for (let amount = 1; amount <= keys.length; amount++) {
        const present = keys.slice(0, amount).sort();
        const names = memberNames(present, 'B');
        expect(new Set(names).size).toBe(amount);
        expect(names.map((name, i) => owners.get(name) ?? present[i])).toEqual(present);
        names.forEach((name, i) => owners.set(name, present[i]));
      }
    }),
  );
});
