// When the rules name a group that does not exist, it may have been renamed, or be the new name of an existing group.
import { getOrCreate, groupBy, pushTo } from '../../base/collections.js';
import { stemOf } from '../../base/paths.js';
import { nfc } from '../../base/text.js';
import type { Asset } from '../../snapshot/asset.js';
import { schemaAssetsOf } from '../../snapshot/schemas.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { GroupFile } from '../../unity/group.js';
import { deriveGroupId } from '../../unity/meta.js';
import { normalizeGroupName, safeFileStem } from '../../unity/names.js';
import type { DesiredEntry } from '../claims/desired-entry.js';
import { findClaims } from '../claims/find-claims.js';
import type { GroupNames } from '../shared/group-names.js';
import type { CurrentGroup } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { assetsInReach, rulesGiving } from '../shared/rule-reach.js';
import { updateGroupTest } from '../shared/update-groups.js';

/** These assets need not be in the scope of the plan. */
function desiredEntriesOf(assets: readonly Asset[], request: PlanRequest): readonly DesiredEntry[] {
  return findClaims({ ...request, scope: assets, onProgress: undefined }).desiredEntries;
}

const idsByStem = new WeakMap<Snapshot, Map<string, string[]>>();

/** The ids of the groups whose schema files start with this group name, as in `UI_BundledAssetGroupSchema.asset`. */
function idsFromSchemaNames(name: string, snapshot: Snapshot): readonly string[] {
  const byStem = getOrCreate(idsByStem, snapshot, () => {
    const found = new Map<string, string[]>();
    for (const group of snapshot.groups)
      for (const { path } of schemaAssetsOf(snapshot, group))
        pushTo(found, stemOf(path).replace(/_[^_]*$/, ''), group.id);
    return found;
  });
  return byStem.get(safeFileStem(name)) ?? [];
}

/**
 * The group that had this name until somebody renamed it, if it still has assets that the rules send to the name.
 * A group keeps its id when it is renamed. There are three ways to know which id the name had: we derived the id from
 * the name when we created the group, the schema files still have the name, or an earlier commit has it.
 */
export function renamedGroupOf(name: string, request: PlanRequest, names: GroupNames): CurrentGroup | undefined {
  const { snapshot, earlierGroups = [] } = request;
  const ids = [
    deriveGroupId(snapshot.settingsGuid, name, () => false),
    ...idsFromSchemaNames(name, snapshot),
    ...earlierGroups.filter((earlier) => nfc(normalizeGroupName(earlier.name)) === name).map(({ id }) => id),
  ];
  for (const group of snapshot.groups.filter(({ id }) => ids.includes(id))) {
    const assets = group.entries.flatMap(({ guid }) => snapshot.assets.find(guid) ?? []);
    const targets = desiredEntriesOf(assets, request).map(({ outcome }) => names.canonical(outcome.group));
    // If a rule uses the new name too, its author knows about the rename, and wants a new group with the earlier name.
    if (targets.some((target) => names.groupsNamed(target).includes(group))) continue;
    const count = targets.filter((target) => target === name).length;
    if (count > 0) return { group, count, wasRenamed: true };
  }
  return undefined;
}

/** The group that has more than half of these assets' existing entries. Update groups do not count. */
export function currentGroupOf(
  desiredEntries: readonly DesiredEntry[],
  request: PlanRequest,
): CurrentGroup | undefined {
  const isUpdateGroup = updateGroupTest(request);
  const entries = desiredEntries.flatMap(({ existing }) =>
    existing && !isUpdateGroup(existing.group.name) ? existing : [],
  );
  for (const [group, members] of groupBy(entries, (entry) => entry.group))
    if (members.length > entries.length / 2) return { group, count: members.length, wasRenamed: false };
  return undefined;
}

/**
 * The group that a new group replaces, for example after the folder that gives it its name was renamed. The new group
 * then copies its settings. That is so if all the new group's entries come from one group, and that group is left empty.
 * `inScope` are the new group's entries in this run. A run on part of the project must decide as a full run would.
 */
export function predecessorOf(
  name: string,
  inScope: readonly DesiredEntry[],
  request: PlanRequest,
  names: GroupNames,
): GroupFile | undefined {
  const { snapshot, scope, lists } = request;
  const isUpdateGroup = updateGroupTest(request);
  const goesToNewGroup = ({ outcome }: DesiredEntry): boolean => names.canonical(outcome.group) === name;

  const arriving = scope
    ? desiredEntriesOf(assetsInReach(rulesGiving(name, lists, names), snapshot.assets), request).filter(goesToNewGroup)
    : inScope;
  const sourceIds = new Set<string>();
  for (const { earlierEntry, existing } of arriving) {
    const group = (earlierEntry ?? existing)?.group;
    if (group && !isUpdateGroup(group.name)) sourceIds.add(group.id);
  }
  const source = sourceIds.size === 1 ? snapshot.groups.find(({ id }) => sourceIds.has(id)) : undefined;
  if (!source) return undefined;

  // An entry without an asset ships nothing, so a group that has only such entries counts as empty.
  const leaving = new Set(arriving.map(({ guid }) => guid));
  const others = source.entries.flatMap(({ guid }) => (leaving.has(guid) ? [] : (snapshot.assets.find(guid) ?? [])));
  const goingElsewhere = desiredEntriesOf(others, request).filter(
    ({ outcome }) => !names.groupsNamed(names.canonical(outcome.group)).includes(source),
  );
  return goingElsewhere.length === others.length ? source : undefined;
}
