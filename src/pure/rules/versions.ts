// Semantic versions, and ranges in the interval notation of Unity's version defines.
import { AddrulesError } from '../base/errors.js';
import { ordinal } from '../base/text.js';

interface Version {
  readonly numbers: readonly string[];
  readonly preRelease: readonly string[];
}

/** Whether a version is in the range. Undefined if the text is not a version. */
export type VersionRange = (version: string) => boolean | undefined;

const NUMBER = String.raw`(?:0|[1-9]\d*)`;
const WORDS = String.raw`[\dA-Za-z-]+(?:\.[\dA-Za-z-]+)*`;
const VERSION = new RegExp(String.raw`^(${NUMBER}(?:\.${NUMBER}){0,2})(?:-(${WORDS}))?(?:\+${WORDS})?$`);

function parseVersion(text: string): Version | undefined {
  const [, numbers, preRelease] = VERSION.exec(text) ?? [];
  if (numbers === undefined) return undefined;
  return { numbers: `${numbers}.0.0`.split('.').slice(0, 3), preRelease: preRelease?.split('.') ?? [] };
}

/** Numbers are compared by value, and sort before words. */
function comparePart(a: string, b: string): number {
  const aIsNumber = /^\d+$/.test(a);
  const bIsNumber = /^\d+$/.test(b);
  if (aIsNumber && bIsNumber) return Number(BigInt(a) - BigInt(b));
  if (aIsNumber) return -1;
  return bIsNumber ? 1 : ordinal(a, b);
}

function compareParts(a: readonly string[], b: readonly string[]): number {
  for (let i = 0; i < Math.min(a.length, b.length); i++) {
    const order = comparePart(a[i] as string, b[i] as string);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compare(a: Version, b: Version): number {
  const byNumbers = compareParts(a.numbers, b.numbers);
  if (byNumbers !== 0) return byNumbers;
  // A release comes after all of its pre-releases.
  const aIsRelease = a.preRelease.length === 0;
  const bIsRelease = b.preRelease.length === 0;
  if (aIsRelease !== bIsRelease) return aIsRelease ? 1 : -1;
  return compareParts(a.preRelease, b.preRelease);
}

interface Bounds {
  readonly lowest: Version;
  readonly highest: Version | undefined;
  readonly includesLowest: boolean;
  readonly includesHighest: boolean;
}

function parseBounds(text: string): Bounds {
  const [, open = '[', from = text, to, close] = /^([[(])([^,]*)(?:,([^,]*))?([\])])$/.exec(text) ?? [];
  const lowest = parseVersion(from.trim());
  const highest = close ? parseVersion((to ?? from).trim()) : undefined;
  if (!lowest || (close && !highest) || (close && to === undefined && open + close !== '[]')) {
    throw new AddrulesError(
      `"${text}" is not a valid version range. Write '1.2' for 1.2 or later, '[1.2]' for only 1.2, or '[1.0,2.0)' for 1.0 up to but not including 2.0.`,
    );
  }
  return { lowest, highest, includesLowest: open === '[', includesHighest: close === ']' };
}

/** Throws an AddrulesError if the text is not a range. */
export function parseVersionRange(text: string): VersionRange {
  const { lowest, highest, includesLowest, includesHighest } = parseBounds(text);
  return (written) => {
    const version = parseVersion(written);
    if (!version) return undefined;
    const above = compare(version, lowest);
    const below = highest ? compare(highest, version) : 1;
    return (above > 0 || (above === 0 && includesLowest)) && (below > 0 || (below === 0 && includesHighest));
  };
}

/** Whether no version is in the range, as with '[2.0,1.0)' or '[1.0,1.0)'. */
export function isEmptyRange(text: string): boolean {
  const { lowest, highest, includesLowest, includesHighest } = parseBounds(text);
  if (!highest) return false;
  const order = compare(lowest, highest);
  return order > 0 || (order === 0 && !(includesLowest && includesHighest));
}

/** Whether an end of the range is itself a pre-release of the same release as this version. */
export function endsAtPreReleaseOf(range: string, written: string): boolean {
  const { lowest, highest } = parseBounds(range);
  const numbers = parseVersion(written)?.numbers ?? [];
  return [lowest, highest].some(
    (end) => !!end && end.preRelease.length > 0 && compareParts(end.numbers, numbers) === 0,
  );
}

/** "2026" for "2026-Winter". Undefined if the text is not a pre-release. */
export function releaseOf(version: string): string | undefined {
  const [, numbers, preRelease] = VERSION.exec(version) ?? [];
  return preRelease === undefined ? undefined : numbers;
}
