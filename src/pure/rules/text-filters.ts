// The filters of text templates, such as `kebab` in ${NAME|kebab}.
import { lazy } from '../base/collections.js';
import { classMembers, lowerCase, upperCase } from '../base/unicode-tables.js';

/** Matches what separates two words: punctuation, or a change of case as in "myIcon" and "UIIcon". */
function wordBreaks(lower: string, upper: string, digit: string, otherLetters: string): RegExp {
  const caseChange = `(?<=[${lower}${digit}${upper}])(?=[${upper}][${lower}])|(?<=[${lower}])(?=[${upper}])`;
  return new RegExp(`[^${lower}${upper}${digit}${otherLetters}]+|${caseChange}`, 'u');
}

// The Unicode classes take milliseconds to compile, and few names need them.
const ASCII_BREAKS = wordBreaks('a-z', 'A-Z', '0-9', '');
const unicodeBreaks = lazy(() =>
  wordBreaks(classMembers('Ll'), classMembers('Lu'), classMembers('N'), classMembers('L') + classMembers('M')),
);

function words(text: string): string[] {
  return text.split(/[^ -~]/.test(text) ? unicodeBreaks() : ASCII_BREAKS).filter(Boolean);
}

/** Slashes and dots stay, so that a filtered path is still a path with its extension. */
function byWords(join: (words: string[]) => string): (text: string) => string {
  return (text) => text.replace(/[^/.]+/g, (part) => join(words(part)));
}

function capitalize(word: string): string {
  return lowerCase(word).replace(/^./u, upperCase);
}

export const FILTERS: ReadonlyMap<string, (text: string) => string> = new Map([
  ['lower', lowerCase],
  ['upper', upperCase],
  ['kebab', byWords((parts) => lowerCase(parts.join('-')))],
  ['snake', byWords((parts) => lowerCase(parts.join('_')))],
  ['pascal', byWords((parts) => parts.map(capitalize).join(''))],
]);
