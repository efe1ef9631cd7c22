import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { StaleError } from '../../pure/base/errors.js';
import { type FileWrite, fileWritesOf } from '../../pure/plan/result/file-writes.js';
import { hasChanges, type Plan } from '../../pure/plan/plan.js';
import { isEditorOpen } from '../disk/editor.js';
import { makeWritable, type Workspace } from './checkout.js';
import { acquireWriteLock } from './lock.js';
import { finishPendingDeletes, hasPendingDeletes } from './pending-deletes.js';
import { discard } from './replace-file.js';
import { writeFiles } from './write-files.js';

const MAX_ATTEMPTS = 8;

/**
 * Makes a plan from the disk and writes it. If a file changes in between, it calls `makePlan` again. If there is
 * nothing to write, it takes no lock and touches no file.
 */
export async function planAndWrite<T extends { readonly plan: Plan }>(
  workspace: Workspace,
  makePlan: () => T | Promise<T>,
): Promise<T & { readonly writes: readonly FileWrite[] }> {
  const { root } = workspace;
  let releaseLock: (() => void) | undefined;
  try {
    if (hasPendingDeletes(root)) {
      releaseLock = await acquireWriteLock(root);
      finishPendingDeletes(root);
    }
    for (let attempt = 1; ; attempt++) {
      try {
        const result = await makePlan();
        const { snapshot } = result.plan;
        const writes = hasChanges(result.plan) ? fileWritesOf(result.plan, isEditorOpen(root)) : [];
        const leftovers = snapshot.assets.leftovers();
        if (writes.length === 0 && leftovers.length === 0) return { ...result, writes };
        const files = writes.map(({ file }) => file);
        // A checkout can be slow, so it comes before we take the lock.
        await makeWritable(workspace, files);
        releaseLock ??= await acquireWriteLock(root);
        for (const file of leftovers) discard(join(root, file));
        writeFiles(root, writes, snapshot.files.seen);
        return { ...result, writes };
      } catch (error) {
        if (!(error instanceof StaleError) || attempt === MAX_ATTEMPTS) throw error;
        await sleep(20 * attempt);
      }
    }
  } finally {
    releaseLock?.();
  }
}
