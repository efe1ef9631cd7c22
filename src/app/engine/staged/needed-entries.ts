// When only a part of a change is staged, git's index can ask for a removal that the working folder does not.
// The fix would take the entry out of both, and what was set by hand in it would be lost.
import type { Blobs } from '../../../io/git/blobs.js';
import { workingDiff } from '../../../io/git/changed-files.js';
import type { Repository } from '../../../io/git/repository.js';
import { addCommand, unstagedFiles } from '../../../io/git/untracked.js';
import { groupBy } from '../../../pure/base/collections.js';
import { ancestorsOf, fileNameOf, isAtOrUnder } from '../../../pure/base/paths.js';
import { type NeededEntry, unstagedChange } from '../../../pure/checks/findings/unstaged-change.js';
import { runChecks } from '../../../pure/checks/run-checks.js';
import { type EntryChange, isSameEntry, type Plan } from '../../../pure/plan/plan.js';
import { withoutChanges } from '../../../pure/plan/result/without-changes.js';
import { sameRules } from '../../../pure/rules/rule-list.js';
import type { Entry } from '../../../pure/unity/group.js';
import { META, withoutMeta } from '../../../pure/unity/meta.js';
import { unlessBroken } from '../broken-projects.js';
import { type Comparison, comparisonOf } from '../change/comparison.js';
import { planChange } from '../change/plan-change.js';
import type { CommandContext } from '../command-context.js';
import type { Evaluation } from '../evaluation.js';
import { configOf, type Project, projectOf } from '../project.js';

interface Removal {
  readonly entry: Entry;
  /** Where git's index has the asset, or where it last was. */
  readonly path: string;
}

/** The commit that git's index was compared with. */
interface BaseCommit extends Pick<Comparison, 'intermediatePaths'> {
  readonly blobs: Blobs;
  readonly base: string;
}

/** Git's index and the working folder, and the files in which they differ. */
interface StagedAndWorking {
  readonly staged: Project;
  readonly working: Project;
  readonly unstaged: ReadonlySet<string>;
  readonly unstagedByName: ReadonlyMap<string, string[]>;
}

/** The entries that the plan for git's index removes, and that the same plan for the working folder would not. */
export async function findNeededEntries(
  context: CommandContext,
  staged: Project,
  plan: Plan,
  { blobs, base, intermediatePaths }: BaseCommit,
): Promise<NeededEntry[]> {
  const { repository } = blobs;
  const removals = removalsIn(plan);
  if (removals.length === 0) return [];

  // Reading the working folder takes a while, so we skip it where it cannot give another answer.
  const unstaged = unstagedFiles(repository);
  const unstagedByName = groupBy(unstaged, fileNameOf);
  const hasUnstagedMeta = [...unstaged].some((file) => file.endsWith(META));
  const removalsToVerify = removals.filter(({ entry, path }) => {
    if (staged.snapshot.assets.find(entry.guid)) return unstaged.size > 0 || staged.facts.areNeeded;
    return hasUnstagedMeta || unstagedByName.has(fileNameOf(path));
  });
  if (removalsToVerify.length === 0) return [];
  const working = openWorkingProject(context, staged);
  if (!working) return [];

  const comparison = comparisonOf(context, working, await workingDiff(repository, base), blobs);
  const workingPlan = planChange(working, { ...comparison, intermediatePaths }).plan;
  const workingChanges = groupBy(workingPlan.entries, ({ guid }) => guid);
  const isNeeded = ({ entry }: Removal): boolean => {
    const changes = workingChanges.get(entry.guid);
    if (changes) return changes.some(({ after }) => after);
    // An entry that was edited in the working folder is safe, because the fix leaves it alone there.
    return working.snapshot.entries.copiesOf(entry.guid).some((copy) => isSameEntry(copy, entry));
  };
  return removalsToVerify
    .filter(isNeeded)
    .flatMap((removal) => describeNeededEntry(removal, { staged, working, unstaged, unstagedByName }) ?? []);
}

/** The removals that leave an asset without any entry. Removing a spare copy loses nothing. */
function removalsIn({ entries, snapshot }: Plan): Removal[] {
  const removals = entries.filter(({ after }) => !after);
  return [...groupBy(removals, ({ guid }) => guid)].flatMap(([guid, changes]) => {
    if (changes.length < snapshot.entries.copiesOf(guid).length) return [];
    const { before, path = guid } = changes[0] as EntryChange;
    return { entry: before as Entry, path };
  });
}

