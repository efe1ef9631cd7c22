import { expect, test } from 'vitest';
import { compileDotNetRegex } from '../../../../src/pure/rules/dotnet-regex/index.js';

test.each([
  ['\\p{Han}+', 'Assets/ひら漢字.png', '漢字'],
  ['\\p{Hangul}+', 'Assets/한글.png', '한글'],
  ['\\p{Greek}+', 'Assets/Ωμέγα.png', 'Ωμέγα'],
  ['[\\p{Hiragana}\\p{Katakana}]+', '漢ひらカタ字', 'ひらカタ'],
  ['\\p{Latin}+', '12 abc', 'abc'],
  ['\\P{Latin}+', 'été/Привет', '/Привет'],
  ['[\\p{L}-[\\p{Latin}]]+', 'abcПривет', 'Привет'],
  ['(?i)\\p{Cyrillic}+', 'aЖж', 'Жж'],
  ['\\p{Han}', 'plain', undefined],
  // Letters of Unicode 16, which some versions of Node know.
  ['\\w', '\u1c89\ua7cb', undefined],
  ['\\p{Cn}+', 'a\u1c89\ua7cb', '\u1c89\ua7cb'],
  ['(?i)\u0264', '\ua7cb', undefined],
])('%s in %s', (pattern, input, found) => {
  expect(compileDotNetRegex(pattern).match(input)?.group(0)).toBe(found);
});

test.each([
  ['\\p{Han}', { compat: true }, '.NET does not support Unicode scripts'],
  ['\\p{Hangeul}', {}, 'Did you mean "Hangul"?'],
  ['\\p{han}', {}, 'Did you mean "Han"?'],
  ['\\p{word}', {}, 'the unknown Unicode category'],
  ['\\p{Gothic}', {}, 'above U+FFFF'],
])('%s is refused with %j', (pattern, options, message) => {
  expect(() => compileDotNetRegex(pattern, options)).toThrow(message);
});
