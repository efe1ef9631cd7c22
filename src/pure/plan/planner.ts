// The planner works out what the rules want to change in a snapshot. It writes nothing.
//
// Each stage takes the request and the results of earlier stages, and returns its own result without changing theirs.
import { blockFolderLeaks } from './blocked/folder-leaks.js';
import { blockUnbuildable } from './blocked/unbuildable.js';
import { findClaims } from './claims/find-claims.js';
import { planEntries } from './entries/entry-changes.js';
import { withOneLabelOrder } from './entries/label-order.js';
import { labelUnclaimed } from './entries/unclaimed-labels.js';
import { chooseGroups } from './groups/choose-groups.js';
import { findLeftovers } from './leftovers/find-leftovers.js';
import { withLeftovers } from './leftovers/with-leftovers.js';
import { emptyPlan, type Plan } from './plan.js';
import { combineRemovals } from './removals/decisions.js';
import { removeLeftovers } from './removals/leftover-entries.js';
import { removeMovedOrDeleted } from './removals/moved-or-deleted.js';
import { removeUnclaimed } from './removals/owned-groups.js';
import { removeReplaced } from './removals/replaced-entries.js';
import type { PlanRequest } from './request.js';
import { planSettings } from './settings/plan-settings.js';

export function planRules(request: PlanRequest): Plan {
  // 1. Follow the assets that were moved or deleted. This comes first because a new GUID can inherit an entry.
  const history = removeMovedOrDeleted(request);

  // 2. Run the rules, and work out the entry that each claimed asset should have.
  const claims = findClaims(request, history.inherited);

  // 3. Decide about the entries that no rule claims: those in owned groups, then those that only earlier rules gave.
  const owned = removeUnclaimed(request, claims, history);
  const leftovers = findLeftovers(request, claims.desiredEntries);
  const pruned = removeLeftovers(request, leftovers, combineRemovals(history, owned));
  const removals = combineRemovals(history, owned, pruned);

  // 4. Find or create the group of each desired entry.
  const groups = chooseGroups(request, claims.desiredEntries);

  // 5. Give the existing groups their settings. These decide which entries can be built.
  const settings = planSettings(request, groups);

  // 6. Block the entries that would fail Unity's build, or ship assets that the rules leave out.
  const buildable = blockUnbuildable(request, groups, settings);
  const allowed = blockFolderLeaks(request, buildable.destinations, removals);

  // 7. Compare the desired entries with the existing ones. Only now is it safe to remove the entries that they replace.
  const written = planEntries(request, allowed.destinations);
  const replaced = removeReplaced(allowed.destinations, claims.duplicates, history.inherited);
  const allRemovals = combineRemovals(removals, replaced);

  // 8. Run the `labelsOnly` rules on the entries that no rule claims.
  const labelled = labelUnclaimed(request, claims.unclaimed, allRemovals);

  const { snapshot, scope } = request;
  const listedLabels = new Set(snapshot.settings.labels);
  const ruleLabels = new Set([...written.ruleLabels, ...labelled.ruleLabels]);
  const plan: Plan = {
    ...emptyPlan(snapshot),
    scope,
    entries: written.changes.concat(labelled.changes, allRemovals.changes),
    newGroups: written.newGroups,
    ...settings,
    addedLabels: [...ruleLabels].filter((label) => !listedLabels.has(label)),
    metas: written.metas,
    concerns: [claims, groups, buildable, allowed, labelled].flatMap((stage) => stage.concerns),
    kept: [claims, removals, written].flatMap((stage) => stage.kept),
    claims: claims.claimed,
    matchCounts: addCounts(claims.matchCounts, labelled.matchCounts),
  };

  // 9. Report what the earlier rules left behind. With `prune`, take their labels off.
  const reported = withLeftovers(request, plan, pruned.remaining);

  // 10. Put the labels in one order, where their order decides the bundle.
  return withOneLabelOrder(reported);
}

function addCounts<Key>(a: ReadonlyMap<Key, number>, b: ReadonlyMap<Key, number>): Map<Key, number> {
  const sum = new Map(a);
  for (const [key, count] of b) sum.set(key, (sum.get(key) ?? 0) + count);
  return sum;
}
