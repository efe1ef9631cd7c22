import { groupBy, lazy } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import { GroupFactory, type GroupModel } from '../plan/groups/group-factory.js';
import { resultingSettings } from '../plan/result/resulting-groups.js';
import { declaredFor } from '../plan/settings/declared-for.js';
import { GroupNames } from '../plan/shared/group-names.js';
import { emptyPlan, type EntryChange, type NewGroup, type Plan } from '../plan/plan.js';
import { removeDuplicates } from '../plan/removals/decisions.js';
import type { LayoutRules } from '../plan/request.js';
import type { Asset } from '../snapshot/asset.js';
import { groupSettings } from '../snapshot/group-settings.js';
import { schemasOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { applyEdits } from '../unity/edits.js';
import type { Entry, GroupFile } from '../unity/group.js';
import { deriveGuid } from '../unity/meta.js';
import { isIsolationGroup, ISOLATION_GROUP, whyInvalidName } from '../unity/names.js';
import { BUNDLED_SCHEMA, parseSchemaFile, setSchemaFields, UPDATE_SCHEMA } from '../unity/schema.js';
import type { Analysis, Duplicate } from './analysis.js';
import type { Bundle } from './bundles.js';
import { reachedFrom } from './graph.js';
import { checkSettings, namedGroup } from './named-group.js';

const NAME_DIGITS = 8;
const DECLARE_LOCAL = `At the top of "groups", add an item that gives "${ISOLATION_GROUP}*" the setting "paths: Local".`;

function isIsolationBundle({ group }: Bundle): boolean {
  return isIsolationGroup(group);
}

/**
 * Returns a function that gives the bundles that share a duplicate. An existing isolation group is replaced by the
 * bundles that use it. A texture that is added to an isolated material then goes into the same group as it would have
 * if it had been there from the start.
 *
 * A bundle counts even if it holds no copy today, because another entry holds one for it. It will need the new group,
 * which must then not be remote if that bundle is local.
 */
function sharers({ layout, graph }: Analysis): (duplicate: Duplicate) => readonly Bundle[] {
  const users = layout.bundles.filter((bundle) => !isIsolationBundle(bundle));
  const reached = lazy(() =>
    reachedFrom(users, graph, (asset) => {
      const home = layout.bundleByAsset.get(asset);
      return home !== undefined && !isIsolationBundle(home);
    }),
  );
  return ({ asset, bundles }) => {
    const origins = reached().copied.get(asset)?.origins ?? [];
    return origins.length > 1 ? origins : bundles;
  };
}

/**
 * The schemas for a new isolation group. They make one bundle, which is remote or static only if all the groups that
 * use it are. They are copied from the default group if that fits, and otherwise from one of those groups.
 */
function modelFor(snapshot: Snapshot, users: readonly GroupFile[]): GroupModel {
  const settings = users.map((group) => groupSettings(snapshot, group));
  const remote = settings.every((user) => user.remote);
  const isStatic = settings.every((user) => user.static);
  const fits = (group: GroupFile): boolean => {
    const candidate = groupSettings(snapshot, group);
    if (!candidate.packing || candidate.remote !== remote) return false;
    return !isStatic || schemasOf(snapshot, group).some(({ type }) => type === UPDATE_SCHEMA);
  };
  // Remote groups may load from different servers, so a remote bundle copies a group that uses it.
  const candidates = remote || !snapshot.defaultGroup ? users : [snapshot.defaultGroup, ...users];
  const fields: Record<string, [string, string][]> = {
    [BUNDLED_SCHEMA]: [
      ['m_BundleMode', '0'],
      ['m_IncludeInBuild', '1'],
    ],
    [UPDATE_SCHEMA]: [['m_StaticContent', isStatic ? '1' : '0']],
  };
  const schemas = schemasOf(snapshot, candidates.find(fits) ?? (users[0] as GroupFile)).map((schema) => {
    const text = applyEdits(schema.source.text, setSchemaFields(schema, new Map(fields[schema.type])));
    return parseSchemaFile({ ...schema.source, text });
  });
  return { schemas };
}

/**
 * Removes the extra entries that appear when two branches have each isolated the same asset. The entry that stays is
 * the one in a normal group or, failing that, in a local isolation group, which every bundle can use.
 */
function removeExtraIsolatedEntries(snapshot: Snapshot): EntryChange[] {
  const changes: EntryChange[] = [];
  const rank = ({ group }: Entry): number => {
    const { packing, remote } = groupSettings(snapshot, group);
    if (!isIsolationGroup(group)) return 0;
    if (!packing) return 3;
    return remote ? 2 : 1;
  };
  for (const [guid, copies] of snapshot.entries.repeated()) {
    const isolated = copies.filter(({ group }) => isIsolationGroup(group));
    if (isolated.length === 0) continue;
    const [staying] = copies.toSorted((a, b) => rank(a) - rank(b) || ordinal(a.group.id, b.group.id));
    changes.push(...removeDuplicates(isolated, staying, snapshot.assets.find(guid)?.path));
  }
  return changes;
}

/**
 * Makes the duplicates addressable, in the group `groupName` or else in one group for each set of bundles that share
 * them. The new bundles may copy what they refer to, so analyze the result again.
 */
export function planIsolation(
  analysis: Analysis,
  duplicates: readonly Duplicate[],
  rules: LayoutRules,
  groupName?: string,
): Plan {
  const { snapshot } = analysis;
  const names = GroupNames.of(snapshot);
  const factory = new GroupFactory(snapshot, undefined, rules);
  const newGroups: NewGroup[] = [];
  const entries = removeExtraIsolatedEntries(snapshot);

  const groupFor = (key: string, users: readonly GroupFile[]): GroupFile => {
    for (let attempt = 0; ; attempt++) {
      const name = `${ISOLATION_GROUP} ${deriveGuid([key, String(attempt)], () => false).slice(0, NAME_DIGITS)}`;
      const [existing] = names.groupsNamed(name);
      if (existing && !existing.readOnly && groupSettings(snapshot, existing).packing) return existing;
      if (existing || names.nameInOtherCase(name, [])) continue;
      const created = factory.create(name, modelFor(snapshot, users));
      if ('cause' in created) continue;
      newGroups.push(created);
      return created.group;
    }
  };

  // Nothing loads these assets by address, so the GUID is used if the path is not a valid address or is taken.
  const taken = new Set(snapshot.groups.flatMap((group) => group.entries.map(({ address }) => address)));
  const addressOf = ({ path, guid }: Asset): string =>
    whyInvalidName(path) || taken.has(path) ? (guid as string) : path;

  const sharersOf = sharers(analysis);
  const keyOf = (duplicate: Duplicate): string =>
    JSON.stringify(
      sharersOf(duplicate)
        .map(({ key }) => key)
        .sort(),
    );
  const fixable = duplicates
    .filter(({ obstacle }) => obstacle === undefined)
    .sort((a, b) => ordinal(a.asset.path, b.asset.path));
  const withAllUsers = (duplicate: Duplicate): Duplicate => ({
    ...duplicate,
    bundles: [...new Set([...duplicate.bundles, ...sharersOf(duplicate)])],
  });
  const usersOf = (shared: readonly Duplicate[]): GroupFile[] => [
    ...new Set(shared.flatMap(sharersOf).map((bundle) => bundle.group)),
  ];
  const addEntries = (shared: readonly Duplicate[], group: GroupFile): void => {
    for (const { asset } of shared) {
      const guid = asset.guid as string;
      const after = { guid, group, address: addressOf(asset), labels: [] };
      entries.push({ guid, path: asset.path, before: undefined, after });
    }
  };

  if (groupName !== undefined) {
    const destination = namedGroup(snapshot, { name: groupName, rules }, fixable.map(withAllUsers), () =>
      modelFor(snapshot, usersOf(fixable)),
    );
    if (destination?.created) newGroups.push(destination.created);
    if (destination) addEntries(fixable, destination.group);
  } else {
    for (const [key, shared] of groupBy(fixable, keyOf)) {
      const group = groupFor(key, usersOf(shared));
      // An item such as `name: '*'` can overrule the paths that were chosen to suit the group's users.
      if (declaredFor(rules)(group.name)?.settings.has('paths'))
        checkSettings(
          group,
          shared.map(withAllUsers),
          resultingSettings({ ...emptyPlan(snapshot), newGroups }),
          DECLARE_LOCAL,
        );
      addEntries(shared, group);
    }
  }
  return { ...emptyPlan(snapshot), entries, newGroups };
}
