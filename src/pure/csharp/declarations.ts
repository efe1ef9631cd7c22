import { afterTypeArguments, isCode } from './brackets.js';
import { csharpTokens, type Token } from './tokens.js';

/**
 * A namespace or a type, as a place to look names up in. Here and below, names are joined by dots, and a generic one
 * ends in "`" and its number of parameters.
 */
export interface Scope {
  /** '' for the file itself. */
  readonly name: string;
  readonly outer: Scope | undefined;
  readonly usings: string[];
  /** An alias with several targets depends on #if. */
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
  readonly scope: Scope;
}

export interface Outline {
  readonly declarations: readonly Declaration[];
  /** The `global using` lines. */
  readonly everywhere: Scope;
}

const WORD = /^[\p{L}_]/u;
const BRANCH = /^[ \t\ufeff]*#[ \t]*(if|elif|else|endif)\b/gm;

export function qualified(outer: string, name: string): string {
  return outer === '' ? name : `${outer}.${name}`;
}

function scopeIn(outer: Scope | undefined, name: string): Scope {
  return { name: qualified(outer?.name ?? '', name), outer, usings: [], aliases: [] };
}

function isWord(token: Token | undefined): token is Token {
  return token?.kind === 'code' && WORD.test(token.text);
}

/** The commas of nested type arguments, tuples and arrays do not count. */
function arityOf(typeArguments: readonly Token[]): number {
  let [depth, arity] = [0, 1];
  for (const token of typeArguments) {
    if (isCode(token, '<', '(', '[')) depth++;
    else if (isCode(token, '>', ')', ']')) depth--;
    else if (depth === 1 && isCode(token, ',')) arity++;
  }
  return arity;
}

/** The name that starts at `from`, and the place after it. */
function nameAt(tokens: readonly Token[], from: number): [name: string, end: number] {
  let [name, at] = ['', from];
  for (let token; isWord((token = tokens[at]));) {
    const end = afterTypeArguments(tokens, at + 1);
    name += end > at + 1 ? `${token.text}\`${arityOf(tokens.slice(at + 1, end))}` : token.text;
    const joint = isCode(tokens[end], '.') ? '.' : isCode(tokens[end], ':') && isCode(tokens[end + 1], ':') ? '::' : '';
    at = end + joint.length;
    if (joint === '') break;
    name += joint === '::' && name === 'global' ? joint : '.';
  }
  return [name, at];
}

function noteUsing(tokens: readonly Token[], from: number, scope: Scope): void {
  const [name, end] = nameAt(tokens, isCode(tokens[from], 'static') ? from + 1 : from);
  if (isCode(tokens[end], '=')) scope.aliases.push([name, nameAt(tokens, end + 1)[0]]);
  else if (isCode(tokens[end], ';')) scope.usings.push(name.replace('global::', ''));
}

/**
 * Each branch of an #if may open or close the same brace. The function that this gives goes on to an offset, and at each
 * #else on the way sets `open` back to what it was at the #if. It gives the items that it took out of `open`.
 */
export function branchFollower<T>(source: string, open: T[]): (offset: number | undefined) => T[] {
  const lines = [...source.matchAll(BRANCH)].reverse();
  const starts: T[][] = [];
  return (offset = source.length) => {
    const dropped: T[] = [];
    while ((lines.at(-1)?.index ?? offset) < offset) {
      const word = lines.pop()?.[1];
      if (word === 'if') starts.push([...open]);
      else if (word === 'endif') starts.pop();
      else {
        const start = starts.at(-1) ?? [...open];
        dropped.push(...open.filter((item) => !start.includes(item)));
        open.splice(0, open.length, ...start);
      }
    }
    return dropped;
  };
}

/** The types that a C# file declares. Text that does not compile gives what can be made out. */
export function outlineOf(source: string): Outline {
  const tokens = csharpTokens(source).filter((token) => !isCode(token, '@'));
  const declarations: Declaration[] = [];
  const everywhere = scopeIn(undefined, '');
  /** What each open brace belongs to. There is no scope inside a member. */
  const open: { scope: Scope | undefined; namespace: string }[] = [{ scope: scopeIn(undefined, ''), namespace: '' }];
  const followBranches = branchFollower(source, open);

  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    followBranches(token.offset);
    const { scope, namespace } = open.at(-1) as (typeof open)[number];
    if (isCode(token, '{')) open.push({ scope: undefined, namespace });
    else if (isCode(token, '}') && open.length > 1) open.pop();
    else if (!scope || source[token.offset - 1] === '@' || !isWord(tokens[at + 1])) continue;
    else if (isCode(token, 'using')) noteUsing(tokens, at + 1, isCode(tokens[at - 1], 'global') ? everywhere : scope);
    else if (isCode(token, 'namespace')) {
      const [name, end] = nameAt(tokens, at + 1);
      const inner = name.split('.').reduce(scopeIn, scope);
      open.push({ scope: inner, namespace: inner.name });
      at = end;
      // In a constraint, "class" follows a colon or a comma.
    } else if (isCode(token, 'class', 'struct', 'interface') && !isCode(tokens[at - 1], ':', ',')) {
      const [name, afterName] = nameAt(tokens, at + 1);
      let end = afterName;
      while (end < tokens.length && !isCode(tokens[end], '{', ';')) end++;
      declarations.push({
        fullName: qualified(scope.name, name),
        namespace,
        isClass: token.text === 'class',
        partial: isCode(tokens[at - 1], 'partial'),
        base: isCode(tokens[afterName], ':') ? nameAt(tokens, afterName + 1)[0] : undefined,
        conditional: isBranched(source, tokens, at, afterName, end),
        cutShort: end >= tokens.length,
        scope,
      });
      followBranches(tokens[end]?.offset);
      if (isCode(tokens[end], '{')) open.push({ scope: scopeIn(scope, name), namespace });
      at = end;
    }
  }
  return { declarations, everywhere };
}

/** Whether #if decides the first base. One that only adds an interface after it does not. */
function isBranched(source: string, tokens: readonly Token[], start: number, afterName: number, end: number): boolean {
  const afterBase = isCode(tokens[afterName], ':') ? nameAt(tokens, afterName + 1)[1] : afterName;
  const between = (from: number, to: number): string => source.slice(tokens[from]?.offset, tokens[to]?.offset);
  const isRepeated = tokens
    .slice(afterBase, end)
    .some((own, i, rest) => isCode(own, 'class') && !isCode(rest[i - 1], ':', ','));
  return isRepeated || between(start, afterBase - 1).search(BRANCH) !== -1;
}
