import { groupBy } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import { GroupFactory } from '../plan/group-factory.js';
import { GroupNames } from '../plan/group-names.js';
import { emptyPlan, type EntryChange, type NewGroup, type Plan } from '../plan/plan.js';
import { ISOLATION_GROUP } from '../plan/removals.js';
import type { Asset } from '../snapshot/asset-index.js';
import { schemasOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { applyEdits } from '../unity/edits.js';
import type { GroupFile } from '../unity/group-file.js';
import { deriveGuid } from '../unity/meta.js';
import { nameFault } from '../unity/names.js';
import { BUNDLED_SCHEMA, parseSchemaFile, setSchemaFields, type Template } from '../unity/schema.js';
import type { Analysis, Duplicate } from './analysis.js';
import { type Bundle, packingOf } from './bundles.js';
import { reachedFrom } from './graph.js';

const NAME_DIGITS = 8;

const PACKED_TOGETHER = new Map([
  ['m_BundleMode', '0'],
  ['m_IncludeInBuild', '1'],
]);

function isIsolation({ group }: Bundle): boolean {
  return group.name.startsWith(ISOLATION_GROUP);
}

/**
 * Gives the bundles that share a duplicate, looking through earlier isolation groups to those that use them. So a texture
 * that is added to an isolated material gets the group that one run on everything would have given it.
 */
function sharers({ layout, graph }: Analysis): (duplicate: Duplicate) => readonly Bundle[] {
  if (!layout.bundles.some(isIsolation)) return ({ bundles }) => bundles;
  const users = layout.bundles.filter((bundle) => !isIsolation(bundle));
  const reached = reachedFrom(users, graph, (asset) => {
    const home = layout.homes.get(asset);
    return home !== undefined && !isIsolation(home);
  });
  return ({ asset, bundles }) => {
    const origins = reached.get(asset)?.origins ?? [];
    return origins.length > 1 ? origins : bundles;
  };
}

/** The default group's schemas if it is built, or else those of a group that is, set to make one bundle. */
function templateFor(snapshot: Snapshot, built: GroupFile): Template {
  const { defaultGroup } = snapshot;
  const model = defaultGroup && packingOf(snapshot, defaultGroup) ? defaultGroup : built;
  const schemas = schemasOf(snapshot, model).map((schema) => {
    if (schema.type !== BUNDLED_SCHEMA) return schema;
    const text = applyEdits(schema.source.text, setSchemaFields(schema, PACKED_TOGETHER));
    return parseSchemaFile({ ...schema.source, text });
  });
  return { name: model.name, file: model.file, schemas };
}

/**
 * Makes the duplicates addressable, in one group for each set of bundles that share them. What a duplicate refers to is a
 * duplicate too, so nothing is left behind to be pulled into several of the new groups.
 */
export function planIsolation(analysis: Analysis, duplicates: readonly Duplicate[]): Plan {
  const { snapshot } = analysis;
  const [names, factory] = [new GroupNames(snapshot), new GroupFactory(snapshot)];
  const newGroups: NewGroup[] = [];
  const entries: EntryChange[] = [];

  const groupFor = (key: string, sharer: GroupFile): GroupFile => {
    for (let attempt = 0; ; attempt++) {
      const name = `${ISOLATION_GROUP} ${deriveGuid([key, String(attempt)], () => false).slice(0, NAME_DIGITS)}`;
      const [existing] = names.groupsNamed(name);
      if (existing && !existing.readOnly && packingOf(snapshot, existing)) return existing;
      if (existing || names.caseTwin(name, [])) continue;
      const created = factory.create(name, templateFor(snapshot, sharer));
      if ('cause' in created) continue;
      newGroups.push(created);
      return created.group;
    }
  };

  // Nothing loads these by address, so the GUID serves where the path would break the build or be ambiguous.
  const taken = new Set(snapshot.groups.flatMap((group) => group.entries.map(({ address }) => address)));
  const addressOf = ({ path, guid }: Asset): string => (nameFault(path) || taken.has(path) ? (guid as string) : path);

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
  for (const [key, own] of groupBy(fixable, keyOf)) {
    const group = groupFor(key, (sharersOf(own[0] as Duplicate)[0] as Bundle).group);
    for (const { asset } of own) {
      const guid = asset.guid as string;
      const after = { guid, group, address: addressOf(asset), labels: [] };
      entries.push({ guid, path: asset.path, before: undefined, after });
    }
  }
  return { ...emptyPlan(snapshot), entries, newGroups };
}
