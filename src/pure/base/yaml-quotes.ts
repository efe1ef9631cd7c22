// Quotes for text in a rule file.

const NEEDS_ESCAPE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/gu;

/** Whether the text has a character that is invisible, or that YAML allows only as an escape in double quotes. */
export function needsEscapes(text: string): boolean {
  return text.search(NEEDS_ESCAPE) !== -1;
}

export function doubleQuoted(text: string): string {
  const escape = (char: string): string => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `"${text.replace(/["\\]/g, '\\$&').replace(NEEDS_ESCAPE, escape)}"`;
}

/** In single quotes, where a backslash is plain text, unless the text needs escapes. */
export function quoted(text: string): string {
  return needsEscapes(text) ? doubleQuoted(text) : `'${text.replaceAll("'", "''")}'`;
}
