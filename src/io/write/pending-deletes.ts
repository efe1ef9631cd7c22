import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { createHash } from '../../pure/base/digest.js';
import { LIMITS } from '../../pure/base/limits.js';
import { isMapping } from '../../pure/base/shape.js';
import type { FileWrite } from '../../pure/plan/file-writes.js';
import { looseJson } from '../../pure/snapshot/project-files.js';
import { diskSource } from '../disk/disk-source.js';
import { withRetries } from '../disk/retries.js';
import { stateFolder } from '../disk/state-folder.js';
import { unwritable } from './failures.js';
import { discard, replaceFile } from './replace-file.js';

// Once the settings no longer list a group, nothing in the project says that its files were meant to go. This note does.

function notePath(root: string): string {
  return join(stateFolder(root), 'pending-deletes.json');
}

function digest(bytes: Buffer | undefined): string | undefined {
  return bytes && createHash('sha256').update(bytes).digest('hex');
}

export function hasPendingDeletes(root: string): boolean {
  return existsSync(notePath(root));
}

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

/** Deletes what a killed run was about to, if its writes all landed and the files are as it saw them. */
export function finishPendingDeletes(root: string): void {
  const source = diskSource(root);
  const { once, deletes } = looseJson(source.read(notePath(root), LIMITS.unityFileBytes));
  const matches = ([file, hash]: [string, unknown]): boolean =>
    digest(source.read(file, LIMITS.unityFileBytes)) === hash;
  if (isMapping(once) && isMapping(deletes) && Object.entries(once).every(matches)) {
    for (const [file] of Object.entries(deletes).filter(matches)) {
      if (!/^(?:Assets|Packages)\/.*\.asset(?:\.meta)?$/.test(file) || file.split(/[/\\]/).includes('..')) continue;
      try {
        withRetries(() => rmSync(join(root, file)));
      } catch (error) {
        throw unwritable([file], error, false);
      }
    }
  }
  forgetPendingDeletes(root);
}
