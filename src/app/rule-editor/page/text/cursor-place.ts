// Finds where the cursor is in the rule file's structure. It reads only the text before the cursor, because a line
// that is being typed is seldom valid yet, and a parser would then put it in the wrong place.

/** Stands for any item of a list, in `CursorPlace.path`. */
export const ITEM = 0;

export interface CursorPlace {
  /** The keys that lead to the cursor. After "key:", that key is the last. */
  path: (string | typeof ITEM)[];
  /** At the start of a YAML list item, either a key or a value can follow. */
  expects: 'key' | 'value' | 'either';
  /** What is typed so far of the key or value, without its opening quote. */
  typed: string;
  /** The opening quote, or an empty string. */
  quote: string;
  /** Whether the cursor is inside [ ] or { }. */
  inBrackets: boolean;
}

/** A mapping or a list that is open at the cursor. One in brackets has no column. */
interface Level {
  kind: 'mapping' | 'list';
  column?: number;
  key?: string;
}

const QUOTED = /"(?:[^"\\\n]|\\.)*("|\\?$)?|'(?:[^'\n]|'')*(')?/y;
const PLAIN = /(?:[^\s:]|:(?=\S)|[ \t]+(?![ \t#]))+/y;
const PLAIN_IN_BRACKETS = /(?:\$\{[^}\n]*\}?|[^\s:,[\]{}]|:(?=[^\s,[\]{}])|[ \t]+(?![ \t#]))+/y;
const YAML_COMMENT = /#.*/y;
const JSON_COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const DASH = /-(?=\s)/y;
const COLON = /[ \t]*:/y;

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

class OpenLevels {
  readonly levels: Level[] = [];

  get inBrackets(): boolean {
    return this.levels.length > 0 && this.levels.at(-1)?.column === undefined;
  }

  /** Closes what is indented more. A list may have the same indent as its key, so the next key closes it too. */
  private closeAt(column: number, kind: Level['kind']): void {
    const first = this.levels.findIndex(
      (level) =>
        level.column !== undefined &&
        (level.column > column || (level.column === column && (kind === 'mapping' || level.kind === 'list'))),
    );
    if (first >= 0) this.levels.length = first;
  }

  addItem(column: number): void {
    this.closeAt(column, 'list');
    this.levels.push({ kind: 'list', column });
  }

  addKey(column: number, key: string | undefined): void {
    if (this.inBrackets) return this.setKey(key);
    this.closeAt(column, 'mapping');
    this.levels.push({ kind: 'mapping', column, key });
  }

  setKey(key: string | undefined): void {
    const last = this.levels.at(-1);
    if (last) last.key = key;
  }

  get path(): CursorPlace['path'] {
    return this.levels.flatMap(({ kind, key }): CursorPlace['path'] => {
      if (kind === 'list') return [ITEM];
      return key === undefined ? [] : [key];
    });
  }
}

/** Undefined in a comment, and after a value that is complete. */
export function cursorPlace(textBefore: string, language: 'yaml' | 'json'): CursorPlace | undefined {
  const text = textBefore.replace(/^\uFEFF/, '');
  const open = new OpenLevels();
  const columnOf = (offset: number): number => offset - (text.slice(0, offset).lastIndexOf('\n') + 1);
  let previous: 'line-start' | 'dash' | 'key' | 'separator' | 'value' = 'line-start';

  const placeAt = (start: number, typed: string, quote: string): CursorPlace | undefined => {
    if (previous === 'value') return undefined;
    const { inBrackets } = open;
    if (previous === 'line-start') open.addKey(columnOf(start), undefined);
    const last = open.levels.at(-1);
    const expectsKey = last?.kind === 'mapping' && last.key === undefined;
    const expects = previous === 'dash' ? 'either' : expectsKey ? 'key' : 'value';
    return { path: open.path, expects, typed, quote, inBrackets };
  };

  let offset = 0;
  while (offset < text.length) {
    const character = text.charAt(offset);
    const comment = matchAt(language === 'yaml' ? YAML_COMMENT : JSON_COMMENT, text, offset);
    let length = 1;
    if (comment) {
      length = comment[0].length;
      if (offset + length === text.length) return undefined;
    } else if (/\s/.test(character)) {
      if (character === '\n' && !open.inBrackets) previous = 'line-start';
    } else if (character === '[' || character === '{') {
      open.levels.push({ kind: character === '[' ? 'list' : 'mapping' });
      previous = 'separator';
    } else if (open.inBrackets && (character === ']' || character === '}')) {
      open.levels.pop();
      previous = 'value';
    } else if (open.inBrackets && character === ',') {
      open.setKey(undefined);
      previous = 'separator';
    } else if (!open.inBrackets && matchAt(DASH, text, offset)) {
      open.addItem(columnOf(offset));
      previous = 'dash';
    } else {
      const quoted = matchAt(QUOTED, text, offset);
      const token = (quoted ?? matchAt(open.inBrackets ? PLAIN_IN_BRACKETS : PLAIN, text, offset))?.[0] ?? character;
      const quote = quoted ? character : '';
      const isClosed = quoted !== null && (quoted[1] ?? quoted[2]) === quote;
      const content = token.slice(quote.length, isClosed ? -1 : undefined);
      if (offset + token.length === text.length && !isClosed) return placeAt(offset, content, quote);
      const colon = matchAt(COLON, text, offset + token.length);
      if (colon) open.addKey(columnOf(offset), content.trimEnd());
      previous = colon ? 'key' : 'value';
      length = token.length + (colon?.[0].length ?? 0);
    }
    offset += length;
  }
  // A value needs a space after the colon, in YAML.
  return language === 'yaml' && text.endsWith(':') ? undefined : placeAt(offset, '', '');
}
