// The plan for `addrules clean`.
import { lazy } from '../base/collections.js';
import type { Entry, GroupFile, EntryValues } from '../unity/group.js';
import { sharedBundleIndex } from '../unity/settings-file.js';
import { GroupNames } from './shared/group-names.js';
import { emptyPlan, type Plan } from './plan.js';
import { planRules } from './planner.js';
import { type RemovalDecisions, removedEntries } from './removals/decisions.js';
import { removeDangling } from './removals/dangling.js';
import type { PlanRequest } from './request.js';
import { literalGroupName } from './shared/rule-reach.js';

export interface CleanTargets {
  /** Remove groups without entries, apart from the default group, read-only ones and those that the rules need. */
  emptyGroups?: boolean;
  /** Remove entries whose asset is gone. */
  dangling?: boolean;
  /** Remove labels that no entry has. */
  unusedLabels?: boolean;
  /** With `dangling`: remove an entry even if its asset may exist, for example in a folder that is not checked out. */
  force?: boolean;
}

/**
 * Why no label may be removed, or undefined if unused labels may be. If the settings list a group that exists but
 * cannot be read, its entries could use any label.
 */
export function whyLabelsStay({ snapshot, outside }: Pick<PlanRequest, 'snapshot' | 'outside'>): string | undefined {
  const { assets, configFolder, groupsByGuid, settings } = snapshot;
  for (const guid of settings.groupGuids) {
    if (!guid || groupsByGuid.has(guid)) continue;
    const whyNotCheckedOut = outside?.whyNotCheckedOut(guid);
    if (whyNotCheckedOut) return whyNotCheckedOut;
    const orphan = assets.orphans().find((meta) => meta.guid === guid);
    if (orphan) return `only the .meta file of ${orphan.file} is here. Restore the group, or delete that file`;
    const unidentified = assets
      .beneath(configFolder.path)
      .find((asset) => asset.guid === undefined && asset.path.endsWith('.asset'));
    if (unidentified) return `${unidentified.file}.meta is missing, damaged or in conflict. Restore that file`;
  }
  return undefined;
}

/**
 * The entries that the rules are still going to write. Their groups and labels are needed, even if they are unused
 * today. So this plans for the most entries: a full release, with every new file imported and supported.
 */
function pendingEntries(request: PlanRequest): EntryValues[] {
  const settings = { ...request.snapshot.settings, ignoresUnsupportedFiles: true };
  const snapshot = { ...request.snapshot, settings };
  const plan = planRules({ ...request, snapshot, fullRelease: true, createMeta: () => true });
  return plan.entries.flatMap(({ after }) => after ?? []);
}

/** The groups that must stay even when they are empty. */
function neededGroups({ snapshot, lists }: PlanRequest, pending: readonly EntryValues[]): Set<GroupFile | undefined> {
  const { settings, groupsByGuid, defaultGroup } = snapshot;
  const names = GroupNames.of(snapshot);
  const namesInRules = lists.flatMap(({ rules }) => rules.flatMap((rule) => literalGroupName(rule, names) ?? []));
  // The build puts Unity's shaders and scripts in this group, even when it has no entries.
  const sharedBundleGuid = settings.groupGuids[sharedBundleIndex(settings) ?? -1];
  return new Set([
    defaultGroup,
    groupsByGuid.get(sharedBundleGuid ?? ''),
    ...namesInRules.flatMap((name) => names.groupsNamed(name)),
    ...pending.map(({ group }) => group),
  ]);
}

/** Removes what the targets name. The plan's `kept` are the entries that stay although their asset is not found. */
export function planClean(request: PlanRequest, targets: CleanTargets): Plan {
  const { snapshot } = request;
  const { groups, settings } = snapshot;
  const removals: RemovalDecisions = targets.dangling
    ? removeDangling({ ...request, force: targets.force })
    : { changes: [], kept: [] };
  const removed = removedEntries(removals);
  const remainingEntries = (group: GroupFile): Entry[] => group.entries.filter((entry) => !removed.has(entry));
  const pending = lazy(() => pendingEntries(request));

  const emptyGroups = (): GroupFile[] => {
    const needed = neededGroups(request, pending());
    return groups.filter((group) => !group.readOnly && !needed.has(group) && remainingEntries(group).length === 0);
  };
  const unusedLabels = (): string[] => {
    if (whyLabelsStay(request) !== undefined) return [];
    const used = new Set([...groups.flatMap(remainingEntries), ...pending()].flatMap(({ labels }) => labels));
    return [...new Set(settings.labels)].filter((label) => !used.has(label));
  };
  return {
    ...emptyPlan(snapshot),
    entries: removals.changes,
    kept: removals.kept,
    removedGroups: targets.emptyGroups ? emptyGroups() : [],
    removedLabels: targets.unusedLabels ? unusedLabels() : [],
  };
}
