import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Blobs } from '../../io/git/blobs.js';
import { type ChangedFiles, changedFiles, type FileDiff } from '../../io/git/changed-files.js';
import { earlierTree } from '../../io/git/earlier-tree.js';
import { GitError, type Repository } from '../../io/git/repository.js';
import { AddrulesError } from '../../pure/base/errors.js';
import type { Earlier } from '../../pure/catalog/lost-keys.js';
import type { AssetChanges } from '../../pure/snapshot/asset-index.js';
import { NoSettingsError } from '../../pure/snapshot/find-settings.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import { loadSnapshot, type Snapshot } from '../../pure/snapshot/snapshot.js';

/** The project at a git ref. */
export interface SnapshotAtRef {
  readonly snapshot: Snapshot;
  /** From then to now. */
  readonly changes: AssetChanges;
  readonly changed: ChangedFiles;
}

/** A sparse checkout keeps a file off the disk although git has it, changed or not. */
export function isOffDisk({ root }: Repository, { file, after, opaque }: FileDiff): boolean {
  return after !== null && !opaque && !existsSync(join(root, file));
}

/** Today's snapshot with the files that differ from a ref put back. It needs no checkout, and none of the ref's rules. */
export function shippedAt(
  ref: string,
  today: Snapshot,
  diffs: readonly FileDiff[],
  repository: Repository,
): SnapshotAtRef {
  try {
    const changed = changedFiles(diffs);
    const now = { assets: today.assets, source: today.files.source };
    const { assets, source, changes } = earlierTree(now, changed, new Blobs(repository));
    source.prefetch?.([...changed.keys()].filter((file) => file.startsWith(`${today.configFolder.file}/`)));
    return { snapshot: loadSnapshot(new ProjectFiles(source, new Map(today.files.memo)), assets), changes, changed };
  } catch (error) {
    if (!(error instanceof AddrulesError) || error instanceof GitError) throw error;
    throw new AddrulesError(
      error instanceof NoSettingsError
        ? `At "${ref}" this folder has no Addressables settings, so there is nothing to compare with. Name a later ref.`
        : `The project at "${ref}" cannot be read, so name another ref. There, ${error.message}`,
    );
  }
}

export function asEarlier({ snapshot, changes, changed }: SnapshotAtRef): Earlier {
  return { snapshot, removed: changes.removed, hasChanged: (file) => changed.has(file) };
}
