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
    `cannot be read (${errorCode(error) ?? errorMessage(error)}). Check its permissions, and that no other program locks it.`,
    { file },
  );
}

export function tooLarge(file: string, size: number, limit: number): AddrulesError {
  return new AddrulesError(
    `the file has ${describeSize(size)}, and the limit is ${describeSize(limit)}. Check that it is the right file, or split it.`,
    { file },
  );
}

/**
 * What to put before the project's files, for work that ends before the working folder can change. The system looks up
 * every name in a path, so a short one saves time.
 */
export function prefixOf(root: string): string {
  try {
    // The working folder may have been moved since, and another put in its place.
    const [here, there] = [statSync('.', { bigint: true }), statSync(root, { bigint: true })];
    if (process.cwd() === root && here.dev === there.dev && here.ino === there.ino) return './';
  } catch {
    // It is gone.
  }
  return `${root}/`;
}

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

const piece = Buffer.allocUnsafe(256 * 1024);

/** Whether the file has these bytes; without any, whether it is absent. It keeps no copy, as groups can be large. */
export function holdsBytes(root: string, file: string, bytes: Buffer | undefined): boolean {
  const same = withFile(root, file, (descriptor, size) => {
    if (size !== bytes?.length) return false;
    let at = 0;
    for (let read; (read = readSync(descriptor, piece, 0, piece.length, at)) > 0; at += read)
      if (!piece.subarray(0, read).equals(bytes.subarray(at, at + read))) return false;
    return at === size;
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
