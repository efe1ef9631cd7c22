// Recognises small patterns in a list of tokens.
import type { Token } from './tokens.js';

/** Whether the token is one of these words or marks, and not a string with the same text. */
export function isCode(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === 'code' && texts.includes(token.text);
}

/** Whether the token is a name or a keyword. */
export function isWord(token: Token | undefined): token is Token {
  return token?.kind === 'code' && /^[\p{L}_]/u.test(token.text);
}

/** The index after the type arguments that start at `from`. If none start there, it is `from` itself. */
export function afterTypeArguments(tokens: readonly Token[], from: number): number {
  if (!isCode(tokens[from], '<')) return from;
  let at = from + 1;
  for (let depth = 1; depth > 0 && at < tokens.length && !isCode(tokens[at], ';'); at++) {
    if (isCode(tokens[at], '<')) depth++;
    else if (isCode(tokens[at], '>')) depth--;
  }
  return at;
}

/** The comma-separated items after the bracket at `open`, and the index of the bracket that closes it. */
export function itemsIn(tokens: readonly Token[], open: number): { items: Token[][]; close: number } {
  const items: Token[][] = [[]];
  let at = open + 1;
  for (let depth = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if (isCode(token, '(', '[', '{')) depth++;
    else if (isCode(token, ')', ']', '}')) depth--;
    if (depth < 0) break;
    if (depth === 0 && isCode(token, ',')) items.push([]);
    else items.at(-1)?.push(token);
  }
  return { items, close: at };
}

/** Splits at each `separator` that is not inside brackets. */
export function splitAt(tokens: readonly Token[], separator: string): Token[][] {
  const parts: Token[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    if (isCode(token, '(', '[', '{')) depth++;
    else if (isCode(token, ')', ']', '}')) depth--;
    if (depth === 0 && isCode(token, separator)) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

/** The words of `A.B.C`, or undefined if the tokens are anything else. */
export function dottedName(tokens: readonly Token[]): string[] | undefined {
  const alternates = tokens.every((token, i) => (i % 2 === 0 ? isWord(token) : isCode(token, '.')));
  if (!alternates || tokens.length % 2 === 0) return undefined;
  return tokens.filter(isWord).map(({ text }) => text);
}
