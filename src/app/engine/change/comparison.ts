import type { Blobs } from '../../../io/git/blobs.js';
import { changedFiles, changedSubmodulesAndLinks, type FileDiff } from '../../../io/git/changed-files.js';
import type { pathsByGuidSince } from '../../../io/git/history.js';
import type { GroupSummaries } from '../../../pure/snapshot/group-summaries.js';
import type { CommandContext } from '../command-context.js';
import { type EarlierProject, loadEarlierProject } from '../earlier-project.js';
import type { Project } from '../project.js';

/** How today's project differs from an earlier commit. */
export interface Comparison {
  /** Undefined if that commit has no usable Addressables settings. Then everything counts as new. */
  readonly earlier: EarlierProject | undefined;
  /** The changed submodules and links. Their earlier content is unknown, so all of their content counts as new. */
  readonly opaque: readonly string[];
  /** Where the commits in between had each asset that they added or moved. */
  readonly intermediatePaths?: ReturnType<typeof pathsByGuidSince>;
}

export function comparisonOf(
  context: CommandContext,
  project: Project,
  diffs: readonly FileDiff[],
  blobs: Blobs,
  summaries?: GroupSummaries,
): Comparison {
  return {
    earlier: loadEarlierProject(context, project, changedFiles(diffs), blobs, summaries),
    opaque: changedSubmodulesAndLinks(diffs),
  };
}
