import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { resolve } from 'node:path';
import { AddrulesError, errorCode, errorMessage } from '../base/errors.js';
import { describeSize } from '../base/limits.js';
import type { FileSource } from '../snapshot/project-files.js';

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

function withFile(root: string, file: string, read: (descriptor: number, size: number) => Buffer): Buffer | undefined {
  let descriptor;
  try {
    descriptor = openSync(resolve(root, file), 'r');
    const stats = fstatSync(descriptor);
    return stats.isDirectory() ? undefined : read(descriptor, stats.size);
  } catch (error) {
    if (isAbsent(error)) return undefined;
    throw error instanceof AddrulesError ? error : unreadable(file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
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
