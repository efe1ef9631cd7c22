import { realpathSync, renameSync, rmSync, type Stats, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { getOrCreate } from '../../pure/base/collections.js';
import { AddrulesError, StaleError } from '../../pure/base/errors.js';
import type { FileWrite } from '../../pure/plan/result/file-writes.js';
import { hasContent } from '../disk/disk-source.js';
import { withRetries } from '../disk/retries.js';
import { removeEmptyFolders } from '../disk/state-folder.js';
import { readOnlyAmong } from './checkout.js';
import { notCheckedOut, unwritable } from './failures.js';
import { makeFolders } from './folders.js';
import { forgetPendingDeletes, notePendingDeletes } from './pending-deletes.js';
import { discard, replaceFile, temporaryFor, writeTemporary } from './replace-file.js';

interface WriteStep extends FileWrite {
  /** The real file, if `file` is a link. */
  readonly target: string;
  readonly temporary: string;
  readonly mode: number | undefined;
  /** What the file holds just before this step. */
  readonly previous: Buffer | undefined;
}

type FileContents = ReadonlyMap<string, Buffer | undefined>;

function expectUnchanged(root: string, file: string, expected: Buffer | undefined): void {
  if (!hasContent(root, file, expected)) throw new StaleError(file);
}

function prepareSteps(root: string, writes: readonly FileWrite[], seen: FileContents): WriteStep[] {
  const stats = new Map<string, Stats | undefined>();
  const contents = new Map(seen);
  const steps = writes.map(({ file, bytes }): WriteStep => {
    const path = resolve(root, file);
    const isSecondWrite = stats.has(file);
    const fileStats = getOrCreate(stats, file, () => statSync(path, { throwIfNoEntry: false }));
    const target = fileStats && bytes ? realpathSync(path) : path;
    const previous = contents.get(file);
    contents.set(file, bytes);
    return {
      file,
      bytes,
      target,
      previous,
      temporary: temporaryFor(target, isSecondWrite ? 2 : 1),
      mode: fileStats?.mode,
    };
  });
  const readOnly = readOnlyAmong(root, [...stats.keys()]);
  if (readOnly.length > 0) throw notCheckedOut(readOnly);
  return steps;
}

/** Returns false if a file could not be put back. */
function undo(done: readonly WriteStep[]): boolean {
  try {
    for (const { target, previous, mode } of done.toReversed()) {
      if (previous) replaceFile(target, previous, mode);
      else withRetries(() => rmSync(target));
    }
    return true;
  } catch {
    return false;
  }
}

/**
 * Makes the writes in order, each in one step. `seen` is the files that the plan read. If one of them has changed, it
 * throws a StaleError. After a failure it puts the written files back. The caller must hold the write lock.
 */
export function writeFiles(root: string, writes: readonly FileWrite[], seen: FileContents): void {
  const createdFolders: [deepest: string, top: string][] = [];
  const done: WriteStep[] = [];
  let steps: WriteStep[] = [];
  let currentFiles = [...new Set(writes.map(({ file }) => file))];
  try {
    for (const [file, bytes] of seen) expectUnchanged(root, file, bytes);
    steps = prepareSteps(root, writes, seen);

    // All temporary files are written before the first real file changes, so that a full disk changes nothing.
    for (const { target, temporary, bytes, mode } of steps) {
      if (!bytes) continue;
      const top = makeFolders(dirname(target));
      if (top) createdFolders.unshift([dirname(target), top]);
      writeTemporary(temporary, bytes, mode);
    }
    notePendingDeletes(root, writes, seen);

    for (const step of steps) {
      currentFiles = [step.file];
      withRetries(() => {
        expectUnchanged(root, step.file, step.previous);
        if (step.bytes) renameSync(step.temporary, step.target);
        else rmSync(step.target);
      });
      done.push(step);
    }
    forgetPendingDeletes(root);
  } catch (error) {
    for (const step of steps.slice(done.length)) discard(step.temporary);
    // Putting files back could overwrite another program's work, so each must still hold what we wrote.
    const undone = stillHoldOurWrites(root, done) && undo(done);
    if (undone) forgetPendingDeletes(root);
    for (const [deepest, top] of createdFolders) removeEmptyFolders(deepest, top);
    throw error instanceof AddrulesError ? error : unwritable(currentFiles, error, undone);
  }
}

function stillHoldOurWrites(root: string, done: readonly WriteStep[]): boolean {
  try {
    for (const [file, bytes] of new Map(done.map((step) => [step.file, step.bytes])))
      expectUnchanged(root, file, bytes);
    return true;
  } catch {
    return false;
  }
}
