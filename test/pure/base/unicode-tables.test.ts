import XRegExp from 'xregexp';
import { expect, test } from 'vitest';
import { classMembers, lowerCase, scriptNames, unitRanges, upperCase } from '../../../src/pure/base/unicode-tables.js';
import { CATEGORIES } from '../../../src/pure/rules/dotnet-regex/unicode.js';
import { FILTERS } from '../../../src/pure/rules/text-filters.js';
import { REPOSITORY } from '../../support/project.js';
import { runProgram } from '../../support/run-program.js';

const textOf = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => String.fromCodePoint(first + i));

test("every table holds the units that xregexp's own engine matches", () => {
  // Trail surrogates come first, so that none pair up.
  const units = [...textOf(0, 0xd7ff), ...textOf(0xdc00, 0xffff), ...textOf(0xd800, 0xdbff)].join('');
  for (const name of [...CATEGORIES, ...scriptNames()].filter((table) => unitRanges(table).length > 0)) {
    const ours = unitRanges(name).flatMap(([first, last]) => textOf(first, last));
    const theirs = units.match(XRegExp(`\\p{${name}}`, 'g'));
    expect(ours.sort().join('') === theirs.sort().join(''), name).toBe(true);
  }
});

test.each(['L', 'Ll', 'Lu', 'M', 'N', 'Cn'])('so does %s beyond U+FFFF', (name) => {
  const text = textOf(0x10000, 0x323ff).join('');
  const left = text.replace(new RegExp(`[${classMembers(name)}]`, 'gu'), '');
  expect(left === text.replace(XRegExp(`\\p{${name}}`, 'gA'), '')).toBe(true);
});

test('pairs of cases that came after Unicode 14 are left alone, whatever Node knows', () => {
  expect(lowerCase('É\ua7cb\u1c89𐐀')).toBe('é\ua7cb\u1c89𐐨');
  expect(upperCase('é\u0264\u019bß')).toBe('É\u0264\u019bSS');
  expect(FILTERS.get('kebab')('ÉtéChaud\u1c89𠮷野')).toBe('été-chaud-𠮷野');
});

test('the library loads the tables only once a path needs them', () => {
  const script = String.raw`
    const { compileRule } = await import('addressable-rules');
    const { cache } = (await import('node:module')).createRequire(import.meta.url);
    const rule = compileRule({ regex: '(?i)\\b(\\p{L}\\w+)$', address: '$1' });
    for (const path of ['Assets/coin', 'Assets/été'])
      console.log(rule(path).address, Object.keys(cache).some((file) => file.includes('xregexp')));`;
  const { stdout } = runProgram(process.execPath, ['--input-type=module', '-e', script], { cwd: REPOSITORY });
  expect(stdout.toString()).toBe('coin false\nété true\n');
});
