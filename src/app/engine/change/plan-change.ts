// Plans only what a change in git makes necessary. What was pending before the change is left out.
import { lazy } from '../../../pure/base/collections.js';
import { addIntermediatePaths, findMovedOrDeleted } from '../../../pure/compare/differences.js';
import { changesAddressables, emptyPlan, type Plan, type TextFile } from '../../../pure/plan/plan.js';
import { planRules } from '../../../pure/plan/planner.js';
import type { History, PlanFlags } from '../../../pure/plan/request.js';
import {
  idsOfUpdatedGroups,
  onlySharedChanges,
  pendingSettingsTest,
  withoutEarlierChanges,
  withoutSettingsUpdates,
} from '../../../pure/plan/result/without-changes.js';
import { sameRules } from '../../../pure/rules/rule-list.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import { unlessBroken } from '../broken-projects.js';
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
  const planned = { scope: scope.todaysAssets(), groupScope: scope.todaysGroups() };
  const fullPlan = planProject(project, { ...flags, ...history, outside, ...planned });

  const earlierPlan = lazy(() => planEarlier(earlier, scope.earlierAssets(), fullPlan));
  let plan = fullPlan;
  if (changesAddressables(plan))
    plan = withGeneratedFiles(withoutPendingChanges(plan, earlierPlan, history), project.config);
  for (const parent of otherParents) {
    plan = onlySharedChanges(plan, parent.plan);
    if (parent.plan.generated.length > 0) plan = withGeneratedFiles(plan, project.config);
  }
  return {
    plan: withoutEarlierKeysFile(plan, earlier),
    before: {
      project: earlier,
      plan: () => withSettingsUpdatesLike(earlierPlan(), plan),
      changedGuids: scope.changedGuids,
    },
  };
}

/** What was pending before the change, for these assets and for the groups whose settings today's plan changes. */
function planEarlier(earlier: EarlierProject, scope: readonly Asset[] | undefined, today: Plan): Plan {
  const ids = idsOfUpdatedGroups(today);
  const request = requestFor(earlier, { scope, groupScope: earlier.snapshot.groups.filter(({ id }) => ids.has(id)) });
  if (!earlier.config.groups?.length) return planRules(request);
  // The planner refuses settings that do not fit the project. The change that corrects them must not fail on that.
  return (
    unlessBroken(() => planRules(request)) ??
    planRules(requestFor({ ...earlier, config: { ...earlier.config, groups: undefined } }, { scope }))
  );
}

function withoutPendingChanges(plan: Plan, earlierPlan: () => Plan, { earlierRules }: History): Plan {
  if (!earlierRules) return withoutEarlierChanges(plan, earlierPlan());
  // A change of the rules is responsible for all that the new rules ask for, but not for what `groups` asked before.
  const wasPending = lazy(() => pendingSettingsTest(earlierPlan()));
  return withoutSettingsUpdates(plan, (updates) => updates.every(({ template }) => !template) && wasPending()(updates));
}

/**
 * The checks see a project as its plan would leave it. If today's plan leaves a group's settings alone, the earlier
 * plan must too. Otherwise an old problem that those settings cause would seem to be new.
 */
function withSettingsUpdatesLike(earlier: Plan, today: Plan): Plan {
  const ids = idsOfUpdatedGroups(today);
  return withoutSettingsUpdates(earlier, (_, { id }) => !ids.has(id));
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
