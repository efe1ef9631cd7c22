import type { UnitRange } from './syntax.js';

export const LAST_ASCII = 0x7f;
export const LAST_UNIT = 0xffff;

/** Sorts the ranges and joins those that touch. The other functions here expect ranges in this form. */
export function normalize(ranges: readonly UnitRange[]): UnitRange[] {
  const joined: [number, number][] = [];
  for (const [first, last] of ranges.toSorted((a, b) => a[0] - b[0])) {
    const previous = joined.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else joined.push([first, last]);
  }
  return joined;
}

export function complement(ranges: readonly UnitRange[]): UnitRange[] {
  const gaps: UnitRange[] = [];
  let next = 0;
  for (const [first, last] of ranges) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_UNIT) gaps.push([next, LAST_UNIT]);
  return gaps;
}

export function subtract(ranges: readonly UnitRange[], removed: readonly UnitRange[]): UnitRange[] {
  return complement(normalize([...complement(ranges), ...removed]));
}

export function contains(ranges: readonly UnitRange[], unit: number): boolean {
  return ranges.some((range) => range[0] <= unit && unit <= range[1]);
}

export function single(unit: number): UnitRange {
  return [unit, unit];
}
