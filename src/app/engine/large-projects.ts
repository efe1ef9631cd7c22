// Reads a project for one piece of work: all of it, or only the folders that the work asks about.
import { diskSource } from '../../io/disk/disk-source.js';
import { GuidFolderCache, GuidFolderCacheOutdated, saveGuidFolderCache } from '../../io/disk/guid-folder-cache.js';
import { DiskAssets } from '../../io/disk/scanner.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { TimeLimitError } from '../../pure/rules/time-limit.js';
import type { AssetIndex } from '../../pure/snapshot/asset-index.js';
import { USUAL_CONFIG_FOLDER } from '../../pure/snapshot/find-settings.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import { hasAllGroups, loadSnapshot } from '../../pure/snapshot/snapshot.js';
import type { CommandContext, Progress } from './command-context.js';
import { diskSnapshot, type Project, projectOf, readingProgress } from './project.js';

/** It may run more than once, so it must write nothing. */
type Work<T> = (project: Project, progress?: Progress) => T;

/** The work's result on an index that is not complete. An error may only mean that the index lacks something. */
type Attempt<T> =
  | { readonly kind: 'done'; readonly result: T }
  | { readonly kind: 'failed'; readonly error: AddrulesError }
  | { readonly kind: 'group-not-found' };

/** Reads the whole project, and does the work on it. */
export function withFullScan<T>(context: CommandContext, mayCache: boolean, work: Work<T>): T {
  const started = Date.now();
  const disk = new DiskAssets(context.root).scan(undefined, {
    onProgress: readingProgress(context),
    onWalked: mayCache ? (walk) => saveGuidFolderCache(context.root, walk, started) : undefined,
  });
  return work(projectOf(context, diskSnapshot(disk)), context.progress);
}

/** Reads only the folders that the work asks about. Without a usable cache, it reads the whole project. */
export function withPartialScan<T>(context: CommandContext, mayCache: boolean, work: Work<T>): T {
  const attempt = attemptWithCache(context, work);
  if (attempt?.kind === 'failed') throw attempt.error;
  return attempt?.kind === 'done' ? attempt.result : withFullScan(context, mayCache, work);
}

/** Returns undefined if the cache is missing or outdated. */
function attemptWithCache<T>(context: CommandContext, work: Work<T>): Attempt<T> | undefined {
  const cache = GuidFolderCache.open(context.root);
  if (!cache) return undefined;
  const assets = cache.index();
  const files = new ProjectFiles(diskSource(context.root));
  try {
    const attempt = attemptWork(context, work, files, assets);
    // If the disk has changed in a way that matters, `confirm` corrects the index, and the work is done again.
    return cache.confirm(assets) ? attempt : attemptWork(context, work, files, assets);
  } catch (error) {
    if (error instanceof GuidFolderCacheOutdated) return undefined;
    throw error;
  }
}

function attemptWork<T>(context: CommandContext, work: Work<T>, files: ProjectFiles, assets: AssetIndex): Attempt<T> {
  try {
    // The index reads folders on demand. After this call it knows the GUIDs of the groups in their usual place.
    assets.beneath(USUAL_CONFIG_FOLDER);
    const snapshot = loadSnapshot(files, assets);
    if (!hasAllGroups(snapshot)) return { kind: 'group-not-found' };
    return { kind: 'done', result: work(projectOf(context, snapshot)) };
  } catch (error) {
    // A pattern that runs too long does so whatever the index holds, and the user should not wait for it twice.
    if (error instanceof AddrulesError && !(error instanceof TimeLimitError)) return { kind: 'failed', error };
    throw error;
  }
}
