// Loads the project as an earlier commit had it, for --since, --staged, diff and "released:". There is no checkout:
// the earlier project is today's, with the changed files put back, so the cost follows the size of the change.
import type { Config } from '../../pure/config/load-config.js';
import type { Blobs } from '../../io/git/blobs.js';
import type { ChangedFiles } from '../../io/git/changed-files.js';
import { earlierTree } from '../../io/git/earlier-tree.js';
import { lfsContentMissing } from '../../io/git/lfs.js';
import { RULE_FILE_NAMES } from '../../pure/config/file-names.js';
import type { AssetChanges } from '../../pure/snapshot/asset.js';
import type { GroupSummaries } from '../../pure/snapshot/group-summaries.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import { loadSnapshot, type Snapshot } from '../../pure/snapshot/snapshot.js';
import { LfsPointerError } from '../../pure/unity/lfs-pointer.js';
import { unlessBroken } from './broken-projects.js';
import type { CommandContext } from './command-context.js';
import { loadConfigFromGit } from './git-config.js';
import { type Project, projectOf } from './project.js';

export interface EarlierSnapshot {
  readonly snapshot: Snapshot;
  /** The assets that were added and removed between then and today. */
  readonly changes: AssetChanges;
  /** The files that differ from today's. */
  readonly changed: ChangedFiles;
}

/** An earlier snapshot, together with the rules of that time. */
export interface EarlierProject extends Project, EarlierSnapshot {}

interface LoadOptions {
  readonly summaries?: GroupSummaries;
  /** Read all changed files of the Addressables folder with one git process. It pays if many groups have changed. */
  readonly prefetchGroups?: boolean;
}

/** Throws if the earlier commit has no usable Addressables settings. */
export function loadEarlierSnapshot(
  today: Snapshot,
  changed: ChangedFiles,
  blobs: Blobs,
  { summaries, prefetchGroups }: LoadOptions,
): EarlierSnapshot {
  const { assets, source, changes } = earlierTree({ assets: today.assets, source: today.files.source }, changed, blobs);
  if (prefetchGroups)
    source.prefetch?.([...changed.keys()].filter((file) => file.startsWith(`${today.configFolder.file}/`)));
  const files = new ProjectFiles(source, new Map(today.files.memo));
  return { snapshot: loadSnapshot(files, assets, summaries), changes, changed };
}

/** Returns undefined if the earlier commit has no usable Addressables settings. */
export function loadEarlierProject(
  context: CommandContext,
  today: Project,
  changed: ChangedFiles,
  blobs: Blobs,
  summaries?: GroupSummaries,
): EarlierProject | undefined {
  const earlier = unlessBroken(() => {
    try {
      return loadEarlierSnapshot(today.snapshot, changed, blobs, { summaries });
    } catch (error) {
      // The earlier commit is not broken. This clone only lacks its content, and a run without it would miss every move.
      throw error instanceof LfsPointerError ? lfsContentMissing(error.file) : error;
    }
  });
  if (!earlier) return undefined;
  const config = loadEarlierConfig(context, earlier, today.config);
  return { ...earlier, ...projectOf(context, earlier.snapshot, config) };
}

/** A rule file that was broken at the time counts as one without rules. */
function loadEarlierConfig(context: CommandContext, { snapshot, changed }: EarlierSnapshot, today: Config): Config {
  // The importer's rule assets name other assets by GUID, so any change may affect their rules.
  const mayDiffer = (file: string): boolean => changed.has(file) || file.endsWith('.asset');
  if (today.files.length > 0 && ![...RULE_FILE_NAMES, ...today.files].some(mayDiffer)) return today;

  const config = unlessBroken(() => loadConfigFromGit(context, snapshot));
  return config ?? { hasRules: false, lists: [], checks: new Map(), files: [] };
}
