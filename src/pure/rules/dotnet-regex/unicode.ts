import { getOrCreate } from '../../base/collections.js';
import { unitRanges } from '../../base/unicode-tables.js';
import { contains, LAST_ASCII, normalize, single } from './ranges.js';
import type { UnitRange } from './syntax.js';

/** The inputs that a translation has to be right for. For ASCII, no Unicode table is loaded. */
export type Alphabet = 'ascii' | 'unicode';

export const CATEGORIES: ReadonlySet<string> = new Set(
  'L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po S Sm Sc Sk So Z Zs Zl Zp C Cc Cf Cs Co Cn'.split(' '),
);

interface Members {
  /** As the inside of a JavaScript class. Every version of Unicode agrees on ASCII. */
  readonly ascii?: string;
  readonly tables: readonly string[];
  readonly others?: readonly UnitRange[];
}

const WORD = ['L', 'Mn', 'Nd', 'Pc'];

const SHORTHANDS: ReadonlyMap<string, Members> = new Map<string, Members>([
  ['digit', { ascii: '\\d', tables: ['Nd'] }],
  ['space', { ascii: '\\s', tables: ['Z'], others: [[0x9, 0xd], single(0x85)] }],
  ['word', { ascii: '\\w', tables: WORD }],
  // For `\b` and in group names, the zero-width joiner and non-joiner count as well.
  ['wordOrJoiner', { ascii: '\\w', tables: WORD, others: [[0x200c, 0x200d]] }],
  ['casedLetter', { ascii: 'A-Za-z', tables: ['LC'] }],
]);

const NON_ASCII = /[\x80-\uffff]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

const rangesByName = new Map<string, readonly UnitRange[]>();

/** The UTF-16 units of a category, script or shorthand. Only those in the alphabet are certain to be there. */
export function namedRanges(name: string, alphabet: Alphabet): readonly UnitRange[] {
  return getOrCreate(rangesByName, `${alphabet} ${name}`, () => {
    const plain: Members = { ascii: CATEGORIES.has(name) ? `\\p{${name}}` : undefined, tables: [name] };
    const { ascii, tables, others = [] } = SHORTHANDS.get(name) ?? plain;
    return normalize(alphabet === 'ascii' && ascii ? asciiUnits(ascii) : [...tables.flatMap(unitRanges), ...others]);
  });
}

function asciiUnits(members: string): UnitRange[] {
  const member = new RegExp(`[${members}]`, 'u');
  const units = Array.from({ length: LAST_ASCII + 1 }, (_, unit) => unit);
  return units.filter((unit) => member.test(String.fromCharCode(unit))).map(single);
}

export function isWordCharacter(character: string): boolean {
  if (isAscii(character)) return /\w/.test(character);
  return contains(namedRanges('wordOrJoiner', 'unicode'), character.charCodeAt(0));
}
