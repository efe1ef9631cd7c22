import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createHash } from '../../pure/base/digest.js';
import { LIMITS } from '../../pure/base/limits.js';
import { isMapping } from '../../pure/base/shape.js';
import type { FileWrite } from '../../pure/plan/result/file-writes.js';
import { looseJson } from '../../pure/snapshot/project-files.js';
import { diskSource } from '../disk/disk-source.js';
import { withRetries } from '../disk/retries.js';
import { stateFolder } from '../disk/state-folder.js';
import { unwritable } from './failures.js';
import { discard, replaceFile } from './replace-file.js';

// When a group is removed, the settings are written first and the group's files are deleted afterwards. If the run is
// killed in between, nothing in the project says that those files should be deleted. So we first write a note that
// lists them, and the next run finishes the work.

function notePath(root: string): string {
  return join(stateFolder(root), 'pending-deletes.json');
}

function digest(bytes: Buffer | undefined): string | undefined {
  return bytes && createHash('sha256').update(bytes).digest('hex');
}

export function hasPendingDeletes(root: string): boolean {
  return existsSync(notePath(root));
}

/**
 * The note has two tables from file to hash. `deletes` is the files to delete, with their content at the time of the
 * plan. `once` is the files that must have been written before that.
 */
export function notePendingDeletes(
  root: string,
  writes: readonly FileWrite[],
  seen: ReadonlyMap<string, Buffer | undefined>,
): void {
  const deletes = writes.filter(({ bytes }) => !bytes).map(({ file }) => [file, digest(seen.get(file))]);
  if (deletes.length === 0) return;
  const once = writes.filter(({ bytes }) => bytes).map(({ file, bytes }) => [file, digest(bytes)]);
  replaceFile(
    notePath(root),
    Buffer.from(JSON.stringify({ once: Object.fromEntries(once), deletes: Object.fromEntries(deletes) })),
  );
}

export function forgetPendingDeletes(root: string): void {
  discard(notePath(root));
}

/**
 * Deletes the files that a killed run was about to delete. It does so only if all of that run's writes were made, and
 * only for files that have not changed since.
 */
export function finishPendingDeletes(root: string): void {
  const source = diskSource(root);
  const { once, deletes } = looseJson(source.read(notePath(root), LIMITS.unityFileBytes));
  const hasHash = ([file, hash]: [string, unknown]): boolean =>
    digest(source.read(file, LIMITS.unityFileBytes)) === hash;
  if (isMapping(once) && isMapping(deletes) && Object.entries(once).every(hasHash)) {
    for (const [file] of Object.entries(deletes).filter(hasHash)) {
      if (!isAssetInProject(file)) continue;
      try {
        withRetries(() => rmSync(join(root, file)));
      } catch (error) {
        throw unwritable([file], error, false);
      }
    }
  }
  forgetPendingDeletes(root);
}

/** The note is a file that anything could have written, so it must not be able to name just any file. */
function isAssetInProject(file: string): boolean {
  return /^(?:Assets|Packages)\/.*\.asset(?:\.meta)?$/.test(file) && !file.split(/[/\\]/).includes('..');
}
