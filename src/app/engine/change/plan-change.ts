// Plans only what a change in git makes necessary. What was pending before the change is left out.
import { lazy } from '../../../pure/base/collections.js';
import { addIntermediatePaths, findMovedOrDeleted } from '../../../pure/compare/differences.js';
import { changesAddressables, emptyPlan, type Plan, type TextFile } from '../../../pure/plan/plan.js';
import { planRules } from '../../../pure/plan/planner.js';
import type { History, PlanFlags } from '../../../pure/plan/request.js';
import { onlySharedChanges, withoutEarlierChanges } from '../../../pure/plan/result/without-changes.js';
import { sameRules } from '../../../pure/rules/rule-list.js';
import { type Evaluation, planProject, requestFor, withGeneratedFiles } from '../evaluation.js';
import type { EarlierProject } from '../earlier-project.js';
import { assetsWithin } from '../path-arguments.js';
import type { Project } from '../project.js';
import { isWithinPaths, scopeOfChange } from './change-scope.js';
import type { Comparison } from './comparison.js';
import { outsideAssetsOfChange } from './not-deleted.js';

export interface ChangeSettings {
  /** Plan only for the assets at and beneath these Unity paths. */
  readonly paths?: readonly string[];
  readonly flags?: PlanFlags;
  /** In a merge: the results against the other parents. The merge introduces only what is new to every parent. */
  readonly otherParents?: readonly Evaluation[];
}

/** The project before the change. */
export interface BeforeChange {
  readonly project: EarlierProject;
  /** What was pending then. It is planned on the first call. */
  readonly plan: () => Plan;
  readonly changedGuids: ReadonlySet<string>;
}

interface PlannedChange {
  readonly plan: Plan;
  /** Undefined if there is no earlier project. */
  readonly before?: BeforeChange;
}

export function planChange(
  project: Project,
  { earlier, opaque, intermediatePaths }: Comparison,
  { paths, flags, otherParents = [] }: ChangeSettings = {},
): PlannedChange {
  if (!earlier) {
    const scope = paths && assetsWithin(project.snapshot.assets, paths);
    return { plan: planProject(project, { ...flags, scope }) };
  }

  const scope = scopeOfChange(project, earlier, opaque, paths);
  const history = historyOf(project, earlier, intermediatePaths, paths);
  const outside = outsideAssetsOfChange(project, opaque);
  let plan = planProject(project, { ...flags, ...history, outside, scope: scope.todaysAssets() });

  const earlierPlan = lazy(() => planRules(requestFor(earlier, { scope: scope.earlierAssets() })));
  // A change of the rules is responsible for all that the new rules ask for.
  if (changesAddressables(plan) && !history.earlierRules)
    plan = withGeneratedFiles(withoutEarlierChanges(plan, earlierPlan()), project.config);
  for (const parent of otherParents) {
    plan = onlySharedChanges(plan, parent.plan);
    if (parent.plan.generated.length > 0) plan = withGeneratedFiles(plan, project.config);
  }
  return {
    plan: withoutEarlierKeysFile(plan, earlier),
    before: { project: earlier, plan: earlierPlan, changedGuids: scope.changedGuids },
  };
}

/** What the planner needs to know of the earlier project. */
function historyOf(
  { snapshot: { assets }, config }: Project,
  earlier: EarlierProject,
  intermediatePaths: Comparison['intermediatePaths'],
  paths: readonly string[] | undefined,
): History {
  const movedOrDeleted = findMovedOrDeleted(earlier.changes, earlier.snapshot, assets);
  if (intermediatePaths) addIntermediatePaths(movedOrDeleted, intermediatePaths, earlier.snapshot.assets, assets);
  for (const [guid, { asset }] of movedOrDeleted) {
    const isRequested = isWithinPaths(asset.path, paths) || isWithinPaths(assets.find(guid)?.path ?? '', paths);
    if (!isRequested) movedOrDeleted.delete(guid);
  }
  return {
    movedOrDeleted,
    earlierFacts: earlier.facts,
    earlierGroups: earlier.snapshot.groups,
    earlierRules: sameRules(earlier.config, config) ? undefined : earlier.config,
  };
}

/** Leaves out the keys file if the change does not touch it, and exactly the same text was pending before. */
function withoutEarlierKeysFile(plan: Plan, earlier: EarlierProject): Plan {
  if (plan.generated.length === 0 || plan.generated.some(({ file }) => earlier.changed.has(file))) return plan;
  const pendingBefore = withGeneratedFiles(emptyPlan(earlier.snapshot), earlier.config).generated;
  const isNew = ({ file, text }: TextFile): boolean =>
    !pendingBefore.some((pending) => pending.file === file && pending.text === text);
  return { ...plan, generated: plan.generated.filter(isNew) };
}
