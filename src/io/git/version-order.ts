// Sorts tags by version. Git's own sorting recognises a pre-release only if its exact suffix is configured.
import { ordinal } from '../../pure/base/text.js';

const PRE_RELEASE = /^[-~]|^[._]?(?:alpha|beta|rc|pre|dev|snapshot|nightly|canary)/i;
/** As in 1.2b3. Without a number, as in 1.2b, the letter more often marks a later fix. */
const PRE_RELEASE_LETTER = /^[._]?[ab]$/i;

/**
 * Splits a tag into text (at even indexes) and numbers (at odd indexes). Trailing zeros are dropped, so 1.2.0 equals
 * 1.2.
 */
function partsOf(tag: string): string[] {
  return tag.replace(/(?<=\d)(?:\.0+)+(?!\.?\d)/, '').split(/(\d+)/);
}

/** Ranks the text after a number. From lowest to highest: 1.2rc1, 1.2, 1.2hotfix, 1.2.1. */
function rankAt(parts: readonly string[], index: number): number {
  const text = parts[index] ?? '';
  if (PRE_RELEASE.test(text) || (PRE_RELEASE_LETTER.test(text) && index + 1 < parts.length)) return 0;
  if (text === '') return 1;
  return /^[._]$/.test(text) ? 3 : 2;
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/[-._~]/g, '');

/** Negative if `a` is the lower version. */
export function compareVersionTags(a: string, b: string): number {
  const left = partsOf(a);
  const right = partsOf(b);
  for (let i = 0; i < Math.max(left.length, right.length); i++) {
    const leftPart = left[i] ?? '';
    const rightPart = right[i] ?? '';
    let order;
    if (i === 0) order = ordinal(leftPart, rightPart);
    else if (i % 2 === 1) order = Number(leftPart || -1) - Number(rightPart || -1);
    else order = rankAt(left, i) - rankAt(right, i) || ordinal(lettersOf(leftPart), lettersOf(rightPart));
    if (order !== 0) return order;
  }
  return ordinal(a, b);
}
