import type { Token } from './tokens.js';

export function isCode(token: Token | undefined, ...texts: string[]): boolean {
  return token?.kind === 'code' && texts.includes(token.text);
}

/** The place after the type arguments that start at `from`, if any do. */
export function afterTypeArguments(tokens: readonly Token[], from: number): number {
  let at = from;
  for (let depth = 0; at < tokens.length && (depth > 0 || (at === from && isCode(tokens[at], '<'))); at++) {
    if (isCode(tokens[at], '<')) depth++;
    else if (isCode(tokens[at], '>')) depth--;
    else if (isCode(tokens[at], ';')) break;
  }
  return at;
}

/** The comma-separated items after the bracket at `open`, and the place of the bracket that closes it. */
export function itemsIn(tokens: readonly Token[], open: number): { items: Token[][]; close: number } {
  const items: Token[][] = [[]];
  let at = open + 1;
  for (let depth = 0; at < tokens.length; at++) {
    const token = tokens[at] as Token;
    if (isCode(token, '(', '[', '{')) depth++;
    else if (isCode(token, ')', ']', '}') && depth-- === 0) break;
    if (depth === 0 && isCode(token, ',')) items.push([]);
    else items.at(-1)?.push(token);
  }
  return { items, close: at };
}
