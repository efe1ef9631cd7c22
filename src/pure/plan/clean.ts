import { lazy } from '../base/collections.js';
import type { Entry } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';
import { sharedBundleIndex } from '../unity/settings-file.js';
import { GroupNames } from './group-names.js';
import { emptyPlan, type Plan } from './plan.js';
import { planRules } from './planner.js';
import { Removals } from './removals.js';
import type { PlanRequest } from './request.js';
import { spelledGroup } from './rule-reach.js';

export interface CleanTargets {
  /** Remove groups without entries, apart from the default group, read-only ones and those that the rules need. */
  emptyGroups?: boolean;
  /** Remove entries whose asset is gone. */
  dangling?: boolean;
  /** Remove labels that no entry has. */
  unusedLabels?: boolean;
  /** With `dangling`: remove an entry even where its asset may only be out of sight. */
  force?: boolean;
}

/** A listed group that cannot be read may use any label. Gives the reason, if there is such a group. */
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

/** Removes what the targets name. The plan's `kept` are the entries without an asset that stay. */
export function planClean(request: PlanRequest, targets: CleanTargets): Plan {
  const { snapshot, lists } = request;
  const { groups, settings } = snapshot;
  const removals = new Removals({ ...request, force: targets.force });
  if (targets.dangling) removals.ofDangling();
  const removed = new Set(removals.changes.map(({ before }) => before));
  const remaining = (group: GroupFile): Entry[] => group.entries.filter((entry) => !removed.has(entry));

  // As at the next full release, once Unity has imported all that is new, of whatever type.
  const lenient = { ...snapshot, settings: { ...settings, ignoresUnsupportedFiles: true } };
  const coming = lazy(() =>
    planRules({ ...request, snapshot: lenient, fullRelease: true, createMeta: () => true }).entries.flatMap(
      ({ after }) => after ?? [],
    ),
  );
  const emptyGroups = (): GroupFile[] => {
    const names = GroupNames.of(snapshot);
    const spelled = lists.flatMap(({ rules }) => rules.flatMap((rule) => spelledGroup(rule, names) ?? []));
    const needed = new Set([
      snapshot.defaultGroup,
      // The build puts Unity's shaders and scripts in this group, even when it has no entries.
      snapshot.groupsByGuid.get(settings.groupGuids[sharedBundleIndex(settings) ?? -1] ?? ''),
      ...spelled.flatMap((name) => names.groupsNamed(name)),
      ...coming().map(({ group }) => group),
    ]);
    return groups.filter((group) => !group.readOnly && !needed.has(group) && remaining(group).length === 0);
  };
  const unusedLabels = (): string[] => {
    if (whyLabelsStay(request) !== undefined) return [];
    const used = new Set([...groups.flatMap(remaining), ...coming()].flatMap(({ labels }) => labels));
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
