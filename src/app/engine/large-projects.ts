// Two ways to start on the work before every GUID is known. Each checks afterwards that the result is still right.
import { diskSource } from '../../io/disk/disk-source.js';
import { GuidFolderCache, GuidFolderCacheOutdated, saveGuidFolderCache } from '../../io/disk/guid-folder-cache.js';
import { DiskAssets } from '../../io/disk/scanner.js';
import { loadSummaries, saveSummaries } from '../../io/disk/summary-cache.js';
import { AddrulesError, StaleError } from '../../pure/base/errors.js';
import { TimeLimitError } from '../../pure/rules/time-limit.js';
import type { AssetIndex } from '../../pure/snapshot/asset-index.js';
import { USUAL_CONFIG_FOLDER } from '../../pure/snapshot/find-settings.js';
import type { GroupSummaries } from '../../pure/snapshot/group-summaries.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import { hasAllGroups, loadSnapshot } from '../../pure/snapshot/snapshot.js';
import type { CommandContext, Progress } from './command-context.js';
import { diskSnapshot, type Project, projectOf, readingProgress } from './project.js';

/** Whether this thread does the work while other threads still read .meta files. */
const PLAN_DURING_SCAN: boolean = true;

/** It may run more than once, so it must write nothing. */
type Work<T> = (project: Project, progress?: Progress) => T;

/** The work's result on an index that is not complete. An error may only mean that the index lacks something. */
type Attempt<T> =
  | { readonly kind: 'done'; readonly result: T }
  | { readonly kind: 'failed'; readonly error: AddrulesError }
  | { readonly kind: 'group-not-found' };

function attemptWork<T>(
  context: CommandContext,
  work: Work<T>,
  files: ProjectFiles,
  assets: AssetIndex,
  summaries?: GroupSummaries,
): Attempt<T> {
  try {
    // The index reads folders on demand. After this call it knows the GUIDs of the groups in their usual place.
    assets.beneath(USUAL_CONFIG_FOLDER);
    const snapshot = loadSnapshot(files, assets, summaries);
    if (!hasAllGroups(snapshot)) return { kind: 'group-not-found' };
    return { kind: 'done', result: work(projectOf(context, snapshot)) };
  } catch (error) {
    if (error instanceof AddrulesError) return { kind: 'failed', error };
    throw error;
  }
}

/** A pattern that runs too long does so whatever the GUIDs are, and the user should not wait for it twice. */
function throwIfTimedOut(attempt: Attempt<unknown>): void {
  if (attempt.kind === 'failed' && attempt.error instanceof TimeLimitError) throw attempt.error;
}

/** Reads the whole project, and does the work on it. */
export function withFullScan<T>(context: CommandContext, mayCache: boolean, work: Work<T>): T {
  const started = Date.now();
  const files = new ProjectFiles(diskSource(context.root));
  const disk = new DiskAssets(context.root);

  let earlyAttempt: Attempt<T> | undefined;
  let meanwhile: (() => void) | undefined;
  if (PLAN_DURING_SCAN) {
    // The scan calls this only in a large project.
    meanwhile = () => {
      earlyAttempt = attemptWork(context, work, files, disk.index);
    };
  }
  disk.scan(undefined, {
    onProgress: readingProgress(context),
    onWalked: mayCache ? (walk) => saveGuidFolderCache(context.root, walk, started) : undefined,
    meanwhile,
  });

  if (earlyAttempt) {
    throwIfTimedOut(earlyAttempt);
    // The early attempt assumed that no two assets share a GUID.
    const isValid = disk.index.allSharedGuids().length === 0;
    if (isValid && earlyAttempt.kind === 'failed') throw earlyAttempt.error;
    if (isValid && earlyAttempt.kind === 'done') return earlyAttempt.result;
  }
  return work(projectOf(context, diskSnapshot(disk, files)), context.progress);
}

/** Reads only the folders that the work asks about. Without a usable cache, it reads the whole project. */
export function withPartialScan<T>(context: CommandContext, mayCache: boolean, work: Work<T>): T {
  const attempt = attemptWithCache(context, mayCache, work);
  return attempt?.kind === 'done' ? attempt.result : withFullScan(context, mayCache, work);
}

/** Returns undefined if the cache is missing or outdated. */
function attemptWithCache<T>(context: CommandContext, mayCache: boolean, work: Work<T>): Attempt<T> | undefined {
  const cache = GuidFolderCache.open(context.root);
  if (!cache) return undefined;
  const assets = cache.index();
  const files = new ProjectFiles(cache.source());
  const summaries = loadSummaries(context.root, 'disk');
  try {
    let attempt = attemptWork(context, work, files, assets, summaries);
    throwIfTimedOut(attempt);
    // If the disk has changed in a way that matters, `confirm` corrects the index, and the work is done again.
    if (!cache.confirm(assets)) attempt = attemptWork(context, work, files, assets, summaries);
    if (attempt.kind === 'failed') throw attempt.error;
    if (mayCache) saveSummaries(context.root, 'disk', summaries);
    return attempt;
  } catch (error) {
    if (error instanceof GuidFolderCacheOutdated || error instanceof StaleError) return undefined;
    throw error;
  }
}
