import { type Field, itemsOf, type TextRange } from './nodes.js';
import type { UnityFile } from './unity-file.js';

export interface Edit extends TextRange {
  readonly text: string;
}

/** Applies edits that do not overlap. The text outside them does not change. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let from = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(from, edit.start) + edit.text;
    from = edit.end;
  }
  return result + text.slice(from);
}

function indentOf(text: string, { start, end }: TextRange): string {
  return ' '.repeat(text.slice(start, end).search(/[^ ]/));
}

/** Replaces a field's lines. A file that ends without a line break stays that way. */
export function replaceLines(source: UnityFile, { start, end }: TextRange, lines: string): Edit {
  return { start, end, text: source.text[end - 1] === '\n' ? lines : lines.replace(/\r?\n$/, '') };
}

/** Sets a field. The value must already be quoted and escaped as YAML needs. */
export function setField(source: UnityFile, field: Field, spelled: string): Edit {
  return replaceLines(
    source,
    field,
    `${indentOf(source.text, field)}${field.legacyKey ?? field.key}: ${spelled}${source.newline}`,
  );
}

/** Rewrites a list. `items` are whole lines: those of `itemLines`, or new ones that start with `itemLead`. */
export function setList(source: UnityFile, field: Field, items: readonly string[]): Edit {
  const head = `${indentOf(source.text, field)}${field.legacyKey ?? field.key}:${items.length ? '' : ' []'}${source.newline}`;
  return replaceLines(source, field, head + items.join(''));
}

function isInlineList(source: UnityFile, field: Field): boolean {
  return /^[^:]*: *\[/.test(source.text.slice(field.start, field.end));
}

/** What goes before the value of a new item: indentation and a dash. */
export function itemLead(source: UnityFile, field: Field): string {
  const first = isInlineList(source, field) ? undefined : itemsOf(field.value)[0];
  return `${indentOf(source.text, first ?? field)}- `;
}

export function itemLines(source: UnityFile, field: Field): string[] {
  const lead = isInlineList(source, field) ? itemLead(source, field) : '';
  return itemsOf(field.value).map(({ start, end }) => {
    const lines = lead + source.text.slice(start, end);
    return lines.endsWith('\n') ? lines : lines + source.newline;
  });
}

/** Puts each addition before the first item that sorts after it. The items keep their order, sorted or not. */
export function insertSorted<T>(items: readonly T[], additions: readonly T[], keyOf: (item: T) => string): T[] {
  // The additions are sorted in reverse, so that the next one can be popped off the end.
  const waiting = additions.toSorted((a, b) => (keyOf(a) < keyOf(b) ? 1 : -1));
  const merged: T[] = [];
  for (const item of items) {
    while (waiting.length && keyOf(waiting.at(-1) as T) < keyOf(item)) merged.push(waiting.pop() as T);
    merged.push(item);
  }
  return merged.concat(waiting.reverse());
}
