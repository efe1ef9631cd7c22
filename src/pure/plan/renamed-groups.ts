import { getOrCreate, groupBy, pushTo } from '../base/collections.js';
import { stemOf } from '../base/paths.js';
import { nfc } from '../base/text.js';
import type { Asset } from '../snapshot/asset-index.js';
import { schemaAssetsOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group-file.js';
import { deriveGroupId } from '../unity/meta.js';
import { normalizeGroupName, safeFileStem } from '../unity/names.js';
import { findClaims, type DesiredEntry } from './claims.js';
import type { GroupNames } from './group-names.js';
import type { CurrentGroup } from './plan.js';
import type { PlanRequest } from './request.js';
import { assetsInReach, rulesGiving } from './rule-reach.js';
import { updateGroupTest } from './update-groups.js';

function wishesOf(assets: readonly Asset[], request: PlanRequest): DesiredEntry[] {
  return findClaims({ ...request, scope: assets, onProgress: undefined }, []).desiredEntries;
}

const idsByStem = new WeakMap<Snapshot, Map<string, string[]>>();

/** The ids of the groups whose schema files are named after this name, as in `UI_BundledAssetGroupSchema.asset`. */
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
 * The group that had this name until somebody renamed it, if it still holds assets that the rules send to the name.
 * A group keeps its id through a rename. That id is known because we derived it from the name, from an earlier
 * commit, or from schema files that still have the old name.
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
    const targets = wishesOf(assets, request).map(({ outcome }) => names.canonical(outcome.group));
    // If a rule uses the new name too, the old one is being used again on purpose.
    if (targets.some((target) => names.groupsNamed(target).includes(group))) continue;
    const count = targets.filter((target) => target === name).length;
    if (count > 0) return { group, count, wasRenamed: true };
  }
  return undefined;
}

/** The group that holds more than half of the entries which these assets have. */
export function currentGroupOf(
  desiredEntries: readonly DesiredEntry[],
  request: PlanRequest,
): CurrentGroup | undefined {
  const isUpdateGroup = updateGroupTest(request);
  const entries = desiredEntries.flatMap(({ existing }) =>
    existing && !isUpdateGroup(existing.group.name) ? existing : [],
  );
  for (const [group, held] of groupBy(entries, (entry) => entry.group))
    if (held.length > entries.length / 2) return { group, count: held.length, wasRenamed: false };
  return undefined;
}

/**
 * The group that a new one takes the place of, as after a folder is renamed: all the new group's entries come from it,
 * and it is left empty. `inScope` are the wishes of this run, which must choose as a run on everything would.
 */
export function predecessorOf(
  name: string,
  inScope: readonly DesiredEntry[],
  request: PlanRequest,
  names: GroupNames,
): GroupFile | undefined {
  const { snapshot, scope, lists } = request;
  const isUpdateGroup = updateGroupTest(request);
  const isBound = ({ outcome }: DesiredEntry): boolean => names.canonical(outcome.group) === name;

  const bound = scope
    ? wishesOf(assetsInReach(rulesGiving(name, lists, names), snapshot.assets), request).filter(isBound)
    : inScope;
  const sources = new Set<string>();
  for (const { earlierEntry: former, existing } of bound) {
    const group = (former ?? existing)?.group;
    if (group && !isUpdateGroup(group.name)) sources.add(group.id);
  }
  const source = sources.size === 1 ? snapshot.groups.find(({ id }) => sources.has(id)) : undefined;
  if (!source) return undefined;

  // An entry without an asset ships nothing, and so keeps no group alive.
  const leaving = new Set(bound.map(({ guid }) => guid));
  const others = source.entries.flatMap(({ guid }) => (leaving.has(guid) ? [] : (snapshot.assets.find(guid) ?? [])));
  const going = wishesOf(others, request).filter(
    ({ outcome }) => !names.groupsNamed(names.canonical(outcome.group)).includes(source),
  );
  return going.length === others.length ? source : undefined;
}
