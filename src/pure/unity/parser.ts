import { LIMITS } from '../base/limits.js';
import { withCurrentKeys } from './legacy-keys.js';
import type { Field, Item, YamlNode, UnityObject } from './nodes.js';
import { readScalar } from './scalar.js';

/** The text is not Unity's YAML. The caller adds the name of the file and the advice for the user. */
export class UnitySyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const BLANK_LINES = /(?:[ \t]*(?:#.*)?\r?\n)*(?:[ \t]*(?:#.*)?\r?$)?/y;
const HEADER = /--- !u!\d+ &(-?\d+)(?: stripped)?[ \t]*(?:\r?\n|$)/y;
const KEY = /([^\s'"{[#-](?:[^\r\n:]|:(?![ \r\n]))*|-\d+):(?: +|(?=\r?\n|$))/y;
const DASH = /-(?: +|(?=\r?\n|$))/y;
const QUOTED = /'[^']*(?:''[^']*)*'|"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const FLOW_PLAIN = /(?:[^\s,:{}[\]]|:(?![\s,}])|[ \t]+(?=[^\s,:{}[\]]))*/y;
const SPACE = /\s*/y;
const LINE_END = /[ \t]*(?:#.*)?(?:\r?\n|\r?$)/y;
const EMPTY: YamlNode = { kind: 'scalar', text: '' };

/**
 * Reads the YAML that Unity writes, and keeps the range of each field, so that edits leave every other byte alone.
 * A general parser will not do: ` stripped` headers are not YAML, and GUIDs look like numbers.
 */
class Parser {
  private depth = 0;

  constructor(
    private readonly text: string,
    public cursor: number,
  ) {}

  objects(): UnityObject[] {
    const objects = [];
    this.take(/(?:%.*\r?\n)*/y);
    while (this.nextIndent() !== -1 || this.cursor < this.text.length) {
      const start = this.cursor;
      const fileId = (this.take(HEADER) ?? this.fail('this line does not belong here'))[1] as string;
      if (this.nextIndent() !== 0) this.fail('the object has no content');
      const [root, extra] = this.fields(0);
      if (extra) throw new UnitySyntaxError('this line does not belong here', extra.start);
      objects.push({ fileId, start, end: this.cursor, body: (root as Field).value });
    }
    return objects;
  }

  /** The list item whose dash is `indent` columns into the current line. */
  item(indent: number): Item {
    const start = this.cursor;
    this.cursor += indent;
    this.take(DASH);
    const column = this.cursor - start;
    let value: YamlNode;
    if (this.isAt(KEY)) value = { kind: 'map', fields: this.fields(column, start) };
    else if (this.isAt(LINE_END)) value = this.nested(indent, false);
    else value = this.inline(indent);
    return { start, end: this.cursor, value };
  }

  /** `firstStart` is given when the first key follows a dash, and the cursor is already on it. */
  private fields(indent: number, firstStart?: number): Field[] {
    if (++this.depth > LIMITS.nesting) this.fail('the values nest too deeply');
    const fields: Field[] = [];
    const keys = new Set<string>();
    for (let start = firstStart; start !== undefined || this.nextIndent() === indent; start = undefined) {
      if (start === undefined) {
        start = this.cursor;
        this.cursor += indent;
      }
      const key = (this.take(KEY) ?? this.fail('a "key: value" line was expected'))[1] as string;
      if (keys.has(key)) this.fail(`${key} appears twice`);
      keys.add(key);
      const value = this.isAt(LINE_END) ? this.nested(indent, true) : this.inline(indent);
      fields.push({ key, start, end: this.cursor, value });
    }
    if (this.nextIndent() > indent) this.fail('the indentation is wrong');
    this.depth--;
    return withCurrentKeys(fields);
  }

  /** The value on the lines below a key or a dash. Unity puts a key's dashes in the key's own column. */
  private nested(outer: number, belowKey: boolean): YamlNode {
    this.take(LINE_END);
    const indent = this.nextIndent();
    if (indent >= (belowKey ? outer : outer + 1) && this.isAt(DASH, indent)) {
      if (++this.depth > LIMITS.nesting) this.fail('the values nest too deeply');
      const items = [];
      while (this.nextIndent() === indent && this.isAt(DASH, indent)) items.push(this.item(indent));
      this.depth--;
      return { kind: 'list', items };
    }
    return indent > outer ? { kind: 'map', fields: this.fields(indent) } : EMPTY;
  }

  /** A value that starts on the line of its key or dash. `outer` is the indentation of that line. */
  private inline(outer: number): YamlNode {
    if (!/['"{[]/.test(this.text[this.cursor] as string)) return this.plain(outer);
    const value = this.flow();
    if (!this.take(LINE_END)) this.fail('there is text after the end of the value');
    return value;
  }

  private plain(outer: number): YamlNode {
    const start = this.cursor;
    do {
      const lineEnd = this.text.indexOf('\n', this.cursor);
      this.cursor = lineEnd === -1 ? this.text.length : lineEnd + 1;
    } while (this.nextIndent() > outer && this.continuesPlain());
    return {
      kind: 'scalar',
      text: readScalar(this.text.slice(start, this.cursor).replace(/(?<![ \t\r\n])[ \t\r\n]+$/, '')),
    };
  }

  /** A line that is indented further continues the value, unless it is a key. That means a line above it is missing. */
  private continuesPlain(): boolean {
    return !this.isAt(KEY, this.nextIndent());
  }

  /** A value in YAML's flow style: quoted text, `{key: value}` or `[item]`. */
  private flow(): YamlNode {
    const opener = this.text[this.cursor];
    if (opener === "'" || opener === '"') {
      return { kind: 'scalar', text: readScalar((this.take(QUOTED) ?? this.fail('a quote is never closed'))[0]) };
    }
    if (opener !== '{' && opener !== '[') return { kind: 'scalar', text: this.take(FLOW_PLAIN)?.[0] ?? '' };

    if (++this.depth > LIMITS.nesting) this.fail('the values nest too deeply');
    const closer = opener === '{' ? '}' : ']';
    const opened = this.cursor++;
    const members: Field[] = [];
    for (this.take(SPACE); this.text[this.cursor] !== closer; this.take(SPACE)) {
      const start = this.cursor;
      const key = opener === '{' ? this.take(/([^\s:,{}]+):\s*/y)?.[1] : '';
      const value = this.flow();
      members.push({ key: key ?? '', start, end: this.cursor, value });
      this.take(SPACE);
      if (key === undefined || (!this.take(/,/y) && this.text[this.cursor] !== closer)) {
        throw new UnitySyntaxError(`"${opener}" is never closed`, opened);
      }
    }
    this.cursor++;
    this.depth--;
    return opener === '{' ? { kind: 'map', fields: members, inline: true } : { kind: 'list', items: members };
  }

  /** Skips blank lines. Gives the next line's indentation, or -1 at the end of the object. */
  private nextIndent(): number {
    this.take(BLANK_LINES);
    if (this.cursor >= this.text.length || this.text.startsWith('---', this.cursor)) return -1;
    let indent = 0;
    while (this.text[this.cursor + indent] === ' ') indent++;
    return indent;
  }

  /** Whether the pattern matches `ahead` characters after the cursor. The cursor does not move. */
  private isAt(pattern: RegExp, ahead = 0): boolean {
    pattern.lastIndex = this.cursor + ahead;
    return pattern.test(this.text);
  }

  /** Matches the pattern at the cursor, and moves the cursor past the match. */
  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.cursor;
    const match = pattern.exec(this.text);
    if (match) this.cursor = pattern.lastIndex;
    return match;
  }

  private fail(message: string): never {
    throw new UnitySyntaxError(message, this.cursor);
  }
}

export function parseObjects(text: string): UnityObject[] {
  return new Parser(text, 0).objects();
}

/** Parses the one list item that starts on the line at `offset`. */
export function parseItem(text: string, offset: number, indent: number): Item {
  return new Parser(text, offset).item(indent);
}
