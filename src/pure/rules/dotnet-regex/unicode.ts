import { LAST_ASCII, LAST_UNIT, normalize } from './ranges.js';
import type { Range } from './syntax.js';

/** The inputs that a translation has to be right for. Tables for ASCII cost next to nothing to build. */
export type Alphabet = 'ascii' | 'unicode';

export const CATEGORIES: ReadonlySet<string> = new Set(
  'L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs Zl Zp C Cc Cf Cs Co Cn'.split(' '),
);

const WORD = String.raw`\p{L}\p{Mn}\p{Nd}\p{Pc}`;

/** What is not a plain category, as the inside of a JavaScript class. */
const SHORTHANDS: Readonly<Record<string, Readonly<Record<Alphabet, string>>>> = {
  digit: { ascii: '\\d', unicode: '\\p{Nd}' },
  space: { ascii: '\\s', unicode: '\\t-\\r\\x85\\p{Z}' },
  word: { ascii: '\\w', unicode: WORD },
  // For `\b` and in group names, the zero-width joiner and non-joiner count as well.
  wordOrJoiner: { ascii: '\\w', unicode: `${WORD}\\u200c\\u200d` },
  casedLetter: { ascii: 'A-Za-z', unicode: '\\p{LC}' },
};

const SURROGATES: Range = [0xd800, 0xdfff];
const NON_ASCII = /[\x80-\uffff]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

const rangesByName = new Map<string, readonly Range[]>();

/** The UTF-16 units of a category or shorthand. Only those in the alphabet are certain to be there. */
export function namedRanges(name: string, alphabet: Alphabet): readonly Range[] {
  const key = `${alphabet} ${name}`;
  let ranges = rangesByName.get(key);
  if (!ranges) {
    ranges = scan(SHORTHANDS[name]?.[alphabet] ?? `\\p{${name}}`, alphabet);
    rangesByName.set(key, ranges);
  }
  return ranges;
}

function scan(members: string, alphabet: Alphabet): Range[] {
  const runs = new RegExp(`[${members}]+`, 'gu');
  const ranges: Range[] = [];
  for (const stretch of stretchesOf(alphabet)) {
    for (const [run] of stretch.matchAll(runs)) ranges.push([run.charCodeAt(0), run.charCodeAt(run.length - 1)]);
  }
  if ('\ud800'.search(runs) === 0) ranges.push(SURROGATES);
  return normalize(ranges);
}

const stretches: Partial<Record<Alphabet, readonly string[]>> = {};

/** The alphabet as text, without the surrogates, which would pair up. */
function stretchesOf(alphabet: Alphabet): readonly string[] {
  return (stretches[alphabet] ??=
    alphabet === 'ascii'
      ? [textOf(0, LAST_ASCII)]
      : [textOf(0, SURROGATES[0] - 1), textOf(SURROGATES[1] + 1, LAST_UNIT)]);
}

function textOf(first: number, last: number): string {
  let text = '';
  for (let unit = first; unit <= last; unit++) text += String.fromCharCode(unit);
  return text;
}

export function isWordCharacter(character: string): boolean {
  if (isAscii(character)) return /\w/.test(character);
  const unit = character.charCodeAt(0);
  return namedRanges('wordOrJoiner', 'unicode').some(([first, last]) => first <= unit && unit <= last);
}
