// Facts are read when a rule first asks for them: in bulk, and outside the patterns' time limit.
import { lfsPointerSize } from '../analyze/reference-text.js';
import { chunksOf } from '../base/collections.js';
import { AddrulesError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { outsideTimeLimit } from '../rules/time-limit.js';
import type { FileSource } from '../snapshot/project-files.js';
import { kindOf } from '../unity/asset-kinds.js';

/** Most files fit the first length. The longer ones are read again, fewer at a time. */
const PASSES = [
  { length: 64 * 1024, files: 1000 },
  { length: 8 * 1024 * 1024, files: 16 },
];

/** Git may hold a pointer for a text file that it can give in full. A model is not worth asking for: it is binary. */
function mayStandForText(file: string, head: Buffer): boolean {
  return head.length < 1024 && lfsPointerSize(head.toString('latin1')) !== undefined && kindOf(file) !== 'model';
}

function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof AddrulesError) return undefined;
    throw error;
  }
}

/** One file that cannot be read must not hide the others. */
function readHeads(source: FileSource, files: readonly string[], length: number): (Buffer | undefined)[] {
  return (
    unlessUnreadable(() => source.readHeads(files, length)) ??
    files.map((file) => unlessUnreadable(() => source.readHeads([file], length)[0]))
  );
}

/**
 * Gives what `parse` makes of each file, or undefined for one that is absent, unreadable or larger than `limit`. `parse`
 * may first be shown only the file's start, and asks for more by giving undefined.
 */
export function parseFiles<T>(
  source: FileSource,
  files: readonly string[],
  parse: (bytes: Buffer, whole: boolean, index: number) => T | undefined,
  limit: number = LIMITS.unityFileBytes,
): (T | undefined)[] {
  const results = new Array<T | undefined>(files.length).fill(undefined);
  let due = [...files.keys()];
  const pointers: number[] = [];
  for (const pass of PASSES) {
    due = chunksOf(due, pass.files).flatMap((chunk) => {
      const heads = readHeads(
        source,
        chunk.map((i) => files[i] as string),
        pass.length,
      );
      return chunk.filter((i, n) => {
        const head = heads[n];
        const whole = !!head && head.length < pass.length;
        results[i] = head && parse(head, whole, i);
        if (head && mayStandForText(files[i] as string, head)) pointers.push(i);
        return !whole && results[i] === undefined;
      });
    });
  }
  for (const i of [...due, ...pointers]) {
    const bytes = unlessUnreadable(() => source.read(files[i] as string, limit));
    if (bytes) results[i] = parse(bytes, true, i);
  }
  return results;
}

/** Gives a value for each key, from a function that works out many at once. */
export function inBulk<K, V>(load: (keys: readonly K[]) => readonly V[]): (key: K) => V {
  const known = new Map<K, V>();
  const wanted = new Set<K>();
  const loadWanted = (): void => {
    const keys = [...wanted];
    wanted.clear();
    load(keys).forEach((value, i) => known.set(keys[i] as K, value));
  };
  return (key) => {
    if (!known.has(key)) {
      wanted.add(key);
      outsideTimeLimit(loadWanted);
    }
    return known.get(key) as V;
  };
}
