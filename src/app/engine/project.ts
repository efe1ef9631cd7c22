import { findConfigFile } from '../../io/config/find-config.js';
import { type Config, loadConfig } from '../../pure/config/load-config.js';
import { findIgnoredRuleFiles } from '../../io/config/ignored-rule-files.js';
import { diskSource } from '../../io/disk/disk-source.js';
import { findPackages, guidsIn, reachPackages, scriptsIn } from '../../io/disk/packages.js';
import { DiskAssets, type ScanOptions } from '../../io/disk/scanner.js';
import { findWhyNotCheckedOut } from '../../io/git/not-checked-out.js';
import { lazy } from '../../pure/base/collections.js';
import type { Plan } from '../../pure/plan/plan.js';
import { type ProjectFacts, withFacts } from '../../pure/facts/project-facts.js';
import type { AnswerMemory, Surroundings } from '../../pure/facts/surroundings.js';
import { confinedTo, namedPackages } from '../../pure/rules/packages.js';
import type { AssetChanges } from '../../pure/snapshot/asset.js';
import type { OutsideAssets } from '../../pure/snapshot/outside-assets.js';
import { packageOf } from '../../pure/snapshot/packages.js';
import { ProjectFiles } from '../../pure/snapshot/project-files.js';
import { hasAllGroups, loadSnapshot, type Snapshot } from '../../pure/snapshot/snapshot.js';
import type { CommandContext } from './command-context.js';

/** A snapshot together with its rules: all that is needed to plan and to check. */
export interface Project {
  readonly root: string;
  readonly snapshot: Snapshot;
  readonly config: Config;
  readonly outside: OutsideAssets;
  /** The conditions of the rules in `config` read their facts from here. */
  readonly facts: ProjectFacts;
  /** Given for git's index. It removes the changes from a plan that cannot be decided from the index alone. */
  readonly limitPlan?: (plan: Plan) => Plan;
  /** Given for git's index: the project on disk, which is read only when a removal depends on it. */
  readonly workingFolder?: () => Pick<Project, 'snapshot' | 'outside'>;
}

export function diskSnapshot(
  disk: DiskAssets,
  files = new ProjectFiles(diskSource(disk.root)),
  changes?: AssetChanges,
): Snapshot {
  const snapshot = loadSnapshot(files, disk.index);
  if (hasAllGroups(snapshot)) return snapshot;

  // Another writer may have created a group since the scan. Its files are in place before the settings list it.
  disk.refresh([], [snapshot.configFolder.file], changes);
  return loadSnapshot(new ProjectFiles(files.source, files.memo), disk.index);
}

export function readingProgress({ progress }: CommandContext): ScanOptions['onProgress'] {
  return progress && ((done, total) => progress('Reading assets', done, total));
}

export function scanDisk(context: CommandContext): DiskAssets {
  return new DiskAssets(context.root).scan(undefined, { onProgress: readingProgress(context) });
}

export function configOf({ root, configFile }: CommandContext, snapshot: Snapshot): Config {
  return loadConfig(snapshot, configFile ?? findConfigFile(root));
}

/** What is known of the assets that the snapshot does not have. The packages are searched only on demand. */
function outsideAssetsOf(root: string, snapshot: Snapshot): OutsideAssets {
  const packages = lazy(() => findPackages(root, snapshot));
  const guids = lazy(() => guidsIn(root, packages().found.values()));
  return {
    has: (guid) => guids().has(guid),
    get unsearched() {
      return packages().missing;
    },
    whyNotCheckedOut: findWhyNotCheckedOut(root),
  };
}

/**
 * Puts a snapshot and its rules together. The assets of the packages that the rules name are added to the snapshot,
 * and recorded in `changes`.
 */
export function projectOf(
  context: CommandContext,
  snapshot: Snapshot,
  config = configOf(context, snapshot),
  changes?: AssetChanges,
  memory?: AnswerMemory,
): Project {
  const { root } = context;
  reachPackages(root, snapshot, namedPackages(config.lists), changes);
  const addedPackages = snapshot.assets.roots.flatMap(({ path, reached }) => (reached ? (packageOf(path) ?? []) : []));
  const ignoredRuleFiles: Config['ignoredRuleFiles'] = (among) =>
    context.configFile === undefined ? findIgnoredRuleFiles(root, snapshot, config.files, among) : [];
  const outside = outsideAssetsOf(root, snapshot);
  const packageScripts = lazy(() => scriptsIn(root, findPackages(root, snapshot).found.values()));
  const { lists, facts } = withFacts(snapshot, config, { outside, packageScripts, memory });
  return {
    root,
    snapshot,
    config: { ...config, ignoredRuleFiles, lists: confinedTo(lists, addedPackages) },
    outside,
    facts,
  };
}

/** Lets a project that was read from git's index also see the files that are not staged yet. */
export function withWorkingFolder(
  context: CommandContext,
  project: Project,
  untracked: Surroundings['untracked'],
): Project {
  const { snapshot, config, outside } = project;
  const { lists, facts } = withFacts(snapshot, config, { ...project.facts.surroundings, outside, untracked });
  const workingFolder = lazy(() => {
    const onDisk = diskSnapshot(scanDisk(context));
    return { snapshot: onDisk, outside: outsideAssetsOf(context.root, onDisk) };
  });
  return { ...project, config: { ...config, lists }, facts, workingFolder };
}

/** The project as it is on disk. */
export function openProject(context: CommandContext): Project {
  return projectOf(context, diskSnapshot(scanDisk(context)));
}
