import { invalid, unsupported } from './errors.js';
import { GroupTable, isGroupNumber } from './groups.js';
import { parseClass } from './parse-class.js';
import { HOW_TO_FIX_BACKSLASH, parseClassEscape, parseUnitEscape } from './parse-escape.js';
import { Scanner } from './scanner.js';
import type { Anchor, RegexNode } from './syntax.js';

export interface ParsedPattern {
  readonly root: RegexNode;
  readonly table: GroupTable;
}

export interface RegexOptions {
  readonly ignoreCase?: boolean;
  /** Refuse what .NET does not know: the names of scripts. */
  readonly compat?: boolean;
}

export function parsePattern(pattern: string, options: RegexOptions): ParsedPattern {
  const parser = new Parser(pattern, options);
  const root = parser.parse();
  const table = new GroupTable(parser.captureNames);
  // Whether `\12` is a group or an octal escape depends on groups that may come later.
  return { root: parser.needsGroupTable ? new Parser(pattern, options, table).parse() : root, table };
}

type InlineOptions = Readonly<Record<'i' | 'm' | 'n' | 's' | 'x', boolean>>;

const MAX_DEPTH = 200;
const MAX_NUMBER = 2 ** 31 - 1;
const QUANTIFIER = /[*+?]|\{(\d+)(?:,(\d*))?\}/y;
/** Ordinary characters, but not one that a quantifier or a comment could follow. */
const PLAIN_TEXT = /[^\\^$.*+?()[{|]+(?![*+?{]|\(\?#)/y;
const ESCAPED_ANCHORS: Readonly<Record<string, Anchor>> = {
  A: 'start',
  z: 'end',
  Z: 'endOrFinalNewline',
  b: 'boundary',
  B: 'nonBoundary',
};

class Parser {
  readonly captureNames: string[] = [];
  needsGroupTable = false;
  private readonly scanner: Scanner;
  private options: InlineOptions;
  private unnamedGroups = 0;
  private depth = 0;

  constructor(
    pattern: string,
    { ignoreCase = false, compat }: RegexOptions,
    private readonly table?: GroupTable,
  ) {
    this.scanner = new Scanner(pattern, compat);
    this.options = { i: ignoreCase, m: false, n: false, s: false, x: false };
  }

  parse(): RegexNode {
    const root = this.alternation();
    if (this.scanner.atEnd) return root;
    throw invalid('a ) that closes no group', this.scanner.position, 'Remove it, or write \\) for the character.');
  }

  private alternation(): RegexNode {
    const first = this.sequence();
    const items = [first];
    while (this.scanner.skip('|')) items.push(this.sequence());
    return items.length === 1 ? first : { kind: 'alternation', items };
  }

  private sequence(): RegexNode {
    const { scanner } = this;
    const items: RegexNode[] = [];
    this.skipBlanks();
    while (!scanner.atEnd && scanner.peek() !== '|' && scanner.peek() !== ')') {
      const atom = this.atom();
      if (atom) items.push(this.quantified(atom));
      this.skipBlanks();
    }
    return { kind: 'sequence', items };
  }

  private skipBlanks(): void {
    const { scanner } = this;
    for (;;) {
      if (this.options.x && scanner.take(/[ \t\n\f\r]+|#[^\n]*/y)) continue;
      const start = scanner.position;
      if (!scanner.skip('(?#')) return;
      if (!scanner.take(/[^)]*\)/y)) throw invalid('a (?# comment that is never closed', start, 'Add ).');
    }
  }

  private quantified(body: RegexNode): RegexNode {
    const { scanner } = this;
    this.skipBlanks();
    const position = scanner.position;
    const quantifier = scanner.take(QUANTIFIER);
    if (!quantifier) return body;
    const [min, max] = boundsOf(quantifier, position);
    this.skipBlanks();
    const lazy = scanner.skip('?');
    this.skipBlanks();
    if (scanner.take(QUANTIFIER)) {
      const howToFix = 'Write .* for any text, or (?>…) for a possessive repeat. ** works only in a `glob` rule.';
      throw invalid(`the nested quantifier ${scanner.since(position)}`, position, howToFix);
    }
    return { kind: 'repeat', body, min, max, lazy, position };
  }

  /** Returns nothing for `(?i)` and the like, which only change the options. */
  private atom(): RegexNode | undefined {
    const { scanner, options } = this;
    const start = scanner.position;
    const plain = options.x ? undefined : scanner.take(PLAIN_TEXT);
    if (plain) return this.text(plain[0]);
    if (scanner.take(QUANTIFIER)) {
      const howToFix = 'Use a `wildcard` or `glob` rule, or write .* for any text, as in .*\\.png.';
      throw invalid(`the quantifier ${scanner.since(start)} with nothing to repeat`, start, howToFix);
    }
    const character = scanner.next();
    switch (character) {
      case '(':
        return this.group(start);
      case '[':
        return { kind: 'class', members: parseClass(scanner), ignoreCase: options.i };
      case '\\':
        return this.escape(start);
      case '.':
        return { kind: 'any', newline: options.s };
      case '^':
        return { kind: 'anchor', anchor: options.m ? 'lineStart' : 'start' };
      case '$':
        return { kind: 'anchor', anchor: options.m ? 'lineEnd' : 'endOrFinalNewline' };
      default:
        return this.text(character);
    }
  }

  private text(text: string): RegexNode {
    return { kind: 'text', text, ignoreCase: this.options.i };
  }

  private escape(start: number): RegexNode {
    const { scanner } = this;
    const anchor = ESCAPED_ANCHORS[scanner.peek()];
    if (anchor) {
      scanner.next();
      return { kind: 'anchor', anchor };
    }
    if (scanner.skip('G')) throw unsupported('the anchor \\G', start, 'Use ^ for the start, and write paths with /.');
    const members = parseClassEscape(scanner);
    if (members) return { kind: 'class', members, ignoreCase: this.options.i };
    const reference = this.backreference(start);
    if (reference) return reference;
    scanner.position = start + 1;
    return this.text(String.fromCharCode(parseUnitEscape(scanner)));
  }

  private backreference(position: number): RegexNode | undefined {
    const { scanner } = this;
    const digits = scanner.take(/[1-9]\d*/y)?.[0];
    const name = digits ?? this.bracketedName(position);
    if (name === undefined) return undefined;
    this.needsGroupTable = true;
    if (isGroupNumber(name)) checkedNumber(name, position);
    const number = this.table ? this.table.find(name) : 0;
    if (number !== undefined) return { kind: 'backreference', number, ignoreCase: this.options.i, position };
    if (digits && digits.length > 1) return undefined;
    const howToFix = 'Refer to a group that exists, and write paths with /.';
    throw invalid(`the backreference ${scanner.since(position)} to an unknown group`, position, howToFix);
  }

  /** Reads `k<name>` or `k'name'`. .NET lets the `k` be left out. */
  private bracketedName(start: number): string | undefined {
    const { scanner } = this;
    const explicit = scanner.skip('k');
    const opening = scanner.take(/[<']/y)?.[0];
    const name = opening && scanner.takeGroupName();
    if (name && scanner.skip(opening === '<' ? '>' : "'")) return name;
    if (explicit) throw invalid('\\k without a <name>', start, HOW_TO_FIX_BACKSLASH);
    return undefined;
  }

  private group(start: number): RegexNode | undefined {
    const { scanner } = this;
    if (!scanner.skip('?'))
      return this.options.n ? this.body(start) : this.capture(String(++this.unnamedGroups), start);
    if (scanner.skip('>')) return { kind: 'atomic', body: this.body(start) };
    const look = scanner.take(/<?[=!]/y)?.[0];
    if (look) {
      return { kind: 'lookaround', behind: look.startsWith('<'), negated: look.endsWith('!'), body: this.body(start) };
    }
    if (scanner.skip('<')) return this.capture(this.captureName('>', start), start);
    if (scanner.skip("'")) return this.capture(this.captureName("'", start), start);
    if (scanner.skip('(')) throw unsupported('a conditional (?(…)…)', start, 'Write one rule for each branch.');
    if (scanner.take(/P[<=]/y)) {
      const howToFix = 'Write (?<name>…) for a group and \\k<name> to refer to it.';
      throw invalid(`the Python syntax ${scanner.since(start)}`, start, howToFix);
    }

    const letters = scanner.take(/[imnsx+-]*/iy)?.[0] ?? '';
    const options = withLetters(this.options, letters);
    if (scanner.skip(':')) return this.body(start, options);
    if (letters && scanner.skip(')')) {
      this.options = options;
      return undefined;
    }
    const howToFix =
      'Write (?:…), (?<name>…) or options such as (?i). The options are i, m, n, s and x. Write \\( for the character.';
    throw invalid(`the unknown group construct ${scanner.since(start)}${scanner.peek()}`, start, howToFix);
  }

  private captureName(closing: string, start: number): string {
    const { scanner } = this;
    const name = scanner.takeGroupName();
    if (scanner.peek() === '-') {
      const howToFix = 'Use a plain named group, with no - in its name.';
      throw unsupported('a balancing group (?<name-other>…)', start, howToFix);
    }
    if (!name || name.startsWith('0') || !scanner.skip(closing)) {
      const howToFix = `Use a number from 1, or letters, digits and _ with no digit first, and end it with ${closing}.`;
      throw invalid('an invalid group name', start, howToFix);
    }
    if (isGroupNumber(name)) checkedNumber(name, start);
    return name;
  }

  private capture(name: string, start: number): RegexNode {
    this.captureNames.push(name);
    return { kind: 'capture', name, body: this.body(start) };
  }

  /** Reads up to and including the `)`. Options set inside end there. */
  private body(start: number, options: InlineOptions = this.options): RegexNode {
    if (++this.depth > MAX_DEPTH) throw unsupported('a group nested too deeply', start, 'Split the rule.');
    const outer = this.options;
    this.options = options;
    const body = this.alternation();
    if (!this.scanner.skip(')')) {
      throw invalid('a ( that is never closed', start, 'Add ), or write \\( for the character.');
    }
    this.options = outer;
    this.depth--;
    return body;
  }
}

function withLetters(options: InlineOptions, letters: string): InlineOptions {
  const changed = { ...options };
  let on = true;
  for (const letter of letters.toLowerCase()) {
    if (letter === '+' || letter === '-') on = letter === '+';
    else changed[letter as keyof InlineOptions] = on;
  }
  return changed;
}

function boundsOf([written, least, most]: RegExpExecArray, position: number): [min: number, max: number] {
  if (least === undefined) return [written === '+' ? 1 : 0, written === '?' ? 1 : Infinity];
  const min = checkedNumber(least, position);
  const max = most === '' ? Infinity : checkedNumber(most ?? least, position);
  if (min > max) throw invalid(`the reversed quantifier ${written}`, position, 'Put the smaller number first.');
  return [min, max];
}

function checkedNumber(digits: string, position: number): number {
  const number = Number(digits);
  if (number > MAX_NUMBER) throw invalid(`the oversized number ${digits}`, position, `Use ${MAX_NUMBER} at most.`);
  return number;
}
