import { expect, it } from 'vitest';
import { AddrulesError } from '../../../../src/pure/base/errors.js';
import { compileDotNetRegex } from '../../../../src/pure/rules/dotnet-regex/index.js';

const r = String.raw;

it.each([
  ['*.wav', /nothing to repeat at character 1\. .*`wildcard` or `glob`/],
  ['a/**', /nested quantifier \*\* at character 3/],
  [r`Art\Maps`, /unknown escape \\M at character 4\. Write paths with \//],
  [r`Art\props`, /\\p without/],
  [r`Art\ui`, /\\u without four/],
  [r`Art\keys`, /\\k without/],
  ['a\\', /nothing after it/],
  ['(?P<n>a)', /Python.*\(\?<name>/],
  ['(a', /\( that is never closed/],
  ['a)', /closes no group/],
  ['[]', /\[ that is never closed/],
  ['(?#a', /comment/],
  ['[9-0]', /reversed range 9-0/],
  [r`[a-\d]`, /end of the range/],
  ['[a-[b]c]', /subtraction/],
  ['a{3,2}', /reversed quantifier/],
  ['a{9999999999}', /oversized number/],
  ['(?<1a>x)', /group name/],
  ['(?u)a', /unknown group construct/],
  [r`(a)\2`, /unknown group/],
  [r`\p{Letter}`, /unknown Unicode category/],
  [r`\p{IsOgham}`, /block.*not supported/],
  ['[[:digit:]]', /POSIX/],
  [r`[+-\-]`, /range that ends in/],
  ['(a)?(?(1)b|c)', /conditional/],
  ['(?<n>a)(?<-n>b)', /balancing group/],
  [r`\Ga`, /anchor \\G/],
  ['(?:(a)|b)+', /skip the capture group 1/],
  ['(a*)+', /can match empty/],
  ['(?:|a)*', /can match empty/],
  [r`(a\1?)+`, /earlier round/],
  [r`(a*)?\1`, /skipped and empty/],
  [r`(a)(?i)\1`, /case-insensitive backreference/],
])('refuses %j', (pattern, message) => {
  expect(() => compileDotNetRegex(pattern)).toThrow(AddrulesError);
  expect(() => compileDotNetRegex(pattern)).toThrow(message);
});

it('refuses what would overflow the stack or the engine', () => {
  expect(() => compileDotNetRegex('('.repeat(50_000))).toThrow(/nested too deeply/);
  expect(() => compileDotNetRegex('[a-'.repeat(50_000))).toThrow(/nested too deeply/);
  expect(() => compileDotNetRegex('a'.repeat(70_000)).match('a')).toThrow(/too large/);
});
