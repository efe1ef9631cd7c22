// Reads as much of a C# file's structure as it takes to know what a name in it stands for.
import { getOrCreate, groupBy, lazy } from '../base/collections.js';
import { isCode } from '../csharp/brackets.js';
import { branchFollower } from '../csharp/declarations.js';
import { csharpTokens, type Token } from '../csharp/tokens.js';

/** What lies between two braces, by the places of its tokens. */
interface Block {
  readonly start: number;
  end: number;
  /** The namespaces and types around it, itself included. Undefined for a method's body and the like. */
  readonly owner: string | undefined;
}

/** A `const` or `readonly` string with a value. */
export interface Constant {
  readonly script: Script;
  readonly name: string;
  /** The place of its name. */
  readonly at: number;
  readonly block: Block;
  readonly value: readonly Token[];
  /** A constructor may still assign it. */
  readonly readonly: boolean;
  /** A class that derives from its own does not see it. */
  readonly private: boolean;
}

export function isWord(token: Token | undefined): token is Token {
  return token?.kind === 'code' && /^[\p{L}_]/u.test(token.text);
}

/** The parts of `A.B.C`, if that is all that the tokens are. */
export function dottedName(tokens: readonly Token[]): string[] | undefined {
  const fits =
    tokens.length % 2 === 1 && tokens.every((token, i) => (i % 2 === 0 ? isWord(token) : isCode(token, '.')));
  return fits ? tokens.flatMap(({ text }, i) => (i % 2 === 0 ? text : [])) : undefined;
}

/** Splits at a mark, where that is not inside brackets. */
export function splitAt(tokens: readonly Token[], mark: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (isCode(token, '(', '[', '{')) depth++;
    else if (isCode(token, ')', ']', '}')) depth--;
    if (depth === 0 && isCode(token, mark)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

const BEFORE_A_VALUE = ['return', 'case', 'in', 'else', 'await', 'is', 'throw'];

export class Script {
  readonly tokens: readonly Token[];
  private readonly outline = lazy(() => this.readOutline());
  private readonly rebindings = new Map<string, number[]>();

  constructor(readonly source: string) {
    this.tokens = csharpTokens(source);
  }

  /** The types whose members `using static` brings in. */
  readonly staticUsings = lazy(() =>
    this.tokens.flatMap((token, at) =>
      isCode(token, 'using') && isCode(this.tokens[at + 1], 'static') ? this.nameAt(at + 2) : [],
    ),
  );

  constantsNamed(name: string): readonly Constant[] {
    return this.outline().constants.get(name) ?? [];
  }

  /** The full names of the types and namespaces around a place, nearest first, as far as they lie within a block. */
  ownersAt(at: number, within?: Block): string[] {
    return this.outline()
      .blocks.filter(({ start, end }) => (within?.start ?? -1) < start && start < at && at < end)
      .flatMap(({ owner }) => owner?.slice(1) ?? [])
      .reverse();
  }

  /** Whether something else is declared by this name in the block, or is assigned to it. */
  rebinds(name: string, { start, end }: Pick<Block, 'start' | 'end'> = { start: -1, end: Infinity }): boolean {
    const places = getOrCreate(this.rebindings, name, () => {
      const own = new Set(this.constantsNamed(name).map(({ at }) => at));
      return this.tokens.flatMap((token, at) => (isCode(token, name) && !own.has(at) && this.binds(at) ? at : []));
    });
    return places.some((at) => start < at && at < end);
  }

  /** The same for the body of the type with this full name. */
  rebindsIn(type: string, name: string): boolean {
    return this.outline().blocks.some((block) => block.owner === `.${type}` && this.rebinds(name, block));
  }

  private binds(at: number): boolean {
    const { tokens } = this;
    const [before, after] = [tokens[at - 1], tokens[at + 1]];
    if (isCode(after, '=')) return !isCode(tokens[at + 2], '=');
    const followsType = isWord(before)
      ? !BEFORE_A_VALUE.includes(before.text)
      : isCode(before, '>', ']', '?') && !isCode(tokens[at - 2], '=', '?');
    if (followsType && !isCode(after, ':')) return true;
    // One of a lambda's parameters, or of the names that a tuple is taken apart into.
    let close = at;
    while (isWord(tokens[close]) || isCode(tokens[close], ',')) close++;
    return isCode(tokens[close], ')') && isCode(tokens[close + 1], '=', 'in') && !isCode(tokens[close + 2], '=');
  }

  private nameAt(from: number): string {
    let name = this.tokens[from]?.text ?? '';
    for (let at = from + 1; isCode(this.tokens[at], '.'); at += 2) name += `.${this.tokens[at + 1]?.text}`;
    return name;
  }

  /** The constants of the declaration whose `const` or `readonly` is at `from`. */
  private declaredAt(from: number, block: Block): Constant[] {
    const { tokens } = this;
    let at = from + 1;
    while (isCode(tokens[at], 'static', 'System', '.')) at++;
    if (!isCode(tokens[at++], 'string', 'String')) return [];
    let end = at;
    while (end < tokens.length && !isCode(tokens[end], ';')) end++;
    let first = from;
    while (isWord(tokens[first - 1])) first--;
    const modifiers = {
      readonly: isCode(tokens[from], 'readonly'),
      private: !tokens.slice(first, from).some((token) => isCode(token, 'public', 'protected', 'internal')),
    };
    return splitAt(tokens.slice(at, end), ',').flatMap(([name, sign, ...value]) => {
      const own = at;
      at += value.length + (sign ? 3 : 2);
      return isWord(name) && isCode(sign, '=')
        ? { script: this, name: name.text, at: own, block, value, ...modifiers }
        : [];
    });
  }

  private readOutline(): { blocks: Block[]; constants: Map<string, Constant[]> } {
    const { tokens } = this;
    const open: Block[] = [{ start: -1, end: Infinity, owner: '' }];
    const [blocks, constants]: [Block[], Constant[]] = [[], []];
    let heading: string | undefined;
    const followBranches = branchFollower(this.source, open);
    /** The blocks that an earlier branch of an #if opened. A later branch mostly opens the same ones again. */
    const interrupted: Block[] = [];
    tokens.forEach((token, at) => {
      for (const block of followBranches(token.offset)) {
        block.end = at;
        interrupted.push(block);
      }
      const block = open.at(-1) as Block;
      if (isCode(token, 'const', 'readonly')) constants.push(...this.declaredAt(at, block));
      else if (isCode(token, 'namespace', 'class', 'struct', 'interface')) heading ??= this.nameAt(at + 1);
      else if (isCode(token, '}') && open.length > 1) (open.pop() as Block).end = at;
      // A namespace may end in a semicolon, and then holds the rest of the file.
      else if (isCode(token, '{') || (isCode(token, ';') && heading && blocks.length === 0)) {
        const owner = heading && `${block.owner ?? ''}.${heading}`;
        const resumed = interrupted[0] && interrupted[0].owner === owner ? interrupted.shift() : undefined;
        const inner = resumed ?? { start: at, end: Infinity, owner };
        inner.end = Infinity;
        open.push(inner);
        if (!resumed) {
          blocks.push(inner);
          interrupted.length = 0;
        }
      }
      if (isCode(token, '{', ';')) heading = undefined;
    });
    return { blocks, constants: groupBy(constants, ({ name }) => name) };
  }
}
