function words(text: string): string[] {
  return text
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, ' ')
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .filter(Boolean);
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
