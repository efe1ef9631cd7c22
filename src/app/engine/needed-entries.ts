// When only a part of a change is staged, git's index can ask for a removal that the working folder does not.
// The fix would take the entry out of both, and what was set by hand in it would be lost.
import type { Blobs } from '../../io/git/blobs.js';
import { workingDiff } from '../../io/git/changed-files.js';
import type { Repository } from '../../io/git/repository.js';
import { addCommand, unstagedFiles } from '../../io/git/untracked.js';
import { groupBy } from '../../pure/base/collections.js';
import { ancestorsOf, fileNameOf, isAtOrUnder } from '../../pure/base/paths.js';
import { type NeededEntry, unstagedChange } from '../../pure/checks/findings/unstaged-change.js';
import { runChecks } from '../../pure/checks/run-checks.js';
import { isSameEntry } from '../../pure/compare/differences.js';
import type { EntryChange, Plan } from '../../pure/plan/plan.js';
import { withoutChanges } from '../../pure/plan/without-changes.js';
import { sameRules } from '../../pure/rules/rule-list.js';
import type { Entry } from '../../pure/unity/entry-list.js';
import { META, withoutMeta } from '../../pure/unity/meta.js';
import { type Comparison, comparisonOf, planChange } from './compare.js';
import type { Evaluation } from './evaluation.js';
import { unlessBroken } from './git-projects.js';
import { configOf, type Project, projectOf } from './project.js';
import type { CommandContext } from './command-context.js';

interface Removal {
  readonly entry: Entry;
  /** Where git's index has the asset, or where it last was. */
  readonly path: string;
}

/** What the staged plan was compared with. */
interface Base extends Pick<Comparison, 'places'> {
  readonly blobs: Blobs;
  readonly base: string;
}

/** The removals that leave an asset without any entry. Taking away a spare copy loses nothing. */
function removalsIn({ entries, snapshot }: Plan): Removal[] {
  const removals = entries.filter(({ after }) => !after);
  return [...groupBy(removals, ({ guid }) => guid)].flatMap(([guid, changes]) => {
    const { before, path = guid } = changes[0] as EntryChange;
    return changes.length < snapshot.entries.copiesOf(guid).length ? [] : { entry: before as Entry, path };
  });
}

/** Undefined if the Addressables files there are broken, in which case no fix can be written either. */
function workingProject(context: CommandContext, staged: Project): Project | undefined {
  const snapshot = unlessBroken(() => staged.workingFolder?.().snapshot);
  // An unfinished edit of the rule file must not stop the check.
  return snapshot && projectOf(context, snapshot, unlessBroken(() => configOf(context, snapshot)) ?? staged.config);
}

/** Those of the unstaged files that are the asset itself, or lead the rules to it. */
function filesToStage(
  { entry, path }: Removal,
  staged: Project,
  working: Project,
  unstaged: ReadonlySet<string>,
  unstagedByName: ReadonlyMap<string, string[]>,
): string[] {
  const { assets, configFolder } = working.snapshot;
  const asset = assets.find(entry.guid);
  // Without its .meta file, a moved asset is known only by its name.
  const namesakes = (unstagedByName.get(fileNameOf(path)) ?? []).filter((file) => {
    const found = assets.at(assets.pathOf(file));
    return found && found.guid === undefined;
  });
  const places = asset ? [asset, ...working.facts.usersOf(asset)].map(({ file }) => file) : namesakes;
  const ruleFiles =
    asset && !sameRules(staged.config, working.config) ? [...staged.config.files, ...working.config.files] : [];
  const related = [staged.snapshot.assets.find(entry.guid)?.file ?? path, ...places].flatMap((file) => [
    file,
    ...[file, ...ancestorsOf(file)].map((owner) => owner + META),
  ]);
  const files = [...new Set([...related, ...ruleFiles])].filter((file) => unstaged.has(file));
  if (files.length > 0 || !asset) return files;
  // The cause is further away, as a base class is.
  const others = [...unstaged].filter(
    (file) => /^(?:Assets|Packages|ProjectSettings)\//.test(file) && !isAtOrUnder(file, configFolder.file),
  );
  const scripts = working.facts.asksForClass ? others.filter((file) => withoutMeta(file).endsWith('.cs')) : [];
  return scripts.length > 0 ? scripts : others;
}

/** The entries that the plan for git's index removes, and that the same plan for the working folder would not. */
export async function findNeededEntries(
  context: CommandContext,
  staged: Project,
  plan: Plan,
  { blobs, base, places }: Base,
): Promise<NeededEntry[]> {
  const { repository } = blobs;
  const removals = removalsIn(plan);
  if (removals.length === 0) return [];
  const unstaged = unstagedFiles(repository);
  const unstagedByName = groupBy(unstaged, fileNameOf);
  const hasUnstagedMeta = [...unstaged].some((file) => file.endsWith(META));
  // Reading the working folder takes a while, so it is left out where it cannot give another answer.
  const mayDiffer = ({ entry, path }: Removal): boolean =>
    staged.snapshot.assets.find(entry.guid)
      ? unstaged.size > 0 || staged.facts.areNeeded
      : hasUnstagedMeta || unstagedByName.has(fileNameOf(path));
  const doubtful = removals.filter(mayDiffer);
  const working = doubtful.length > 0 ? workingProject(context, staged) : undefined;
  if (!working) return [];

  const comparison = comparisonOf(context, working, await workingDiff(repository, base), blobs);
  const changes = groupBy(planChange(working, { ...comparison, places }).plan.entries, ({ guid }) => guid);
  return doubtful.flatMap((removal) => {
    const { guid } = removal.entry;
    const asset = working.snapshot.assets.find(guid);
    // The fix leaves an entry alone in the working folder if it was edited there.
    const isAtRisk = working.snapshot.entries.copiesOf(guid).some((entry) => isSameEntry(entry, removal.entry));
    const isNeeded = changes.get(guid)?.some(({ after }) => after) ?? isAtRisk;
    if (!isNeeded) return [];
    const files = filesToStage(removal, staged, working, unstaged, unstagedByName);
    if (!asset && files.length === 0) return [];
    const path = asset?.path ?? removal.path;
    const ignored = (asset ? working.facts.usersOf(asset) : []).filter(
      (user) => !staged.snapshot.assets.at(user.path) && !unstaged.has(user.file),
    );
    if (files.length === 0 || ignored.length > 0)
      return { guid, path, files: ignored.map(({ file }) => file), ignored: true };
    return { guid, path, files, ignored: false };
  });
}

/** Judges the project again, without the removal of these entries, and says why they stay. */
export function keepingEntries(
  needed: readonly NeededEntry[],
  project: Project,
  repository: Repository,
  judge: (project: Project) => Evaluation,
): Evaluation {
  const guids = new Set(needed.map(({ guid }) => guid));
  const restrain = (plan: Plan): Plan =>
    withoutChanges(project.restrain?.(plan) ?? plan, {
      entry: ({ guid }) => guids.has(guid),
      label: () => false,
      schema: () => false,
    });
  const evaluation = judge({ ...project, restrain });
  const context = { entries: needed, addCommand: (files: readonly string[]) => addCommand(repository, files) };
  const findings = runChecks([unstagedChange], context, project.config.checks, project.snapshot.assets);
  return { ...evaluation, findings: [...findings, ...evaluation.findings] };
}
