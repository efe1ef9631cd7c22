export interface Token {
  /** A `computed` token is a string whose value only the running game knows. */
  readonly kind: 'code' | 'string' | 'computed';
  /** A word, one punctuation mark, or a string's value. */
  readonly text: string;
  readonly offset: number;
}

/** White space, comments and preprocessor lines. */
const TRIVIA = /\s+|\/\/[^\r\n]*|\/\*[^]*?(?:\*\/|$)|#[^\r\n]*/y;
const STRING_START = /(\$*@?\$*)("{3,}|")/y;
const CODE = /[\p{L}\p{N}_]+|'(?:[^'\\\r\n]|\\.[\da-fA-F]*)'|[^]/uy;
const ESCAPE = /\\(?:u([\da-fA-F]{4})|x([\da-fA-F]{1,4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([^]))/g;
const SIMPLE_ESCAPES: Record<string, string> = {
  0: '\0',
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

function unescaped(body: string): string {
  return body.replace(ESCAPE, (_, unit?: string, hex?: string, point?: string, char = '') => {
    const digits = unit ?? hex ?? point;
    return digits ? String.fromCodePoint(parseInt(digits, 16)) : (SIMPLE_ESCAPES[char] ?? char);
  });
}

/** The code between { and } in an interpolated string. `braces` counts the braces that are open inside it. */
interface Hole {
  readonly verbatim: boolean;
  braces: number;
}

/** Where a string's text ends: at its closing quote, at a hole, or where an unclosed one must stop. */
function endOfText(source: string, from: number, verbatim: boolean, interpolated: boolean): number {
  for (let at = from; at < source.length; at++) {
    const char = source[at];
    // These two characters stand for themselves when they are written twice.
    const canBeDoubled = (verbatim && char === '"') || (interpolated && char === '{');
    if ((canBeDoubled && source[at + 1] === char) || (!verbatim && char === '\\')) at++;
    else if (canBeDoubled || char === '"' || (!verbatim && char === '\n')) return at;
  }
  return source.length;
}

/** Splits C# just far enough to tell code from comments and strings. Text that does not compile still gives tokens. */
export function csharpTokens(source: string): Token[] {
  const tokens: Token[] = [];
  const holes: Hole[] = [];
  let at = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    if (match) at = pattern.lastIndex;
    return match;
  };

  const readInterpolated = (verbatim: boolean): Omit<Token, 'offset'> => {
    at = endOfText(source, at, verbatim, true) + 1;
    if (source[at - 1] === '{') holes.push({ verbatim, braces: 0 });
    return { kind: 'computed', text: '' };
  };

  const readString = (prefix: string, quotes: string): Omit<Token, 'offset'> => {
    const verbatim = prefix.includes('@');
    const interpolated = prefix.includes('$');
    const raw = quotes.length > 1 && !verbatim;
    // Without a raw string, only the first quote opens the string.
    if (!raw) at -= quotes.length - 1;
    if (!raw && interpolated) return readInterpolated(verbatim);
    const end = raw ? source.indexOf(quotes, at) : endOfText(source, at, verbatim, false);
    const body = source.slice(at, end);
    at = end === -1 ? source.length : end + (raw ? quotes.length : 1);
    if (raw) return { kind: interpolated || body.includes('\n') ? 'computed' : 'string', text: body };
    return { kind: 'string', text: verbatim ? body.replaceAll('""', '"') : unescaped(body) };
  };

  while (at < source.length) {
    const hole = holes.at(-1);
    // In a hole, "#" belongs to a format such as {x:#.0}.
    if (!(hole && source[at] === '#') && take(TRIVIA)) continue;
    const offset = at;
    const start = '$@"'.includes(source.charAt(at)) && take(STRING_START);
    if (start) {
      tokens.push({ ...readString(start[1] as string, start[2] as string), offset });
      continue;
    }
    const text = take(CODE)?.[0] as string;
    if (hole && text === '{') hole.braces++;
    if (hole && text === '}') hole.braces--;
    if (hole && hole.braces < 0) {
      holes.pop();
      tokens.push({ ...readInterpolated(hole.verbatim), offset });
    } else tokens.push({ kind: 'code', text, offset });
  }
  return tokens;
}
