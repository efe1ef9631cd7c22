import { lazy, pushTo } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import { changedEntries, settingsDiffer } from '../compare/differences.js';
import { type Plan, settingsUpdatesOf } from '../plan/plan.js';
import type { EntryValues, GroupFile } from '../unity/group.js';
import type { Asset } from '../snapshot/asset.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import { schemaAssetsOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { isIsolationGroup } from '../unity/names.js';
import { Catalog, type CatalogItem, isAssetEntry } from './catalog.js';
import { prefetchSchemas, RemainingKeys, withFolderGuids } from './remaining-keys.js';

/** An earlier snapshot of the project, and what has happened to its files since. */
export interface EarlierSnapshotChanges {
  readonly snapshot: Snapshot;
  /** Its assets that have since been deleted, moved or given another GUID. */
  readonly removed: readonly Asset[];
  hasChanged(file: string): boolean;
}

/** What has become of an asset that a lost key used to load. */
export interface LostKeyAsset {
  readonly earlier: Asset | undefined;
  readonly now: Asset | undefined;
  /** The item that the catalog has for the asset now. */
  readonly item: CatalogItem | undefined;
  /** Why a build leaves the key out although that item has it, as the end of a sentence. */
  readonly reason: string | undefined;
  /** The key is still in the group files, and the plan removes it. */
  readonly pending: boolean;
}

export interface LostKey {
  readonly kind: 'address' | 'label';
  readonly key: string;
  readonly assets: readonly LostKeyAsset[];
}

/** The earlier entries that may have lost a key, through the change or the plan. A small change has few of them. */
function entriesAtRisk(
  { snapshot: earlier, removed, hasChanged }: EarlierSnapshotChanges,
  plan: Plan,
): Set<EntryValues> {
  const current = plan.snapshot;
  const affectsAllGroups =
    settingsDiffer(earlier, current) || plan.removedLabels.length > 0 || settingsUpdatesOf(plan).length > 0;
  if (affectsAllGroups) return new Set(earlier.groups.flatMap((group) => group.entries));

  const buildSettingsOf = ({ id, includeInBuild, schemaGuids }: GroupFile): string =>
    `${id} ${includeInBuild} ${schemaGuids}`;
  const currentSettings = new Set(current.groups.map(buildSettingsOf));
  const isBuiltDifferently = (group: GroupFile): boolean =>
    !currentSettings.has(buildSettingsOf(group)) || schemaAssetsOf(earlier, group).some(({ file }) => hasChanged(file));
  const entries = new Set<EntryValues>(earlier.groups.filter(isBuiltDifferently).flatMap((group) => group.entries));

  const guids = changedEntries(earlier.groups, current.groups);
  for (const { guid } of [...plan.entries, ...removed]) if (guid !== undefined) guids.add(guid);
  for (const guid of guids) {
    for (const entryGuid of withFolderGuids(earlier, guid)) {
      for (const entry of earlier.entries.copiesOf(entryGuid)) entries.add(entry);
    }
  }
  return entries;
}

/** The addresses and labels that these items provide, each with the items that it loads. */
function itemsByKey(
  catalog: Catalog,
  items: readonly CatalogItem[],
): Record<LostKey['kind'], Map<string, CatalogItem[]>> {
  const byAddress = new Map<string, CatalogItem[]>();
  const byLabel = new Map<string, CatalogItem[]>();
  for (const item of items) {
    if (item.address && !catalog.whyLeftOut(item, 'address')) pushTo(byAddress, item.address, item);
    for (const label of item.entry.labels) {
      if (label && !catalog.whyLeftOut(item, 'label', label)) pushTo(byLabel, label, item);
    }
  }
  return { address: byAddress, label: byLabel };
}

/**
 * The addresses and labels that the earlier catalog had, and that load nothing once the plan is applied. The keys of
 * Built In Data do not count, because they are part of the player. Nor do the addresses that `analyze --fix` made.
 */
export function lostKeys(earlier: EarlierSnapshotChanges, plan: Plan, outside: OutsideAssets): LostKey[] {
  const earlierAssets = earlier.snapshot.assets;
  const current = plan.snapshot;
  const atRisk = [...entriesAtRisk(earlier, plan)].filter(
    (entry) => isAssetEntry(entry) && !isIsolationGroup(entry.group),
  );
  if (atRisk.length === 0) return [];

  const isNotCheckedOut = (guid: string): boolean =>
    !current.assets.find(guid) && !!outside.whyNotCheckedOut(guid, earlierAssets.find(guid)?.file);
  const isDeleted = (guid: string): boolean =>
    !!earlierAssets.find(guid) && !isNotCheckedOut(guid) && !outside.has(guid);
  const remaining = new RemainingKeys(plan, isDeleted);
  const canLoseKeys = ({ role, asset, guid = '' }: CatalogItem): boolean => {
    // A file that is only missing from this checkout is still in its folder entry.
    if (role === 'child') return !isNotCheckedOut(guid);
    // Removing the entry of an asset that was already missing loses nothing.
    return !!asset || !!remaining.resulting.find(guid) || outside.has(guid);
  };

  prefetchSchemas(earlier.snapshot, atRisk);
  const earlierCatalog = Catalog.of(earlier.snapshot);
  const earlierItems = atRisk.flatMap((entry) => earlierCatalog.itemsOf(entry)).filter(canLoseKeys);
  const earlierKeys = itemsByKey(earlierCatalog, earlierItems);

  // A game loads by address and by label in the same way, so a label that has become an address is not lost.
  const addresses = remaining.addressesAmong(new Set([...earlierKeys.address.keys(), ...earlierKeys.label.keys()]));
  const labels = new Set([...current.settings.labels, ...plan.addedLabels]);
  const stillLoads = (key: string, items: readonly CatalogItem[]): boolean =>
    addresses.has(key) ||
    (labels.has(key) && remaining.hasLabel(key, (items[0] as CatalogItem).entry.group.id)) ||
    remaining.hasOtherKey(key);

  const plannedGuids = lazy(() => new Set(plan.entries.map(({ guid }) => guid)));
  const whereaboutsOf = (
    { asset, guid = '', entry }: CatalogItem,
    kind: LostKey['kind'],
    key: string,
  ): LostKeyAsset => {
    const item = remaining.itemOf(guid);
    const reason = item && remaining.whyLeftOut(item, kind, key);
    return { earlier: asset, now: current.assets.find(guid), item, reason, pending: plannedGuids().has(entry.guid) };
  };
  return (['address', 'label'] as const).flatMap((kind) =>
    [...earlierKeys[kind]]
      .filter(([key, items]) => !stillLoads(key, items))
      .sort(([a], [b]) => ordinal(a, b))
      .map(([key, items]) => ({ kind, key, assets: items.map((item) => whereaboutsOf(item, kind, key)) })),
  );
}
