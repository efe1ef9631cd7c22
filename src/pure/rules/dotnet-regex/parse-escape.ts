import { didYouMean } from '../../base/suggest.js';
import { scriptNames, unitRanges } from '../../base/unicode-tables.js';
import { BLOCKS } from './blocks.js';
import { invalid, unsupported } from './errors.js';
import { complement } from './ranges.js';
import type { Scanner } from './scanner.js';
import type { CharClass } from './syntax.js';
import { CATEGORIES, isWordCharacter } from './unicode.js';

export const HOW_TO_FIX_BACKSLASH = 'Write paths with /, and a literal backslash as \\\\.';

const SHORTHANDS: Readonly<Record<string, string>> = { d: 'digit', s: 'space', w: 'word' };
const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** Reads `\w`, `\p{…}` and similar escapes, starting after the backslash. Undefined if the escape is of another kind. */
export function parseClassEscape(scanner: Scanner): CharClass | undefined {
  const start = scanner.position - 1;
  const letter = scanner.take(/[dswp]/iy)?.[0];
  if (!letter) return undefined;
  const negated = letter === letter.toUpperCase();
  const shorthand = SHORTHANDS[letter.toLowerCase()];
  if (shorthand) return { negated: false, ranges: [], named: [{ name: shorthand, negated }] };

  const name = scanner.take(/\{([\w-]+)\}/y)?.[1];
  if (!name) throw invalid(`\\${letter} without a {category}`, start, HOW_TO_FIX_BACKSLASH);
  if (CATEGORIES.has(name)) return { negated: false, ranges: [], named: [{ name, negated }] };
  const block = BLOCKS.get(name);
  if (block) return { negated: false, ranges: negated ? complement([block]) : [block], named: [] };
  const written = scanner.since(start);
  if (name.startsWith('Is'))
    throw unsupported(`the Unicode block ${written}`, start, 'Write its range instead, such as [\\u0400-\\u04FF].');
  if (!scriptNames().includes(name)) {
    const script = scanner.compat
      ? ''
      : didYouMean(name, scriptNames()).trim() || 'A script such as \\p{Han} works too.';
    const howToFix = `Use a short name, such as \\p{L} or \\p{Nd}. ${script}`.trim();
    throw invalid(`the unknown Unicode category ${written}`, start, howToFix);
  }
  if (scanner.compat)
    throw invalid(
      `the script ${written}`,
      start,
      '.NET does not support Unicode scripts. Use a block or a range, or remove "compat".',
    );
  if (unitRanges(name).length === 0)
    throw unsupported(
      `the script ${written}`,
      start,
      'Its characters are above U+FFFF. Write their surrogate pairs instead.',
    );
  return { negated: false, ranges: [], named: [{ name, negated }] };
}

/** Reads an escape that stands for one UTF-16 unit, from after the backslash. */
export function parseUnitEscape(scanner: Scanner): number {
  const start = scanner.position - 1;
  if (scanner.atEnd) throw invalid('a \\ with nothing after it', start, HOW_TO_FIX_BACKSLASH);
  const octal = scanner.take(/[0-7]{1,3}/y)?.[0];
  if (octal) return parseInt(octal, 8) & 0xff;
  const hexadecimal = scanner.take(/x[\da-fA-F]{2}|u[\da-fA-F]{4}/y)?.[0];
  if (hexadecimal) return parseInt(hexadecimal.slice(1), 16);
  const control = scanner.take(/c[@-_a-z]/y)?.[0];
  if (control) return control.charCodeAt(1) & 0x1f;

  const character = scanner.next();
  const named = CONTROLS[character];
  if (named !== undefined) return named;
  if (!isWordCharacter(character)) return character.charCodeAt(0);
  if (character === 'x' || character === 'u') {
    const digits = character === 'x' ? 'two' : 'four';
    throw invalid(`\\${character} without ${digits} hexadecimal digits`, start, HOW_TO_FIX_BACKSLASH);
  }
  throw invalid(
    `the unknown escape \\${character}`,
    start,
    `Write paths with /, and ${character} without a backslash.`,
  );
}
