// Reads the structure of a C# file: its blocks, its `using` lines and the types that it declares.
//
// Names are joined by dots. A generic name ends in "`" and its number of type parameters, as in "Game.Pool`1".
import { afterTypeArguments, isCode, isWord } from './brackets.js';
import { csharpTokens, type Token } from './tokens.js';

/** A file, a namespace or a type, as a place to look names up in. */
export interface NameScope {
  /** '' for the file itself. */
  readonly name: string;
  readonly outer: NameScope | undefined;
  readonly usings: string[];
  /** An alias has several targets if it depends on #if. */
  readonly aliases: [alias: string, target: string][];
}

export interface Declaration {
  readonly fullName: string;
  readonly namespace: string;
  readonly isClass: boolean;
  readonly partial: boolean;
  /** The first of the types after the colon, as it is written. It may start with "global::". */
  readonly base: string | undefined;
  /** What it derives from depends on #if. */
  readonly conditional: boolean;
  /** The file ends inside its heading. */
  readonly cutShort: boolean;
  readonly scope: NameScope;
}

/** What lies between two braces. `start` and `end` are their offsets in the text. */
export interface CodeBlock {
  readonly start: number;
  end: number;
  /** The full name, without type parameters, of the namespace or type whose body this is. Undefined for other blocks. */
  readonly owner: string | undefined;
}

export interface Outline {
  readonly declarations: readonly Declaration[];
  /** In the order in which they start. The first is the whole file, whose owner is ''. */
  readonly blocks: readonly CodeBlock[];
  /** The `global using` lines, which apply to every file. */
  readonly globalUsings: NameScope;
  /** The types whose members `using static` brings in, without type parameters. */
  readonly staticUsings: readonly string[];
}

interface OpenBlock {
  readonly block: CodeBlock;
  /** Undefined inside a member, such as the body of a method. */
  readonly scope: NameScope | undefined;
  readonly namespace: string;
}

const BRANCH_LINE = /^[ \t\ufeff]*#[ \t]*(if|elif|else|endif)\b/gm;

export function qualified(outer: string, name: string): string {
  return outer === '' ? name : `${outer}.${name}`;
}

export function withoutTypeParameters(name: string): string {
  return name.replace(/`\d+/g, '');
}

function scopeIn(outer: NameScope | undefined, name: string): NameScope {
  return { name: qualified(outer?.name ?? '', name), outer, usings: [], aliases: [] };
}

/** The commas of nested type arguments, tuples and arrays do not count. */
function countTypeArguments(tokens: readonly Token[]): number {
  let depth = 0;
  let count = 1;
  for (const token of tokens) {
    if (isCode(token, '<', '(', '[')) depth++;
    else if (isCode(token, '>', ')', ']')) depth--;
    else if (depth === 1 && isCode(token, ',')) count++;
  }
  return count;
}

function separatorAt(tokens: readonly Token[], at: number): '.' | '::' | '' {
  if (isCode(tokens[at], '.')) return '.';
  return isCode(tokens[at], ':') && isCode(tokens[at + 1], ':') ? '::' : '';
}

/** The name that starts at the token `from`, and the index of the token after it. */
function nameAt(tokens: readonly Token[], from: number): { name: string; end: number } {
  let name = '';
  let at = from;
  for (let word = tokens[at]; isWord(word); word = tokens[at]) {
    const end = afterTypeArguments(tokens, at + 1);
    name += word.text;
    if (end > at + 1) name += `\`${countTypeArguments(tokens.slice(at + 1, end))}`;
    const separator = separatorAt(tokens, end);
    at = end + separator.length;
    if (separator === '') break;
    name += separator === '::' && name === 'global' ? '::' : '.';
  }
  return { name, end: at };
}

/** In a constraint such as "where T : class", the keyword follows a colon or a comma. */
function isConstraint(tokenBefore: Token | undefined): boolean {
  return isCode(tokenBefore, ':', ',');
}

/**
 * The blocks that are open at a place in the text. Each branch of an #if may open or close the same brace, so every
 * #else starts again with the blocks that were open at its #if.
 */
class BlockStack {
  readonly blocks: CodeBlock[] = [{ start: -1, end: Infinity, owner: '' }];
  private open: OpenBlock[] = [{ block: this.blocks[0] as CodeBlock, scope: scopeIn(undefined, ''), namespace: '' }];
  /** The #if, #elif, #else and #endif lines that are still ahead, the next one last. */
  private readonly branchLines: RegExpExecArray[];
  private readonly openAtEachIf: OpenBlock[][] = [];
  /** The blocks that an earlier branch left open. A later branch usually opens the same ones again. */
  private interrupted: CodeBlock[] = [];

  constructor(source: string) {
    this.branchLines = [...source.matchAll(BRANCH_LINE)].reverse();
  }

  get innermost(): OpenBlock {
    return this.open.at(-1) as OpenBlock;
  }

  /** Follows the branch lines that come before this offset. */
  advanceTo(offset: number): void {
    while ((this.branchLines.at(-1)?.index ?? offset) < offset) {
      const keyword = this.branchLines.pop()?.[1];
      if (keyword === 'if') this.openAtEachIf.push([...this.open]);
      else if (keyword === 'endif') this.openAtEachIf.pop();
      else this.startNextBranch(offset);
    }
  }

