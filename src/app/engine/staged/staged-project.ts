// Opens the project as git's index has it.
import { searchPlacesIn } from '../../../io/config/find-config.js';
import type { Blobs } from '../../../io/git/blobs.js';
import type { FileDiff } from '../../../io/git/changed-files.js';
import type { Repository } from '../../../io/git/repository.js';
import { StagedTree } from '../../../io/git/staged-tree.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import { parentOf } from '../../../pure/base/paths.js';
import { BASELINE_FILE } from '../../../pure/checks/baseline-file.js';
import { RULE_FILE_NAMES } from '../../../pure/config/file-names.js';
import { USUAL_CONFIG_FOLDER, USUAL_GROUP_FOLDER } from '../../../pure/snapshot/find-settings.js';
import type { GroupSummaries } from '../../../pure/snapshot/group-summaries.js';
import { withNotCheckedOut } from '../../../pure/snapshot/outside-assets.js';
import { ProjectFiles } from '../../../pure/snapshot/project-files.js';
import { loadSnapshot } from '../../../pure/snapshot/snapshot.js';
import { BUILD_SETTINGS_FILE } from '../../../pure/unity/build-settings.js';
import { isProjectError } from '../broken-projects.js';
import type { CommandContext } from '../command-context.js';
import { loadConfigFromGit } from '../git-config.js';
import { type Project, projectOf } from '../project.js';

/** Lists HEAD, and reads the files that nearly every run needs. One git process for all is faster than one for each. */
export async function openHeadTree(blobs: Blobs, head: string): Promise<StagedTree> {
  const tree = new StagedTree(blobs, head);
  const settingsNames = tree.namesIn(USUAL_CONFIG_FOLDER).files.filter((name) => name.endsWith('.asset'));
  tree.source.prefetch?.([
    ...RULE_FILE_NAMES,
    BASELINE_FILE,
    BUILD_SETTINGS_FILE,
    'ProjectSettings/ProjectVersion.txt',
    'Packages/manifest.json',
    'Packages/packages-lock.json',
    ...settingsNames.map((name) => `${USUAL_CONFIG_FOLDER}/${name}`),
  ]);
  return tree;
}

/** Reads both versions of every changed group with one git process. */
export function prefetchChangedGroups(blobs: Blobs, diffs: readonly FileDiff[]): void {
  const groups = diffs.filter(
    ({ file, opaque }) => !opaque && file.endsWith('.asset') && parentOf(file) === USUAL_GROUP_FOLDER,
  );
  blobs.prefetch(groups.flatMap(({ before, after }) => [before, after]).filter((id) => typeof id === 'string'));
}

export function openStagedProject(context: CommandContext, tree: StagedTree, summaries: GroupSummaries): Project {
  try {
    const { listing, source } = tree;
    const snapshot = loadSnapshot(new ProjectFiles(source), tree.assets(), summaries);
    const places = searchPlacesIn(context.root);
    const stagedFirst = [
      ...places.filter((file) => listing.hasFile(file)),
      ...places.filter((file) => !listing.hasFile(file)),
    ];
    const project = projectOf(context, snapshot, loadConfigFromGit(context, snapshot, stagedFirst));
    // Git's index also has the files that a sparse checkout leaves off the disk, so none counts as not checked out.
    return { ...project, outside: withNotCheckedOut(project.outside, () => undefined) };
  } catch (error) {
    if (!isProjectError(error)) throw error;
    throw new AddrulesError(
      `${error.message} (This problem is in the staged version. If the file on disk is correct, stage it.)`,
    );
  }
}

/** A team that generates its keys file on each machine never commits it, so the index need not have it. */
export function withoutIgnoredKeysFile(project: Project, repository: Repository): Project {
  const { keys, ...config } = project.config;
  return keys && repository.ignores(keys.file) ? { ...project, config } : project;
}
