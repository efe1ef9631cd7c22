import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { diskSource } from '../../io/disk/disk-source.js';
import { isFolder } from '../../io/disk/find-root.js';
import { Blobs } from '../../io/git/blobs.js';
import {
  type ChangedFiles,
  changedFiles,
  changedOpaque,
  type FileDiff,
  workingDiff,
} from '../../io/git/changed-files.js';
import { placesSince } from '../../io/git/history.js';
import { Repository } from '../../io/git/repository.js';
import { absentSubmodule } from '../../io/git/not-checked-out.js';
import { lazy } from '../../pure/base/collections.js';
import { isAtOrUnder } from '../../pure/base/paths.js';
import { isPending, newSince } from '../../pure/checks/run-checks.js';
import {
  affectedAssets,
  changedEntries,
  findMovedOrDeleted,
  addIntermediatePaths,
  settingsDiffer,
} from '../../pure/compare/differences.js';
import { changesAddressables, emptyPlan, type Plan, type TextFile } from '../../pure/plan/plan.js';
import { planRules } from '../../pure/plan/planner.js';
import type { PlanFlags } from '../../pure/plan/request.js';
import { onlySharedChanges, withoutOldChanges } from '../../pure/plan/without-changes.js';
import { sameRules } from '../../pure/rules/rule-list.js';
import type { Asset } from '../../pure/snapshot/asset-index.js';
import type { GroupSummaries } from '../../pure/snapshot/group-summaries.js';
import { type OutsideAssets, withholding } from '../../pure/snapshot/outside-assets.js';
import { HEAD_BYTES } from '../../pure/snapshot/project-files.js';
import { META, metaGuid } from '../../pure/unity/meta.js';
import {
  checkPlan,
  type Evaluation,
  checkPlanWithoutBaseline,
  planProject,
  type CheckRunOptions,
  requestFor,
  withGeneratedFiles,
} from './evaluation.js';
import { changesOtherFacts } from './fact-changes.js';
import { type EarlierProject, earlierProject } from './git-projects.js';
import { assetsWithin } from './path-arguments.js';
import type { Project } from './project.js';
import type { CommandContext } from './command-context.js';

export interface Comparison {
  readonly earlier: EarlierProject | undefined;
  readonly changed: ChangedFiles;
  /** Changed submodules and links. What they held before is unknown, so all that they hold counts as new. */
  readonly opaque: readonly string[];
  /** Where the commits in between had each asset that they added or moved. */
  readonly places?: ReturnType<typeof placesSince>;
}

export function comparisonOf(
  context: CommandContext,
  project: Project,
  diffs: readonly FileDiff[],
  blobs: Blobs,
  summaries?: GroupSummaries,
): Comparison {
  const changed = changedFiles(diffs);
  return {
    earlier: earlierProject(context, project, changed, blobs, summaries),
    changed,
    opaque: changedOpaque(diffs),
  };
}

export async function compareWorkingFolder(
  context: CommandContext,
  project: Project,
  ref: string,
): Promise<Comparison> {
  const repository = Repository.around(context.root);
  const base = repository.mergeBase(ref);
  const comparison = comparisonOf(context, project, await workingDiff(repository, base), new Blobs(repository));
  return { ...comparison, places: placesSince(repository, base) };
}

