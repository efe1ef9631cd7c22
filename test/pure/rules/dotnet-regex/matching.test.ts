import { describe, expect, it } from 'vitest';
import { compileDotNetRegex } from '../../../../src/pure/rules/dotnet-regex/index.js';

const r = String.raw;

/** The whole match and then each group, or null for no match. */
type Case = [pattern: string, input: string, expected: (string | undefined)[] | null];

const CASES: Record<string, Case[]> = {
  groups: [
    ['(?<pet>cat)(s)', 'cats', ['cats', 's', 'cat']],
    ["(?'pet'cat)", 'cat', ['cat', 'cat']],
    ['(?<5>a)(?<n>b)(c)', 'abc', ['abc', 'c', 'b', 'a']],
    ['(?<1>a)(b)', 'ab', ['ab', 'b']],
    ['(?<n>a)|(?<n>b)', 'b', ['b', 'b']],
    ['(?<n>a(?<n>b))', 'ab', ['ab', 'ab']],
    ['(?<=(?<n>a)(?<n>b))c', 'abc', ['c', 'a']],
    ['(?<größe>x)', 'x', ['x', 'x']],
    ['(a)|(b)', 'b', ['b', undefined, 'b']],
    ['(?>a+)a', 'aaa', null],
    ['(?>(a+))(b)', 'aab', ['aab', 'aa', 'b']],
    ['(?<=a(?>a*))b', 'aab', null],
  ],
  repeats: [
    [r`(?:(\d)-)+`, '1-2-', ['1-2-', '2']],
    ['(?:(?<n>a)|(?<n>b))+', 'ba', ['ba', 'a']],
    ['a(b*)?', 'a', ['a', '']],
    ['(?:a*b?)*c', 'abac', ['abac']],
    ['ab{2}', 'abb', ['abb']],
    ['a{,2}{x}', 'a{,2}{x}', ['a{,2}{x}']],
  ],
  options: [
    ['a(?i)b', 'aB', ['aB']],
    ['a(?i)b', 'AB', null],
    ['(?i:a)b', 'AB', null],
    ['(?i)a(?-i)b', 'AB', null],
    ['a(?i)b|c', 'C', ['C']],
    ['(?i)ж[à-ö]', 'ЖÄ', ['ЖÄ']],
    ['(?i)[^a]', 'A', null],
    [r`(?i)\p{Lu}`, 'a', ['a']],
    ['(?x) a + [ ] # note\n b', 'aa b', ['aa b']],
    ['(?n)(a)(?<n>b)', 'ab', ['ab', 'b']],
    ['(?s).', '\n', ['\n']],
    ['(?m)^b$', 'a\nb\nc', ['b']],
    ['ab(?#note)+', 'abbab', ['abb']],
  ],
  classes: [
    [r`\w+`, 'héros_犬!', ['héros_犬']],
    [r`\d\s`, '٣\u3000', ['٣\u3000']],
    [r`\s`, '\ufeff', null],
    [r`[^\W\d]+`, '1é2', ['é']],
    [r`\p{Lu}\P{Lu}`, 'aÖl', ['Öl']],
    ['^.$', '🎲', null],
    [r`^\p{Cs}{2}$`, '🎲', ['🎲']],
    [r`\w`, '𠀀', null],
    [r`[\d-x]+`, 'a1-x', ['1-x']],
    ['[]a]+', 'a]', ['a]']],
    [r`[\w-[\d_]]+`, '1é_', ['é']],
    [r`\p{IsKatakana}+`, 'ねネコ', ['ネコ']],
    ['.', '\r', ['\r']],
  ],
  anchors: [
    [r`\bt`, 'ét', null],
    [r`\Bt`, 'ét', ['t']],
    ['a$', 'a\n', ['a']],
    [r`\Aa\Z`, 'a\n', ['a']],
    [r`a\z`, 'a\n', null],
  ],
  backreferences: [
    [r`(?<n>a)(b)\1\k'n'`, 'abba', ['abba', 'b', 'a']],
    [r`^(a)?b\1`, 'b', null],
    [r`^(a)?b\1`, 'aba', ['aba', 'a']],
    [r`\1(a)`, 'a', null],
    [r`(?:(?<n>a)|(?<n>b))\k<n>`, 'abb', ['bb', 'b']],
    [r`(?i)(é+)-\1`, 'É-é', ['É-é', 'É']],
  ],
  escapes: [[r`\x41\u0042\103\cI\e\#[\b]`, 'ABC\t\x1b#\b', ['ABC\t\x1b#\b']]],
};

describe.each(Object.entries(CASES))('%s', (_topic, cases) => {
  it.each(cases)('%j on %j', (pattern, input, expected) => {
    const regex = compileDotNetRegex(pattern);
    const match = regex.match(input);
    const numbers = [0, ...regex.groups.map((group) => group.number)];
    expect(match ? numbers.map((number) => match.group(number)) : null).toEqual(expected);
  });
});

it('lists groups in .NET order', () => {
  expect(compileDotNetRegex('(?<x>a)(?<7>b)(c)(?<x>d)').groups).toEqual([
    { number: 1, name: '1' },
    { number: 2, name: 'x' },
    { number: 7, name: '7' },
  ]);
});

it('keeps no state between inputs', () => {
  const regex = compileDotNetRegex(r`x\w`, { ignoreCase: true });
  expect(['--Xa', 'xé', 'xa', 'x-'].map((input) => regex.match(input)?.index)).toEqual([2, 0, 0, undefined]);
});

it.each([
  [r`^Art/(\w+)\.texture$`, 'Art/', '.texture'],
  [r`\A(Art)/maps?`, 'Art/map', 'Art/map'],
  ['^Art/(?!x)y+z', 'Art/y', 'Art/y'],
  ['Art/', '', 'Art/'],
  ['^Art|^Maps', '', ''],
  ['(?m)^Art', '', 'Art'],
  ['^Art(?i)/maps', 'Art', 'Art'],
  ['(?:^Art)?/', '', '/'],
])('finds the literals of %j', (pattern, prefix, required) => {
  expect(compileDotNetRegex(pattern)).toMatchObject({ prefix, required });
});

it.each([
  ['(?<n>b)(c)', '$1${1}${n}$2', 'accbbd'],
  ['b', "[$`|$&|$0|$'|$_|$$]", 'a[a|b|b|cd|abcd|$]cd'],
  ['(b)', '$10 ${1}0 $2 ${x} ${1 $', 'a$10 b0 $2 ${x} ${1 $cd'],
  ['(b)(x)?', '[$+]', 'a[]cd'],
  ['b', '[$+]', 'a[b]cd'],
  ['.*', 'x', 'xx'],
  ['b*', '-', '-a--c-d-'],
  ['x', '-', 'abcd'],
])('replaces %j with %j in abcd', (pattern, replacement, expected) => {
  expect(compileDotNetRegex(pattern).replace('abcd', replacement)).toBe(expected);
});
