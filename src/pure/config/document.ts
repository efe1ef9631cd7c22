import type { ValuePath } from '../base/shape.js';
import { lineIndex } from '../base/text.js';

/** A value, with where it and its members stand in the text. */
export interface Located {
  readonly value: unknown;
  readonly offset: number;
  readonly members?: ReadonlyMap<string | number, Located>;
}

export function locatedList(items: readonly Located[], offset: number): Located {
  return { value: items.map((item) => item.value), offset, members: new Map(items.entries()) };
}

export function locatedMapping(members: ReadonlyMap<string, Located>, offset: number): Located {
  return { value: Object.fromEntries([...members].map(([key, member]) => [key, member.value])), offset, members };
}

/** A fault in a rule file's syntax. */
export class DocumentError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function repeatedKey(key: string, offset: number): DocumentError {
  return new DocumentError(`the key "${key}" appears twice. Keep one, or start a new list item.`, offset);
}

/** Gives the line of the value at a path, or of the nearest value above it. */
export function lineFinder(text: string, root: Located): (path: ValuePath) => number {
  const lineOf = lineIndex(text);
  return (path) => {
    let node = root;
    for (const step of path) node = node.members?.get(step) ?? { value: undefined, offset: node.offset };
    return lineOf(node.offset);
  };
}
