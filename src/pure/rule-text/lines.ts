// Positions in a text, and changes of it by range.
import type { TextSpan } from './tree.js';

/** A range of the text, and what takes its place. */
export interface Splice extends TextSpan {
  readonly text: string;
}

export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

export function deletion(start: number, end: number): Splice {
  return { start, end, text: '' };
}

/** The splices must not overlap. Insertions at one position keep their order. */
export function spliced(
  text: string,
  splices: readonly Splice[],
  range: TextSpan = { start: 0, end: text.length },
): string {
  let result = '';
  let done = range.start;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, splice.start) + splice.text;
    done = splice.end;
  }
  return result + text.slice(done, range.end);
}

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
}

export function nextLineStart(text: string, at: number): number {
  return text.indexOf('\n', at) + 1 || text.length;
}

/** The text from a position to the end of its line, with the line break. */
export function restOfLine(text: string, at: number): string {
  return text.slice(at, nextLineStart(text, at));
}

export function columnOf(text: string, at: number): number {
  return at - lineStart(text, at);
}

/** The position after what a sticky pattern matches at `at`. */
export function skip(text: string, at: number, pattern: RegExp): number {
  pattern.lastIndex = at;
  return at + (pattern.exec(text)?.[0].length ?? 0);
}

/** The spaces and tabs at the start of the position's line. */
export function indentAt(text: string, at: number): string {
  const start = lineStart(text, at);
  return text.slice(start, skip(text, start, /[ \t]*/y));
}

export function startsLine(text: string, at: number): boolean {
  return indentAt(text, at).length === columnOf(text, at);
}

/** The line break of the first line. */
export function lineBreakOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? '\n';
}