/** Whether the change can bear on assets that it does not touch. */
function reachesEverywhere({ snapshot, config }: Project, earlier: EarlierProject, changed: ChangedFiles): boolean {
  const followsTemplates = config.lists.some(({ rules }) => rules.some(({ spec }) => spec.templateMode === 'always'));
  const isSchemaOrTemplate = (file: string): boolean =>
    file.endsWith('.asset') &&
    changed.get(file) !== null &&
    /^ {2}m_[Gg]roup: \{/m.test(snapshot.files.source.readHeads([file], HEAD_BYTES)[0]?.toString() ?? '');
  return (
    [...config.files, ...earlier.config.files].some((file) => changed.has(file)) ||
    !sameRules(earlier.config, config) ||
    settingsDiffer(earlier.snapshot, snapshot) ||
    (followsTemplates && [...changed.keys()].some(isSchemaOrTemplate))
  );
}

/** What git's difference takes for gone may be git-ignored now, or in a submodule that this clone has not fetched. */
function outsideOfChange({ root, outside }: Project, opaque: readonly string[]): OutsideAssets {
  const isEmpty = (file: string): boolean =>
    isFolder(join(root, file)) ? readdirSync(join(root, file)).length === 0 : !existsSync(join(root, file));
  const absent = lazy(() => opaque.find((file) => /^(?:Assets|Packages)\//.test(file) && isEmpty(file)));
  return withholding(outside, (guid, file) => {
    if (file !== undefined && isStillThere(root, file, guid))
      return `${file} is on disk, although git no longer has it`;
    return absent() === undefined ? outside.whyNotCheckedOut(guid, file) : absentSubmodule(absent() as string);
  });
}

/** Another asset at the same path is no sign of this one. */
function isStillThere(root: string, file: string, guid: string): boolean {
  const [head] = diskSource(root).readHeads([file + META], HEAD_BYTES);
  return existsSync(join(root, file)) && ((head && metaGuid(head)) ?? guid) === guid;
}

/** A keys file that the change leaves alone, and that was due to become just the same before, is an old fault. */
function withoutOldKeys(plan: Plan, earlier: EarlierProject, changed: ChangedFiles): Plan {
  if (plan.generated.length === 0 || plan.generated.some(({ file }) => changed.has(file))) return plan;
  const old = withGeneratedFiles(emptyPlan(earlier.snapshot), earlier.config).generated;
  const isOld = ({ file, text }: TextFile): boolean => old.some((own) => own.file === file && own.text === text);
  return { ...plan, generated: plan.generated.filter((own) => !isOld(own)) };
}

export interface ChangeOptions extends Pick<
  CheckRunOptions,
  'command' | 'reportsIdleRules' | 'fixCommand' | 'pruneCommand' | 'isUnstaged' | 'untracked'
> {
  readonly paths?: readonly string[];
  readonly choices?: PlanFlags;
  /** In a merge: the results against the other parents. Only what is new to all is the merge's doing. */
  readonly otherSides?: readonly Evaluation[];
}

interface PlannedChange {
  readonly plan: Plan;
  /** What the earlier project had pending, and the entries that differ from it. Undefined if there was no such project. */
  readonly past?: { readonly earlierPlan: () => Plan; readonly changedGuids: ReadonlySet<string> };
}

/** Plans only what a change brings about. */
export function planChange(
  project: Project,
  { earlier, changed, opaque, places }: Comparison,
  { paths, choices, otherSides = [] }: Pick<ChangeOptions, 'paths' | 'choices' | 'otherSides'> = {},
): PlannedChange {
  const { snapshot } = project;
  const given = paths && assetsWithin(snapshot.assets, paths);
  if (!earlier) return { plan: planProject(project, { ...choices, scope: given }) };

  const isGiven = (path = ''): boolean => paths?.some((top) => isAtOrUnder(path, top)) ?? true;
  const moved = [...earlier.changes.added, ...earlier.changes.removed];
  const changedGuids = changedEntries(earlier.snapshot.groups, snapshot.groups);
  for (const { guid } of moved) if (guid !== undefined) changedGuids.add(guid);
  // A .meta file also names the importer, and an asset's own text its class.
  const edited = [...changed.keys()].flatMap((file) =>
    file.endsWith(META) ? file.slice(0, -META.length) : project.facts.asksForClass ? file : [],
  );
  const wide = reachesEverywhere(project, earlier, changed) || changesOtherFacts(project, earlier, changed);
  const scopeIn = ({ snapshot: { assets } }: Project, also: readonly Asset[]): Asset[] | undefined => {
    if (wide) return paths && assetsWithin(assets, paths);
    const touched = [...[...moved, ...also].map(({ path }) => path), ...edited.map((file) => assets.pathOf(file))];
    return affectedAssets(assets, touched, changedGuids).filter(({ path }) => isGiven(path));
  };
  const unknownBefore = opaque.flatMap((file) => snapshot.assets.beneath(snapshot.assets.pathOf(file)));

  const movedOrDeleted = findMovedOrDeleted(earlier.changes, earlier.snapshot, snapshot.assets);
  if (places) addIntermediatePaths(movedOrDeleted, places, earlier.snapshot.assets, snapshot.assets);
  for (const [guid, { asset }] of movedOrDeleted)
    if (!isGiven(asset.path) && !isGiven(snapshot.assets.find(guid)?.path)) movedOrDeleted.delete(guid);
  const outside = outsideOfChange(project, opaque);
  const earlierRules = sameRules(earlier.config, project.config) ? undefined : earlier.config;
  let plan = planProject(project, {
    ...choices,
    scope: scopeIn(project, unknownBefore),
    movedOrDeleted,
    outside,
    earlierFacts: earlier.facts,
    earlierGroups: earlier.snapshot.groups,
    earlierRules,
  });

  const earlierPlan = lazy(() => planRules(requestFor(earlier, { scope: scopeIn(earlier, []) })));
  if (changesAddressables(plan) && !earlierRules)
    plan = withGeneratedFiles(withoutOldChanges(plan, earlierPlan()), project.config);
  for (const otherSide of otherSides)
    plan = withGeneratedFiles(
      onlySharedChanges(plan, otherSide.plan),
      otherSide.plan.generated[0] ? project.config : {},
    );
  return { plan: withoutOldKeys(plan, earlier, changed), past: { earlierPlan, changedGuids } };
}

/** Plans and judges only what a change brings about, so that old faults block nobody. */
export function evaluateChange(
  project: Project,
  comparison: Comparison,
  { paths, choices, otherSides = [], ...purpose }: ChangeOptions,
): Evaluation {
  const { earlier } = comparison;
  const { plan, past } = planChange(project, comparison, { paths, choices, otherSides });
  if (!earlier || !past) return checkPlan(project, plan, purpose);

  const { earlierPlan, changedGuids } = past;
  const { findings, ...rest } = checkPlan(project, plan, { ...purpose, changedGuids });
  rest.coverage.unseen.unshift('what the change does not touch');
  const { command, reportsIdleRules } = purpose;
  // Pending changes have been compared already, and more exactly.
  const mayBeOld = !findings.every(isPending);
  const old = mayBeOld
    ? checkPlanWithoutBaseline(earlier, earlierPlan(), { command, reportsIdleRules, changedGuids }).findings
    : [];
  const fresh = newSince(
    findings,
    old.filter((own) => !isPending(own)),
  );
  const oldThere = new Set(otherSides.flatMap((otherSide) => newSince(fresh, otherSide.findings)));
  return { ...rest, findings: fresh.filter((own) => isPending(own) || !oldThere.has(own)) };
}
