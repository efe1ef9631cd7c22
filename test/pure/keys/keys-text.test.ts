import { expect, test } from 'vitest';
import { LETTERS } from '../../../src/pure/keys/identifiers.js';
import { keysText } from '../../../src/pure/keys/keys-text.js';
import { compiledConstants } from './mono.js';

const HOSTILE = [
  ...['class', 'int', 'null', '@class', '__arglist', 'value__', '1up', '007', '_', '-', ' ', '/', 'a//b/'],
  ...['a b', 'a-b', 'a_b', 'A.b', 'aB', 'AB', 'a/b', 'A/B', 'A_B', 'a/xb', 'AB_x000000'],
  ...['Addresses', 'Labels', 'AllLabels', 'AddressableKeys', 'Addresses_', 'ToString', 'equals', 'GetType', 'Finalize'],
  ...['say "hi"', "it's", 'back\\slash\\', '\\u0041', '"; } // ', '*/', '{0}', '$"x"', '#if X'],
  ...['tab\there', 'line\nbreak', 'a\r', '\0', 'a\u0085', 'a\u2028', 'a\u202eb', 'a\u200db', '\ufeffa', '\ud83d'],
  ...['Épée', 'E\u0301pe\u0301e', 'ßeta', 'ıi', 'ǆ', '日本語', 'アイコン', '한글', 'меч', 'हिन्दी', '😀', '𠮷', '①'],
  ...['x'.repeat(600), `a${'x'.repeat(600)}`, '語'.repeat(600), `1${'/a'.repeat(300)}`],
];

test('it compiles whatever the keys are, and each constant is its key', (context) => {
  const constants = compiledConstants(keysText(new Set(HOSTILE), new Set(HOSTILE), {}), context);
  expect(constants).toEqual({
    'AddressableKeys+Addresses': HOSTILE.toSorted(),
    'AddressableKeys+Labels': HOSTILE.toSorted(),
  });
});

test('the compiler takes every letter that a name may hold', (context) => {
  const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).join('');
  const letters = units.match(new RegExp(`[${LETTERS}]`, 'g'));
  const constants = compiledConstants(keysText(new Set(letters), new Set(), {}), context);
  expect(constants['AddressableKeys+Addresses']).toEqual(letters);
});

test('an outer class may be named as an inner one', (context) => {
  const text = keysText(new Set(['Labels']), new Set(['AllLabels']), { namespace: 'My.Game', class: 'Labels' });
  expect(compiledConstants(text, context)).toEqual({
    'My.Game.Labels+Addresses': ['Labels'],
    'My.Game.Labels+AllLabels': ['AllLabels'],
  });
});

test('the order of the keys does not matter', () => {
  expect(keysText(new Set(HOSTILE.toReversed()), new Set(), {})).toBe(keysText(new Set(HOSTILE), new Set(), {}));
});
