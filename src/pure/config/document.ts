import type { ValuePath } from '../base/shape.js';

/** A value from YAML or JSON, with its offset in the text. A list or a mapping also has the offsets of its members. */
export interface ParsedValue {
  readonly value: unknown;
  readonly offset: number;
  readonly members?: ReadonlyMap<string | number, ParsedValue>;
}

export function parsedList(items: readonly ParsedValue[], offset: number): ParsedValue {
  return { value: items.map((item) => item.value), offset, members: new Map(items.entries()) };
}

export function parsedMapping(members: ReadonlyMap<string, ParsedValue>, offset: number): ParsedValue {
  return { value: Object.fromEntries([...members].map(([key, member]) => [key, member.value])), offset, members };
}

/** A syntax error in a rule file. */
export class DocumentError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function repeatedKeyError(key: string, offset: number): DocumentError {
  return new DocumentError(`the key "${key}" appears twice. Keep one, or start a new list item.`, offset);
}

/** The offset of the value at a path. For a missing value, it is that of the nearest parent. */
export function offsetAt(root: ParsedValue, path: ValuePath): number {
  let node = root;
  for (const step of path) node = node.members?.get(step) ?? { value: undefined, offset: node.offset };
  return node.offset;
}