  /** `name` is that of the namespace or type whose body starts here. */
  push(offset: number, name: string | undefined, scope: NameScope | undefined, namespace: string): void {
    const owner = name && qualified(this.innermost.block.owner ?? '', withoutTypeParameters(name));
    let block = this.interrupted.shift();
    if (block && block.owner === owner) {
      block.end = Infinity;
    } else {
      block = { start: offset, end: Infinity, owner };
      this.blocks.push(block);
      this.interrupted = [];
    }
    this.open.push({ block, scope, namespace });
  }

  pop(offset: number): void {
    if (this.open.length > 1) (this.open.pop() as OpenBlock).block.end = offset;
  }

  private startNextBranch(offset: number): void {
    const openAtIf = this.openAtEachIf.at(-1) ?? this.open;
    for (const { block } of this.open.filter((item) => !openAtIf.includes(item))) {
      block.end = offset;
      this.interrupted.push(block);
    }
    this.open = [...openAtIf];
  }
}

class OutlineReader {
  private readonly declarations: Declaration[] = [];
  private readonly globalUsings = scopeIn(undefined, '');
  private readonly staticUsings: string[] = [];
  private readonly stack: BlockStack;

  constructor(
    private readonly source: string,
    private readonly tokens: readonly Token[],
  ) {
    this.stack = new BlockStack(source);
  }

  read(): Outline {
    for (let at = 0; at < this.tokens.length; at++) at = this.readFrom(at);
    const { declarations, globalUsings, staticUsings } = this;
    return { declarations, blocks: this.stack.blocks, globalUsings, staticUsings };
  }

  /** Like the methods that it calls, this returns the index of the last token that it has used. */
  private readFrom(at: number): number {
    const { tokens, stack } = this;
    const token = tokens[at] as Token;
    stack.advanceTo(token.offset);
    const { scope, namespace } = stack.innermost;
    if (isCode(token, '{')) stack.push(token.offset, undefined, undefined, namespace);
    else if (isCode(token, '}')) stack.pop(token.offset);

    // "@class" is an ordinary name. And each keyword that matters here is followed by a word.
    if (this.source[token.offset - 1] === '@' || !isWord(tokens[at + 1])) return at;
    if (isCode(token, 'class', 'struct', 'interface') && !isConstraint(tokens[at - 1])) return this.readType(at);
    if (scope && isCode(token, 'namespace')) return this.readNamespace(at, scope);
    if (scope && isCode(token, 'using'))
      this.noteUsing(at, isCode(tokens[at - 1], 'global') ? this.globalUsings : scope);
    return at;
  }

  private noteUsing(at: number, scope: NameScope): void {
    const { tokens } = this;
    const isStatic = isCode(tokens[at + 1], 'static');
    const { name, end } = nameAt(tokens, isStatic ? at + 2 : at + 1);
    if (isStatic) this.staticUsings.push(withoutTypeParameters(name));
    if (isCode(tokens[end], '=')) scope.aliases.push([name, nameAt(tokens, end + 1).name]);
    else if (isCode(tokens[end], ';')) scope.usings.push(name.replace('global::', ''));
  }

  /** A namespace that ends in a semicolon, and not in a brace, contains the rest of the file. */
  private readNamespace(at: number, outer: NameScope): number {
    const { name, end } = nameAt(this.tokens, at + 1);
    const scope = name.split('.').reduce(scopeIn, outer);
    this.stack.push(this.offsetOf(end), name, scope, scope.name);
    return end;
  }

  private readType(at: number): number {
    const { tokens, stack } = this;
    const { scope, namespace } = stack.innermost;
    const { name, end: afterName } = nameAt(tokens, at + 1);
    const base = isCode(tokens[afterName], ':') ? nameAt(tokens, afterName + 1) : undefined;
    let end = afterName;
    while (end < tokens.length && !isCode(tokens[end], '{', ';')) end++;
    // A type inside something that we do not read, such as a record, has no known full name.
    if (scope) {
      this.declarations.push({
        fullName: qualified(scope.name, name),
        namespace,
        isClass: isCode(tokens[at], 'class'),
        partial: isCode(tokens[at - 1], 'partial'),
        base: base?.name,
        conditional: this.isBaseConditional(at, base?.end ?? afterName, end),
        cutShort: end >= tokens.length,
        scope,
      });
    }
    stack.advanceTo(this.offsetOf(end));
    if (isCode(tokens[end], '{')) stack.push(this.offsetOf(end), name, scope && scopeIn(scope, name), namespace);
    return end;
  }

  /** Whether #if decides the first base. An #if that only adds an interface after it does not. */
  private isBaseConditional(start: number, afterBase: number, end: number): boolean {
    const rest = this.tokens.slice(afterBase, end);
    const hasSecondHeading = rest.some((token, i) => isCode(token, 'class') && !isConstraint(rest[i - 1]));
    const textUpToBase = this.source.slice(this.offsetOf(start), this.offsetOf(afterBase - 1));
    return hasSecondHeading || textUpToBase.search(BRANCH_LINE) !== -1;
  }

  private offsetOf(at: number): number {
    return this.tokens[at]?.offset ?? this.source.length;
  }
}

/** Text that does not compile gives as much as can be made out. Pass `tokens` if you already have them. */
export function outlineOf(source: string, tokens: readonly Token[] = csharpTokens(source)): Outline {
  const withoutAtSigns = tokens.filter((token) => !isCode(token, '@'));
  return new OutlineReader(source, withoutAtSigns).read();
}
