import { closeSync, fchmodSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createHash } from '../../pure/base/digest.js';
import { temporaryName } from '../../pure/snapshot/folder-items.js';
import { withRetries } from '../disk/retries.js';

/**
 * The path of the temporary file for a target. It is in the same folder, so that a rename replaces the target in one
 * step. The name is the same in every run, so that killed runs do not leave more and more files.
 */
export function temporaryFor(target: string, version = 0): string {
  const digest = createHash('sha256')
    .update(`${version} ${basename(target)}`)
    .digest('hex');
  return join(dirname(target), temporaryName(digest.slice(0, 16)));
}

/** `mode` is the permissions of the file that will be replaced. It is undefined for a new file. */
export function writeTemporary(temporary: string, bytes: Buffer, mode: number | undefined): void {
  rmSync(temporary, { force: true });
  const descriptor = openSync(temporary, 'wx');
  try {
    writeFileSync(descriptor, bytes);
    // Otherwise a power cut could leave an empty file in place of a good one.
    if (mode !== undefined) fsyncSync(descriptor);
    try {
      if (mode !== undefined) fchmodSync(descriptor, mode);
    } catch {
      // Some network drives have no modes.
    }
  } finally {
    closeSync(descriptor);
  }
}

/** Deletes a file, and ignores a failure. */
export function discard(path: string): void {
  try {
    rmSync(path, { force: true });
  } catch {
    // The next run removes it.
  }
}

/** Replaces or creates one file in one step. */
export function replaceFile(target: string, bytes: Buffer, mode?: number): void {
  const temporary = temporaryFor(target);
  try {
    writeTemporary(temporary, bytes, mode);
    withRetries(() => renameSync(temporary, target));
  } finally {
    discard(temporary);
  }
}