/** Returns undefined if the Addressables files on disk are broken. Then no fix can be written either. */
function openWorkingProject(context: CommandContext, staged: Project): Project | undefined {
  const snapshot = unlessBroken(() => staged.workingFolder?.().snapshot);
  if (!snapshot) return undefined;
  // An unfinished edit of the rule file must not stop the check.
  const config = unlessBroken(() => configOf(context, snapshot)) ?? staged.config;
  return projectOf(context, snapshot, config);
}

/** Says which files git's index lacks. Returns undefined if the working folder has no sign of the asset either. */
function describeNeededEntry(removal: Removal, versions: StagedAndWorking): NeededEntry | undefined {
  const { staged, working, unstaged } = versions;
  const { guid } = removal.entry;
  const asset = working.snapshot.assets.find(guid);
  const files = filesToStage(removal, versions);
  if (!asset && files.length === 0) return undefined;

  const path = asset?.path ?? removal.path;
  const users = asset ? working.facts.usersOf(asset) : [];
  // A file that is on disk, but neither staged nor unstaged, is git-ignored.
  const ignoredUsers = users.filter((user) => !staged.snapshot.assets.at(user.path) && !unstaged.has(user.file));
  if (files.length === 0 || ignoredUsers.length > 0)
    return { guid, path, files: ignoredUsers.map(({ file }) => file), ignored: true };
  return { guid, path, files, ignored: false };
}

/** The unstaged files that are the asset itself, or that make the rules claim it. */
function filesToStage(
  { entry, path }: Removal,
  { staged, working, unstaged, unstagedByName }: StagedAndWorking,
): string[] {
  const { assets, configFolder } = working.snapshot;
  const asset = assets.find(entry.guid);
  // A moved asset that lacks its .meta file can be recognised only by its name.
  const sameNameWithoutMeta = (unstagedByName.get(fileNameOf(path)) ?? []).filter((file) => {
    const found = assets.at(assets.pathOf(file));
    return found && found.guid === undefined;
  });
  const stagedFile = staged.snapshot.assets.find(entry.guid)?.file ?? path;
  const workingFiles = asset ? [asset, ...working.facts.usersOf(asset)].map(({ file }) => file) : sameNameWithoutMeta;
  const assetFiles = [stagedFile, ...workingFiles].flatMap(withMetaFiles);
  const ruleFiles =
    asset && !sameRules(staged.config, working.config) ? [...staged.config.files, ...working.config.files] : [];
  const files = [...new Set([...assetFiles, ...ruleFiles])].filter((file) => unstaged.has(file));
  if (files.length > 0 || !asset) return files;

  // The cause is in some other file, such as the script of a base class.
  const otherFiles = [...unstaged].filter(
    (file) => /^(?:Assets|Packages|ProjectSettings)\//.test(file) && !isAtOrUnder(file, configFolder.file),
  );
  const scripts = working.facts.readsScripts ? otherFiles.filter((file) => withoutMeta(file).endsWith('.cs')) : [];
  return scripts.length > 0 ? scripts : otherFiles;
}

/** The file, its .meta file, and the .meta files of the folders above it. */
function withMetaFiles(file: string): string[] {
  return [file, ...[file, ...ancestorsOf(file)].map((owner) => owner + META)];
}

/** Evaluates the project again without removing these entries, and adds findings that say why they stay. */
export function evaluateKeepingEntries(
  needed: readonly NeededEntry[],
  project: Project,
  repository: Repository,
  evaluateProject: (project: Project) => Evaluation,
): Evaluation {
  const guids = new Set(needed.map(({ guid }) => guid));
  const limitPlan = (plan: Plan): Plan =>
    withoutChanges(project.limitPlan?.(plan) ?? plan, {
      entry: ({ guid }) => guids.has(guid),
      label: () => false,
      settings: () => false,
    });
  const evaluation = evaluateProject({ ...project, limitPlan });
  const context = { entries: needed, addCommand: (files: readonly string[]) => addCommand(repository, files) };
  const findings = runChecks([unstagedChange], context, project.config.checks, project.snapshot.assets);
  return { ...evaluation, findings: [...findings, ...evaluation.findings] };
}
