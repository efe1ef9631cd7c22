import { closeSync, fchmodSync, fsyncSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { createHash } from '../../pure/base/digest.js';
import { temporaryName } from '../../pure/snapshot/folder-items.js';
import { withRetries } from '../disk/retries.js';

/** Beside the target, so that a rename moves it there in one step. The same on every run, so that none piles up. */
export function temporaryFor(target: string, version = 0): string {
  const digest = createHash('sha256')
    .update(`${version} ${basename(target)}`)
    .digest('hex');
  return join(dirname(target), temporaryName(digest.slice(0, 16)));
}

/** `mode` is that of the file to be replaced, if there is one. */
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
