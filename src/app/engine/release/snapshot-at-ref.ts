import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Blobs } from '../../../io/git/blobs.js';
import { changedFiles, type FileDiff } from '../../../io/git/changed-files.js';
import type { Repository } from '../../../io/git/repository.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import { type LostKey, lostKeys } from '../../../pure/catalog/lost-keys.js';
import type { Plan } from '../../../pure/plan/plan.js';
import { NoSettingsError } from '../../../pure/snapshot/find-settings.js';
import type { OutsideAssets } from '../../../pure/snapshot/outside-assets.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';
import { isProjectError } from '../broken-projects.js';
import { type EarlierSnapshot, loadEarlierSnapshot } from '../earlier-project.js';

/** Whether git has the file today, but a sparse checkout keeps it off the disk. */
export function isNotCheckedOut({ root }: Repository, { file, after, opaque }: FileDiff): boolean {
  return after !== null && !opaque && !existsSync(join(root, file));
}

/** The snapshot at a ref that the user named. If it cannot be read, the error tells them to name another. */
export function loadSnapshotAtRef(
  ref: string,
  today: Snapshot,
  diffs: readonly FileDiff[],
  repository: Repository,
): EarlierSnapshot {
  try {
    return loadEarlierSnapshot(today, changedFiles(diffs), new Blobs(repository), { prefetchGroups: true });
  } catch (error) {
    if (!isProjectError(error)) throw error;
    throw new AddrulesError(
      error instanceof NoSettingsError
        ? `At "${ref}" this folder has no Addressables settings, so there is nothing to compare with. Name a later ref.`
        : `The project at "${ref}" cannot be read. Name another ref. The problem at that ref is: ${error.message}`,
    );
  }
}

/** The addresses and labels that the earlier snapshot had, and that are gone once the plan is applied. */
export function keysLostSince(
  { snapshot, changes, changed }: EarlierSnapshot,
  plan: Plan,
  outside: OutsideAssets,
): LostKey[] {
  return lostKeys({ snapshot, removed: changes.removed, hasChanged: (file) => changed.has(file) }, plan, outside);
}
