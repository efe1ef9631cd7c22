import type { GroupTable } from './groups.js';
import { Scanner } from './scanner.js';

/** Literal text, a group's number, or a stretch of the input. */
type ReplacementPart = string | number | { readonly input: 'before' | 'after' | 'all' };

const SYMBOLS: Readonly<Record<string, ReplacementPart>> = {
  $: '$',
  '&': 0,
  '`': { input: 'before' },
  "'": { input: 'after' },
  _: { input: 'all' },
};

export function parseReplacement(replacement: string, table: GroupTable): ReplacementPart[] {
  const scanner = new Scanner(replacement);
  const parts: ReplacementPart[] = [];
  while (!scanner.atEnd) {
    const text = scanner.take(/[^$]+/y)?.[0];
    if (text) parts.push(text);
    if (!scanner.skip('$')) break;
    const afterDollar = scanner.position;
    const token = parseToken(scanner, table);
    if (token === undefined) scanner.position = afterDollar;
    parts.push(token ?? '$');
  }
  return parts;
}

function parseToken(scanner: Scanner, table: GroupTable): ReplacementPart | undefined {
  // All the digits count: with one group, `$10` is text and not `$1` followed by 0.
  const digits = scanner.take(/\d+/y)?.[0];
  if (digits) return table.find(digits);
  if (scanner.skip('{')) {
    const name = scanner.takeGroupName();
    return scanner.skip('}') ? table.find(name) : undefined;
  }
  if (scanner.skip('+')) return table.groups.at(-1)?.number ?? 0;
  return SYMBOLS[scanner.next()];
}

export function fillReplacement(
  parts: readonly ReplacementPart[],
  input: string,
  match: { readonly index: number; readonly end: number; group(number: number): string | undefined },
): string {
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += part;
    else if (typeof part === 'number') text += match.group(part) ?? '';
    else if (part.input === 'before') text += input.slice(0, match.index);
    else if (part.input === 'after') text += input.slice(match.end);
    else text += input;
  }
  return text;
}
