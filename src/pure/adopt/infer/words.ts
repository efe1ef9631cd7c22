// Splits a file's name into words. Patterns can match on them, and addresses can leave some of them out.
import { stemOf } from '../../base/paths.js';

const WORD_START =
  /(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|(?<=\p{L})(?=\p{N})|(?<=[-_ .@])|(?=[-_ .@])/gu;
const SEPARATOR_AT_EDGE = /^[-_ .@]|[-_ .@]$/;
const MOST_WORDS = 4;

/** The offsets between the words and separators of a name, with both ends. */
function wordBoundaries(stem: string): number[] {
  return [...new Set([0, ...[...stem.matchAll(WORD_START)].map(({ index }) => index), stem.length])];
}

/** The leading and the trailing words of a name, shortest first. */
export function affixesOf(stem: string): { prefixes: string[]; suffixes: string[] } {
  const boundaries = wordBoundaries(stem);
  const meaningful = (parts: string[]): string[] =>
    parts.filter((part) => /\p{L}.|.\p{L}/u.test(part)).slice(0, MOST_WORDS);
  return {
    prefixes: meaningful(boundaries.map((boundary) => stem.slice(0, boundary))),
    suffixes: meaningful(boundaries.toReversed().map((boundary) => stem.slice(boundary))),
  };
}

/** What an address leaves out of a file's name. One of the two may be empty. */
export interface Trim {
  readonly prefix: string;
  readonly suffix: string;
}

/** The ways to take words off either end of a name, with the longest rest first. */
export function trimsOf(stem: string): (Trim & { readonly rest: string })[] {
  const boundaries = wordBoundaries(stem);
  const ends = boundaries.slice(-2 * MOST_WORDS);
  return boundaries
    .slice(0, 2 * MOST_WORDS)
    .flatMap((start) =>
      ends.map((end) => ({ prefix: stem.slice(0, start), rest: stem.slice(start, end), suffix: stem.slice(end) })),
    )
    .filter(({ rest }) => rest !== '' && rest !== stem && !SEPARATOR_AT_EDGE.test(rest))
    .sort((a, b) => b.rest.length - a.rest.length);
}

/** What is left of the name. Undefined if it lacks the prefix or the suffix. */
export function trimmedName(path: string, { prefix, suffix }: Trim): string | undefined {
  const stem = stemOf(path);
  const fits = stem.length > prefix.length + suffix.length && stem.startsWith(prefix) && stem.endsWith(suffix);
  return fits ? stem.slice(prefix.length, stem.length - suffix.length) : undefined;
}

/** Drops letter case and separators, so that "MainMenu" and "main_menu" give the same text. */
export function withoutStyle(text: string): string {
  return text.toLowerCase().replace(/[^a-z\d/\x80-\uffff]/g, '');
}
