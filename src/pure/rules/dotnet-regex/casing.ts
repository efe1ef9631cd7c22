import { lowerCase } from '../../base/unicode-tables.js';
import { contains, LAST_ASCII, LAST_UNIT, normalize, single, subtract } from './ranges.js';
import type { UnitRange } from './syntax.js';
import { type Alphabet, isAscii } from './unicode.js';

/** Capitals that .NET's invariant culture leaves alone, such as İ and the Kelvin sign. So no other letter lowers to ASCII. */
const NEVER_LOWERED: ReadonlySet<number> = new Set([
  0x130, 0x1c5, 0x1c8, 0x1cb, 0x1f2, 0x3f4, 0x1e9e, 0x2126, 0x212a, 0x212b,
]);

function lowerUnit(unit: number): number {
  return NEVER_LOWERED.has(unit) ? unit : lowerCase(String.fromCharCode(unit)).charCodeAt(0);
}

/** Lowers unit by unit, so that every index stays where it was. */
export function lowerText(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  return text.replace(/[^]/g, (character) => String.fromCharCode(lowerUnit(character.charCodeAt(0))));
}

type CasePair = readonly [capital: number, lower: number];
const casePairs: Partial<Record<Alphabet, readonly CasePair[]>> = {};

function casePairsOf(alphabet: Alphabet): readonly CasePair[] {
  return (casePairs[alphabet] ??= findCasePairs(alphabet === 'ascii' ? LAST_ASCII : LAST_UNIT));
}

function findCasePairs(lastUnit: number): CasePair[] {
  const pairs: CasePair[] = [];
  for (let unit = 0; unit <= lastUnit; unit++) {
    const lower = lowerUnit(unit);
    if (lower !== unit) pairs.push([unit, lower]);
  }
  return pairs;
}

export function withLowerCase(ranges: readonly UnitRange[], alphabet: Alphabet): UnitRange[] {
  const added = casePairsOf(alphabet).filter((pair) => contains(ranges, pair[0]));
  return normalize([...ranges, ...added.map((pair) => single(pair[1]))]);
}

/** The units whose lower case is in the ranges: to ignore case, .NET lowers the input and then looks it up. */
export function loweringInto(ranges: readonly UnitRange[], alphabet: Alphabet): UnitRange[] {
  const added: UnitRange[] = [];
  const removed: UnitRange[] = [];

  for (const [capital, lower] of casePairsOf(alphabet)) {
    if (contains(ranges, lower)) added.push(single(capital));
    else removed.push(single(capital));
  }
  return subtract(normalize([...ranges, ...added]), removed);
}

/** Every unit that equals this one when case is ignored. */
export function caseVariants(unit: number): number[] {
  const lower = lowerUnit(unit);
  const pairs = casePairsOf(unit <= LAST_ASCII ? 'ascii' : 'unicode');
  return [lower, ...pairs.filter((pair) => pair[1] === lower).map((pair) => pair[0])];
}
