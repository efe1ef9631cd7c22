const FOLD_AT = 80;

const NEEDS_ESCAPES = /[^\x20-\x7e]/;
const NEEDS_QUOTES = /^[ [\]{}*&!|>'"%@`#,]|^[-?:]( |$)|: | #|[: ]$/;
const SHORT_ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

function escape(char: string): string {
  const code = char.codePointAt(0) as number;
  const hex = code.toString(16).toUpperCase();
  const short = SHORT_ESCAPES[char];
  if (short !== undefined) return short;
  if (code <= 0xff) return `\\x${hex.padStart(2, '0')}`;
  if (code <= 0xffff) return `\\u${hex.padStart(4, '0')}`;
  return `\\U${hex.padStart(8, '0')}`;
}

/** A string as Unity spells it, on one line. */
export function spellScalar(value: string): string {
  if (NEEDS_ESCAPES.test(value)) return `"${value.replace(/["\\]|[^\x20-\x7e]/gu, escape)}"`;
  return NEEDS_QUOTES.test(value) ? `'${value.replaceAll("'", "''")}'` : value;
}

export interface TextStyle {
  readonly newline: string;
  /** Whether the editor breaks long values at spaces. */
  readonly folds: boolean;
}

/**
 * Writes `lead` (the indentation, then "key: " or "- "), the value and a line break. A long value is broken across
 * lines at the same spaces as in the editor.
 */
export function scalarLine(lead: string, value: string, { newline, folds }: TextStyle): string {
  const spelled = spellScalar(value);
  if (!folds || lead.length + spelled.length <= FOLD_AT || !spelled.includes(' ')) return lead + spelled + newline;

  const indent = ' '.repeat(lead.search(/\S/) + 2);
  const quoteLength = spelled === value ? 0 : 1;
  let finishedLines = '';
  let line = lead;
  let from = 0;
  // Only a single space can become a line break, because YAML drops any other spaces around a break.
  for (const { index } of spelled.matchAll(/(?<=[^ ]) (?=[^ ])/g)) {
    const stillFits = line.length + index - from < FOLD_AT;
    const isAtEdge = index <= quoteLength || index >= spelled.length - 1 - quoteLength;
    if (stillFits || isAtEdge) continue;
    finishedLines += line + spelled.slice(from, index) + newline;
    line = indent;
    from = index + 1;
  }
  return finishedLines + line + spelled.slice(from) + newline;
}

const UNESCAPED: Record<string, string> = {
  '0': '\0',
  a: '\x07',
  b: '\b',
  t: '\t',
  n: '\n',
  v: '\v',
  f: '\f',
  r: '\r',
  e: '\x1b',
  N: '\x85',
  _: '\xa0',
  L: '\u2028',
  P: '\u2029',
};

const LINE_BREAKS = /(?<![ \t])[ \t]*(?:\r?\n[ \t]*)+/g;
const ESCAPE_OR_BREAKS = new RegExp(
  String.raw`\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|\r?\n[ \t]*|.)|(?<![^\\][ \t])[ \t]*(?:\r?\n[ \t]*)+`,
  'g',
);

/** In YAML, a single line break stands for a space, and each further one stands for a line break. */
function unfold(breaks: string): string {
  return '\n'.repeat(breaks.split('\n').length - 2) || ' ';
}

function unescape(token: string): string {
  if (token[0] !== '\\') return unfold(token);
  if (token.includes('\n')) return '';
  return token.length > 2
    ? String.fromCodePoint(parseInt(token.slice(2), 16))
    : (UNESCAPED[token.slice(1)] ?? token.slice(1));
}

/** The string that a plain or quoted scalar stands for. It may span lines. */
export function readScalar(spelled: string): string {
  if (spelled[0] === '"') return spelled.slice(1, -1).replace(ESCAPE_OR_BREAKS, unescape);
  const text = spelled[0] === "'" ? spelled.slice(1, -1).replaceAll("''", "'") : spelled;
  return text.includes('\n') ? text.replace(LINE_BREAKS, unfold) : text;
}
