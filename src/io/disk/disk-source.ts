import { closeSync, fstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { AddrulesError, errorCode, errorMessage } from '../../pure/base/errors.js';
import { describeSize } from '../../pure/base/limits.js';
import type { FileSource } from '../../pure/snapshot/project-files.js';
import { withRetries } from './retries.js';

export function isAbsent(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP', 'ENAMETOOLONG'].includes(errorCode(error) ?? '');
}

export function unreadable(file: string, error: unknown): AddrulesError {
  return new AddrulesError(
    `cannot be read (${errorCode(error) ?? errorMessage(error)}). Check its permissions, and close any program that has locked it.`,
    { file },
  );
}

export function tooLarge(file: string, size: number, limit: number): AddrulesError {
  return new AddrulesError(
    `the file is too large. Its size is ${describeSize(size)}, and the limit is ${describeSize(limit)}. Check that it is the right file, or split it.`,
    { file },
  );
}

/**
 * The path to put before the project's files. It is "./" if the root is the working folder, because the system looks up
 * every name in a path and a short path is faster. Use it only for work that ends before the working folder can change.
 */
export function pathPrefixFor(root: string): string {
  try {
    // The path alone is not enough: the working folder may have been moved, and another one put at its path.
    const working = statSync('.', { bigint: true });
    const project = statSync(root, { bigint: true });
    if (process.cwd() === root && working.dev === project.dev && working.ino === project.ino) return './';
  } catch {
    // One of the two folders no longer exists.
  }
  return `${root}/`;
}

/** Opens a file for `read`. Returns undefined if the file does not exist or is a folder. */
function withFile<T>(root: string, file: string, read: (descriptor: number, size: number) => T): T | undefined {
  const attempt = (): T | undefined => {
    const descriptor = openSync(resolve(root, file), 'r');
    try {
      const stats = fstatSync(descriptor);
      return stats.isDirectory() ? undefined : read(descriptor, stats.size);
    } finally {
      closeSync(descriptor);
    }
  };
  try {
    return withRetries(attempt);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error instanceof AddrulesError ? error : unreadable(file, error);
  }
}

const chunk = Buffer.allocUnsafe(256 * 1024);

/**
 * Whether the file has exactly these bytes. If `bytes` is undefined, whether the file is absent. It compares in chunks,
 * because group files can be large.
 */
export function hasContent(root: string, file: string, bytes: Buffer | undefined): boolean {
  const same = withFile(root, file, (descriptor, size) => {
    if (size !== bytes?.length) return false;
    let position = 0;
    for (;;) {
      const length = readSync(descriptor, chunk, 0, chunk.length, position);
      if (length === 0) return position === size;
      if (!chunk.subarray(0, length).equals(bytes.subarray(position, position + length))) return false;
      position += length;
    }
  });
  return same ?? bytes === undefined;
}

export function diskSource(root: string): FileSource {
  return {
    read: (file, limit) =>
      withFile(root, file, (descriptor, size) => {
        if (size > limit) throw tooLarge(file, size, limit);
        return readFileSync(descriptor);
      }),
    readHeads: (files, length) =>
      files.map((file) =>
        withFile(root, file, (descriptor, size) => {
          const head = Buffer.allocUnsafe(Math.min(size, length));
          return head.subarray(0, readSync(descriptor, head, 0, head.length, 0));
        }),
      ),
  };
}
