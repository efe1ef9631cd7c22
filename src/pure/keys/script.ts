// Finds the string constants of a C# file, and tells whether a name may stand for something else.
import { getOrCreate, groupBy, lazy } from '../base/collections.js';
import { isCode, isWord, splitAt } from '../csharp/brackets.js';
import { type CodeBlock, outlineOf } from '../csharp/outline.js';
import { csharpTokens, type Token } from '../csharp/tokens.js';

/** A `const` or `readonly` string with a value. */
export interface Constant {
  readonly script: ParsedScript;
  readonly name: string;
  /** The offset of its name in the text. */
  readonly offset: number;
  readonly block: CodeBlock;
  readonly value: readonly Token[];
  /** A constructor may still assign it. */
  readonly isReadonly: boolean;
  /** Derived classes do not see it. */
  readonly isPrivate: boolean;
}

/** After any other word, a name is being declared, and the word is its type. */
const KEYWORDS_BEFORE_A_VALUE = ['return', 'case', 'in', 'else', 'await', 'is', 'throw'];

export function isInside(offset: number, { start, end }: CodeBlock): boolean {
  return start < offset && offset < end;
}

export class ParsedScript {
  readonly tokens: readonly Token[];
  private readonly outline = lazy(() => outlineOf(this.source, this.tokens));
  private readonly constantsByName = lazy(() => groupBy(this.findConstants(), ({ name }) => name));
  /** By name, the offsets where something other than a constant gets that name or is assigned to it. */
  private readonly rebindings = new Map<string, number[]>();

  constructor(readonly source: string) {
    this.tokens = csharpTokens(source);
  }

  /** The types whose members `using static` brings in. */
  staticUsings(): readonly string[] {
    return this.outline().staticUsings;
  }

  constantsNamed(name: string): readonly Constant[] {
    return this.constantsByName().get(name) ?? [];
  }

  /** The full names of the types and namespaces around an offset, nearest first. With `within`, only those inside it. */
  ownersAt(offset: number, within?: CodeBlock): string[] {
    return this.outline()
      .blocks.filter((block) => block.start > (within?.start ?? -1) && isInside(offset, block))
      .flatMap(({ owner }) => owner ?? [])
      .reverse();
  }

  /** Whether the block, or else the file, declares something other than a constant by this name, or assigns to it. */
  rebinds(name: string, block?: CodeBlock): boolean {
    const offsets = getOrCreate(this.rebindings, name, () => {
      const constantOffsets = new Set(this.constantsNamed(name).map(({ offset }) => offset));
      return this.tokens
        .filter((token, at) => isCode(token, name) && !constantOffsets.has(token.offset) && this.isBoundAt(at))
        .map(({ offset }) => offset);
    });
    return offsets.some((offset) => !block || isInside(offset, block));
  }

  /** `rebinds`, for the body of the type with this full name. */
  rebindsIn(type: string, name: string): boolean {
    return this.outline().blocks.some((block) => block.owner === type && this.rebinds(name, block));
  }

  /** Whether the name at this token is being declared or assigned. */
  private isBoundAt(at: number): boolean {
    const { tokens } = this;
    const before = tokens[at - 1];
    const after = tokens[at + 1];
    if (isCode(after, '=')) return !isCode(tokens[at + 2], '=');
    const followsType = isWord(before)
      ? !KEYWORDS_BEFORE_A_VALUE.includes(before.text)
      : isCode(before, '>', ']', '?') && !isCode(tokens[at - 2], '=', '?');
    if (followsType && !isCode(after, ':')) return true;
    // It may be a parameter of a lambda, or one of the names that a tuple is taken apart into.
    let close = at;
    while (isWord(tokens[close]) || isCode(tokens[close], ',')) close++;
    return isCode(tokens[close], ')') && isCode(tokens[close + 1], '=', 'in') && !isCode(tokens[close + 2], '=');
  }

  private findConstants(): Constant[] {
    return this.tokens.flatMap((token, at) => (isCode(token, 'const', 'readonly') ? this.constantsDeclaredAt(at) : []));
  }

  /** `keywordAt` is the index of a `const` or `readonly` token. One declaration can have several constants. */
  private constantsDeclaredAt(keywordAt: number): Constant[] {
    const { tokens } = this;
    let typeAt = keywordAt + 1;
    while (isCode(tokens[typeAt], 'static', 'System', '.')) typeAt++;
    if (!isCode(tokens[typeAt], 'string', 'String')) return [];
    let end = typeAt + 1;
    while (end < tokens.length && !isCode(tokens[end], ';')) end++;
    let start = keywordAt;
    while (isWord(tokens[start - 1])) start--;

    const keyword = tokens[keywordAt] as Token;
    const block = this.outline().blocks.findLast((candidate) => isInside(keyword.offset, candidate)) as CodeBlock;
    const isReadonly = keyword.text === 'readonly';
    const isPrivate = !tokens.slice(start, keywordAt).some((token) => isCode(token, 'public', 'protected', 'internal'));
    return splitAt(tokens.slice(typeAt + 1, end), ',').flatMap(([name, sign, ...value]) => {
      if (!isWord(name) || !isCode(sign, '=')) return [];
      return { script: this, name: name.text, offset: name.offset, block, value, isReadonly, isPrivate };
    });
  }
}
