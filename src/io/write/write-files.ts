import { realpathSync, renameSync, rmSync, type Stats, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { getOrCreate } from '../../pure/base/collections.js';
import { AddrulesError, StaleError } from '../../pure/base/errors.js';
import type { FileWrite } from '../../pure/plan/file-writes.js';
import { holdsBytes } from '../disk/disk-source.js';
import { withRetries } from '../disk/retries.js';
import { removeEmptyFolders } from '../disk/state-folder.js';
import { readOnlyAmong } from './checkout.js';
import { notCheckedOut, unwritable } from './failures.js';
import { makeFolders } from './folders.js';
import { forgetPendingDeletes, notePendingDeletes } from './pending-deletes.js';
import { discard, replaceFile, temporaryFor, writeTemporary } from './replace-file.js';

interface Step extends FileWrite {
  /** The real file, if `file` is a link. */
  readonly target: string;
  readonly temporary: string;
  readonly mode: number | undefined;
  /** What the file holds just before this step. */
  readonly previous: Buffer | undefined;
}

type Seen = ReadonlyMap<string, Buffer | undefined>;

function expectUnchanged(root: string, file: string, expected: Buffer | undefined): void {
  if (!holdsBytes(root, file, expected)) throw new StaleError(file);
}

function stepsOf(root: string, writes: readonly FileWrite[], seen: Seen): Step[] {
  const stats = new Map<string, Stats | undefined>();
  const latest = new Map(seen);
  const steps = writes.map(({ file, bytes }): Step => {
    const path = resolve(root, file);
    const repeated = stats.has(file);
    const found = getOrCreate(stats, file, () => statSync(path, { throwIfNoEntry: false }));
    const target = found && bytes ? realpathSync(path) : path;
    const previous = latest.get(file);
    latest.set(file, bytes);
    return { file, bytes, target, previous, temporary: temporaryFor(target, repeated ? 2 : 1), mode: found?.mode };
  });
  const locked = readOnlyAmong(root, [...stats.keys()]);
  if (locked.length > 0) throw notCheckedOut(locked);
  return steps;
}

function undo(done: readonly Step[]): boolean {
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
 * Carries out the writes, each in one step and in their order. `seen` is what the plan read: if any of that has changed,
 * it throws a StaleError. On any other failure it puts everything back. Call it in our turn only.
 */
export function writeFiles(root: string, writes: readonly FileWrite[], seen: Seen): void {
  const createdFolders: [deepest: string, top: string][] = [];
  const done: Step[] = [];
  let steps: Step[] = [];
  let failing = [...new Set(writes.map(({ file }) => file))];
  try {
    for (const [file, bytes] of seen) expectUnchanged(root, file, bytes);
    steps = stepsOf(root, writes, seen);

    // Everything that needs room on the disk comes before the first change.
    for (const { target, temporary, bytes, mode } of steps) {
      if (!bytes) continue;
      const top = makeFolders(dirname(target));
      if (top) createdFolders.unshift([dirname(target), top]);
      writeTemporary(temporary, bytes, mode);
    }
    notePendingDeletes(root, writes, seen);

    for (const step of steps) {
      failing = [step.file];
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
    const undone = stillOurs(root, done) && undo(done);
    if (undone) forgetPendingDeletes(root);
    for (const [deepest, top] of createdFolders) removeEmptyFolders(deepest, top);
    throw error instanceof AddrulesError ? error : unwritable(failing, error, undone);
  }
}

function stillOurs(root: string, done: readonly Step[]): boolean {
  try {
    for (const [file, bytes] of new Map(done.map((step) => [step.file, step.bytes])))
      expectUnchanged(root, file, bytes);
    return true;
  } catch {
    return false;
  }
}
