import { type CaptureFlow, traceCaptures } from './captures.js';
import { lowerText } from './casing.js';
import { assignSlots, emit, type Slots } from './emitter.js';
import { unsupported, UnsupportedRegexError } from './errors.js';
import type { ParsedPattern } from './parser.js';
import { descendantsOf, type RegexNode } from './syntax.js';
import { type Alphabet, isAscii } from './unicode.js';

export class Match {
  readonly index: number;
  readonly end: number;

  constructor(
    private readonly input: string,
    private readonly found: RegExpExecArray,
    private readonly slotsOfGroup: ReadonlyMap<number, readonly number[]>,
  ) {
    this.index = found.index;
    this.end = found.index + found[0].length;
  }

  group(number: number): string | undefined {
    const { found } = this;
    const slot = this.slotsOfGroup.get(number)?.find((candidate) => found[candidate] !== undefined);
    if (slot === undefined) return undefined;
    // Indices are there when the search ran on lowered text.
    const span = found.indices?.[slot];
    return span ? this.input.slice(span[0], span[1]) : found[slot];
  }
}

/** Runs a parsed pattern. The costly Unicode translation is made only when an input needs it. */
export class RegexSearcher {
  private readonly root: RegexNode;
  private readonly flow: CaptureFlow;
  private readonly slots: Slots;
  private readonly slotsOfGroup = new Map<number, readonly number[]>([[0, [0]]]);
  private readonly lowersInput: boolean;
  private readonly dependsOnAlphabet: boolean;
  private readonly ascii: RegExp;
  private unicode: RegExp | undefined;

  constructor({ root, table }: ParsedPattern) {
    const nodes = descendantsOf(root);
    this.root = root;
    this.flow = traceCaptures(root, table);
    this.slots = assignSlots(nodes);
    for (const [number, captures] of this.flow.captures) {
      this.slotsOfGroup.set(
        number,
        captures.map((capture) => this.slots.get(capture)!),
      );
    }
    this.lowersInput = needsLoweredInput(nodes);
    this.dependsOnAlphabet = nodes.some(dependsOnAlphabet);
    this.ascii = this.translate('ascii');
  }

  search(input: string, from: number): Match | undefined {
    const regExp =
      this.dependsOnAlphabet && !isAscii(input) ? (this.unicode ??= this.translate('unicode')) : this.ascii;
    regExp.lastIndex = from;
    try {
      const found = regExp.exec(this.lowersInput ? lowerText(input) : input);
      return found ? new Match(input, found, this.slotsOfGroup) : undefined;
    } catch (error) {
      throw explainLimit(error);
    }
  }

  private translate(alphabet: Alphabet): RegExp {
    try {
      return new RegExp(emit(this.root, this.slots, this.flow, alphabet), this.lowersInput ? 'dg' : 'g');
    } catch (error) {
      throw explainLimit(error);
    }
  }
}

/** V8 reports a pattern beyond its limits as a SyntaxError, some of them only on the first search. */
function explainLimit(error: unknown): unknown {
  return error instanceof SyntaxError
    ? new UnsupportedRegexError('The regex is too large to run. Split the rule.')
    : error;
}

function dependsOnAlphabet(node: RegexNode): boolean {
  if (node.kind === 'class') return node.ignoreCase || node.members.named.length > 0 || 'subtracted' in node.members;
  return node.kind === 'anchor' && (node.anchor === 'boundary' || node.anchor === 'nonBoundary');
}

/** A backreference can ignore case only by searching lowered text, which hides case from the whole pattern. */
function needsLoweredInput(nodes: readonly RegexNode[]): boolean {
  const reference = nodes.filter((node) => node.kind === 'backreference').find((node) => node.ignoreCase);
  if (reference && nodes.some((node) => 'ignoreCase' in node && !node.ignoreCase)) {
    const construct = 'a case-insensitive backreference in a partly case-sensitive pattern';
    throw unsupported(construct, reference.position, 'Ignore case in the whole pattern.');
  }
  return reference !== undefined;
}
