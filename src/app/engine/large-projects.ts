// Two ways to start on the work before every GUID is known. Each checks afterwards that the result holds.
import { diskSource } from '../../io/disk/disk-source.js';
import { DiskAssets } from '../../io/disk/scanner.js';
import { loadSummaries, saveSummaries } from '../../io/disk/summary-cache.js';
import { saveGuidFolderCache, GuidFolderCache, GuidFolderCacheOutdated } from '../../io/disk/guid-folder-cache.js';
import { AddrulesError, StaleError } from '../../pure/base/errors.js';
import { TimeLimitError } from '../../pure/rules/time-limit.js';
import type { AssetIndex } from '../../pure/snapshot/asset-index.js';
import { USUAL_CONFIG_FOLDER } from '../../pure/snapshot/find-settings.js';
import type { GroupSummaries } from '../../pure/snapshot/group-summaries.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import { hasAllGroups, loadSnapshot } from '../../pure/snapshot/snapshot.js';
import { diskSnapshot, type Project, projectOf, readingProgress } from './project.js';
import type { Progress, CommandContext } from './command-context.js';

type Work<T> = (project: Project, progress?: Progress) => T;

/** A fault is given back, since it may come of what the index does not know yet. Undefined if a group is not found. */
function attempt<T>(
  context: CommandContext,
  work: Work<T>,
  files: ProjectFiles,
  assets: AssetIndex,
  summaries?: GroupSummaries,
): T | AddrulesError | undefined {
  try {
    assets.beneath(USUAL_CONFIG_FOLDER);
    const snapshot = loadSnapshot(files, assets, summaries);
    return hasAllGroups(snapshot) ? work(projectOf(context, snapshot)) : undefined;
  } catch (error) {
    if (error instanceof AddrulesError) return error;
    throw error;
  }
}

/** Reads the whole project. In a large one, this thread does the work while others still read .meta files. */
export function withFullScan<T>(context: CommandContext, mayCache: boolean, work: Work<T>): T {
  const started = Date.now();
  const files = new ProjectFiles(diskSource(context.root));
  const disk = new DiskAssets(context.root);
  let early: T | AddrulesError | undefined;
  disk.scan(undefined, {
    onProgress: readingProgress(context),
    onWalked: mayCache ? (walk) => saveGuidFolderCache(context.root, walk, started) : undefined,
    meanwhile: () => (early = attempt(context, work, files, disk.index)),
  });
  const holds = disk.index.allSharedGuids().length === 0;
  // A runaway pattern is at fault whatever the GUIDs are, and must not be waited for twice.
  if (early instanceof AddrulesError && (holds || early instanceof TimeLimitError)) throw early;
  if (early !== undefined && holds) return early as T;
  return work(projectOf(context, diskSnapshot(disk, files)), context.progress);
}

/** Reads only the part of the project that the work asks about. Undefined if that takes a full scan after all. */
export function withSurvey<T>(context: CommandContext, mayCache: boolean, work: Work<T>): T | undefined {
  const survey = GuidFolderCache.open(context.root);
  if (!survey) return undefined;
  const assets = survey.index();
  const files = new ProjectFiles(survey.source());
  const summaries = loadSummaries(context.root, 'disk');
  try {
    const first = attempt(context, work, files, assets, summaries);
    if (first instanceof TimeLimitError) throw first;
    const outcome = survey.confirm(assets) ? first : attempt(context, work, files, assets, summaries);
    if (outcome instanceof AddrulesError) throw outcome;
    if (mayCache) saveSummaries(context.root, 'disk', summaries);
    return outcome;
  } catch (error) {
    if (error instanceof GuidFolderCacheOutdated || error instanceof StaleError) return undefined;
    throw error;
  }
}
