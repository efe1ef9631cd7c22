// Facts are read when a rule first asks for them: in bulk, and outside the patterns' time limit.
import { lfsPointerSize } from '../unity/lfs-pointer.js';
import { chunksOf } from '../base/collections.js';
import { AddrulesError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { outsideTimeLimit } from '../rules/time-limit.js';
import type { FileSource } from '../snapshot/project-files.js';
import { kindOf } from '../unity/asset-kinds.js';

/** Most files fit the first length. The longer ones are read again, fewer at a time. */
const PASSES = [
  { length: 64 * 1024, filesAtOnce: 1000 },
  { length: 8 * 1024 * 1024, filesAtOnce: 16 },
];

/** A full read may resolve a Git LFS pointer. That is not worth doing for a model, which is binary anyway. */
function isPointerToText(file: string, head: Buffer): boolean {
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
 * What `parse` makes of each file. The result is undefined for a file that is absent, unreadable or larger than `limit`.
 * `parse` may at first get only the start of a file. It asks for more by returning undefined.
 */
export function parseFiles<T>(
  source: FileSource,
  files: readonly string[],
  parse: (bytes: Buffer, isWhole: boolean, index: number) => T | undefined,
  limit: number = LIMITS.unityFileBytes,
): (T | undefined)[] {
  const results = new Array<T | undefined>(files.length).fill(undefined);
  const fileAt = (index: number): string => files[index] as string;
  const lfsPointers: number[] = [];
  let pending = [...files.keys()];
  for (const { length, filesAtOnce } of PASSES) {
    const unfinished: number[] = [];
    for (const chunk of chunksOf(pending, filesAtOnce)) {
      const heads = readHeads(source, chunk.map(fileAt), length);
      chunk.forEach((index, i) => {
        const head = heads[i];
        const isWhole = head !== undefined && head.length < length;
        results[index] = head && parse(head, isWhole, index);
        if (head && isPointerToText(fileAt(index), head)) lfsPointers.push(index);
        if (!isWhole && results[index] === undefined) unfinished.push(index);
      });
    }
    pending = unfinished;
  }
  for (const index of [...pending, ...lfsPointers]) {
    const bytes = unlessUnreadable(() => source.read(fileAt(index), limit));
    if (bytes) results[index] = parse(bytes, true, index);
  }
  return results;
}

/**
 * Turns a function that loads many keys at once into a cached look-up of one key. Under the rule runner, the keys that
 * are missing are collected over all the assets, and then loaded in one call.
 */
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
