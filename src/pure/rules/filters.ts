import { lazy } from '../base/collections.js';

function wordBreaks(lower: string, upper: string, digit: string, other: string): RegExp {
  const hump = `(?<=[${lower}${digit}${upper}])(?=[${upper}][${lower}])|(?<=[${lower}])(?=[${upper}])`;
  return new RegExp(`[^${lower}${upper}${digit}${other}]+|${hump}`, 'u');
}

// The Unicode classes take milliseconds to compile, and few names need them.
const ASCII_BREAKS = wordBreaks('a-z', 'A-Z', '0-9', '');
const unicodeBreaks = lazy(() => wordBreaks('\\p{Ll}', '\\p{Lu}', '\\p{N}', '\\p{L}\\p{M}'));

function words(text: string): string[] {
  return text.split(/[^ -~]/.test(text) ? unicodeBreaks() : ASCII_BREAKS).filter(Boolean);
}

/** Slashes and dots stay, so that a filtered path is still a path with its extension. */
function byWords(join: (words: string[]) => string): (text: string) => string {
  return (text) => text.replace(/[^/.]+/g, (part) => join(words(part)));
}

function capitalize(word: string): string {
  return word.toLowerCase().replace(/^./u, (first) => first.toUpperCase());
}

export const FILTERS: ReadonlyMap<string, (text: string) => string> = new Map([
  ['lower', (text: string) => text.toLowerCase()],
  ['upper', (text: string) => text.toUpperCase()],
  ['kebab', byWords((parts) => parts.join('-').toLowerCase())],
  ['snake', byWords((parts) => parts.join('_').toLowerCase())],
  ['pascal', byWords((parts) => parts.map(capitalize).join(''))],
]);
