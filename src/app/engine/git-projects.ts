import { holdsConfig, SEARCH_PLACES, searchPlacesIn } from '../../io/config/find-config.js';
import { type Config, loadConfig } from '../../io/config/load-config.js';
import type { Blobs } from '../../io/git/blobs.js';
import type { ChangedFiles } from '../../io/git/changed-files.js';
import { earlierTree } from '../../io/git/earlier-tree.js';
import { lfsContentMissing } from '../../io/git/lfs.js';
import { GitError } from '../../io/git/repository.js';
import type { StagedTree } from '../../io/git/staged-tree.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { LIMITS } from '../../pure/base/limits.js';
import { BASELINE_FILE } from '../../pure/checks/baseline-file.js';
import type { AssetChanges } from '../../pure/snapshot/asset-index.js';
import { USUAL_CONFIG_FOLDER } from '../../pure/snapshot/find-settings.js';
import type { GroupSummaries } from '../../pure/snapshot/group-summaries.js';
import { withholding } from '../../pure/snapshot/outside-assets.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import { loadSnapshot, type Snapshot } from '../../pure/snapshot/snapshot.js';
import { BUILD_SETTINGS_FILE } from '../../pure/unity/build-settings.js';
import { LfsPointerError } from '../../pure/unity/lfs-pointer.js';
import { type Project, projectOf } from './project.js';
import type { CommandContext } from './command-context.js';

/** cosmiconfig searches only the disk, so in git we look in the same places ourselves. */
function configIn({ root, configFile }: CommandContext, snapshot: Snapshot, places = searchPlacesIn(root)): Config {
  const found = (file: string): boolean => {
    const bytes = snapshot.files.bytes(file, LIMITS.ruleFileBytes);
    return !!bytes?.toString().trim() && holdsConfig(file, bytes as Buffer);
  };
  return loadConfig(snapshot, configFile ?? places.find(found));
}

/** The files that a run nearly always reads. One git process for them all is faster than one for each. */
export function likelyFiles(tree: StagedTree): string[] {
  const assetsIn = (folder: string): string[] =>
    tree.namesIn(folder).files.flatMap((name) => (name.endsWith('.asset') ? `${folder}/${name}` : []));
  return [
    ...SEARCH_PLACES,
    BASELINE_FILE,
    BUILD_SETTINGS_FILE,
    'ProjectSettings/ProjectVersion.txt',
    'Packages/manifest.json',
    'Packages/packages-lock.json',
    ...assetsIn(USUAL_CONFIG_FOLDER),
  ];
}

/** The project as git's index has it. */
export function stagedProject(context: CommandContext, tree: StagedTree, summaries: GroupSummaries): Project {
  try {
    const { listing, source } = tree;
    const snapshot = loadSnapshot(new ProjectFiles(source), tree.assets(), summaries);
    const stagedFirst = searchPlacesIn(context.root).sort(
      (a, b) => Number(!listing.hasFile(a)) - Number(!listing.hasFile(b)),
    );
    const project = projectOf(context, snapshot, configIn(context, snapshot, stagedFirst));
    // The index has all that a sparse checkout leaves off the disk.
    return { ...project, outside: withholding(project.outside, () => undefined) };
  } catch (error) {
    if (!(error instanceof AddrulesError) || error instanceof GitError) throw error;
    throw new AddrulesError(
      `${error.message} (This is what is staged; if the working folder's version is right, stage that.)`,
    );
  }
}

/** For a fault that the user need not fix now, such as one in an earlier commit. A failure of git is not such a fault. */
export function unlessBroken<T>(load: () => T): T | undefined {
  try {
    return load();
  } catch (error) {
    if (error instanceof AddrulesError && !(error instanceof GitError)) return undefined;
    throw error;
  }
}

export interface EarlierProject extends Project {
  readonly changes: AssetChanges;
}

/** The project before the changed files changed. Undefined if it had no usable Addressables settings then. */
export function earlierProject(
  context: CommandContext,
  { snapshot: today, config: todaysConfig }: Project,
  changed: ChangedFiles,
  blobs: Blobs,
  summaries?: GroupSummaries,
): EarlierProject | undefined {
  const tree = unlessBroken(() => earlierTree({ assets: today.assets, source: today.files.source }, changed, blobs));
  if (!tree) return undefined;
  const { assets, source, changes } = tree;
  const snapshot = unlessBroken(() => {
    try {
      return loadSnapshot(new ProjectFiles(source, new Map(today.files.memo)), assets, summaries);
    } catch (error) {
      // The earlier commit is not broken. This clone only lacks its content, and a run without it would miss every move.
      throw error instanceof LfsPointerError ? lfsContentMissing(error.file) : error;
    }
  });
  if (!snapshot) return undefined;
  // The importer's assets name others by GUID, so any change may bear on them.
  const sameRules =
    todaysConfig.files.length > 0 &&
    ![...SEARCH_PLACES, ...todaysConfig.files].some((file) => changed.has(file) || file.endsWith('.asset'));
  if (sameRules) return { ...projectOf(context, snapshot, todaysConfig), changes };
  const config = unlessBroken(() => configIn(context, snapshot)) ?? {
    hasRules: false,
    lists: [],
    checks: new Map(),
    files: [],
  };
  return { ...projectOf(context, snapshot, config), changes };
}
