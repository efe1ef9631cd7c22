import { getOrCreate, lazy, pushTo } from '../base/collections.js';
import { ancestorsOf } from '../base/paths.js';
import { ordinal } from '../base/text.js';
import { changedEntries, settingsDiffer } from '../compare/differences.js';
import type { EntryValues, Plan } from '../plan/plan.js';
import { ResultingEntries } from '../plan/resulting-entries.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import { schemaAssetsOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group-file.js';
import { isIsolationGroup } from '../unity/names.js';
import { Catalog, type CatalogItem, isAssetEntry } from './catalog.js';

/** An earlier state of the project, and what has become of its files. */
export interface Earlier {
  readonly snapshot: Snapshot;
  /** Its assets that have since been deleted, moved or given another GUID. */
  readonly removed: readonly Asset[];
  hasChanged(file: string): boolean;
}

/** What has become of an asset that a lost key used to load. */
export interface Whereabouts {
  readonly then: Asset | undefined;
  readonly now: Asset | undefined;
  /** What ships it now. */
  readonly item: CatalogItem | undefined;
  /** Why that item lacks the key although it shows it, as the end of a sentence. */
  readonly reason: string | undefined;
  /** The key is in the group files still, and the plan takes it out. */
  readonly pending: boolean;
}

export interface LostKey {
  readonly kind: 'address' | 'label';
  readonly key: string;
  readonly assets: readonly Whereabouts[];
}

/** The entries of an asset and of the folders above it, nearest first. */
function entriesAround<E>({ assets }: Snapshot, guid: string, find: (guid: string) => E | undefined): E[] {
  const folders = ancestorsOf(assets.find(guid)?.path ?? '').flatMap((path) => assets.at(path)?.guid ?? []);
  return [guid, ...folders].flatMap((own) => find(own) ?? []);
}

/** The earlier entries whose keys the change or the plan can have taken away. In a small change, they are few. */
function entriesAtRisk({ snapshot: then, removed, hasChanged }: Earlier, plan: Plan): Set<EntryValues> {
  const now = plan.snapshot;
  const everywhere = settingsDiffer(then, now) || plan.removedLabels.length > 0 || plan.schemaUpdates.length > 0;
  const outlineOf = ({ id, includeInBuild, schemaGuids }: GroupFile): string =>
    `${id} ${includeInBuild} ${schemaGuids}`;
  const outlines = new Set(now.groups.map(outlineOf));
  const isBuiltOtherwise = (group: GroupFile): boolean =>
    !outlines.has(outlineOf(group)) || schemaAssetsOf(then, group).some(({ file }) => hasChanged(file));
  const entries = new Set<EntryValues>(
    then.groups.flatMap((group) => (everywhere || isBuiltOtherwise(group) ? group.entries : [])),
  );
  if (everywhere) return entries;

  const guids = changedEntries(then.groups, now.groups);
  for (const { guid } of [...plan.entries, ...removed]) if (guid !== undefined) guids.add(guid);
  for (const guid of guids)
    for (const around of entriesAround(then, guid, (own) => then.entries.copiesOf(own)).flat()) entries.add(around);
  return entries;
}

/** Git gives many files in one process, or one in each. */
function prefetchSchemas(snapshot: Snapshot, entries: Iterable<EntryValues>): void {
  const groups = [...new Set(Array.from(entries, ({ group }) => group))];
  snapshot.files.source.prefetch?.(groups.flatMap((group) => schemaAssetsOf(snapshot, group)).map(({ file }) => file));
}

/** The catalog once a plan is carried out, for questions about a few keys. They read as few groups as they can. */
class Survivors {
  readonly resulting: ResultingEntries;
  private readonly catalog: Catalog;
  private readonly itemsByGuid = new Map<EntryValues, Map<string | undefined, CatalogItem>>();
  private byLabel: Map<string, EntryValues[]> | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly isDeleted: (guid: string) => boolean,
  ) {
    this.resulting = new ResultingEntries(plan);
    this.catalog = new Catalog(plan, this.resulting);
  }

  addressesAmong(keys: ReadonlySet<string>): Set<string> {
    const items = this.catalog.itemsAt(keys);
    const entries = items.map(({ entry }) => entry);
    prefetchSchemas(this.plan.snapshot, entries);
    return new Set(items.filter((item) => this.loads(item, 'address')).map(({ address }) => address));
  }

  /** It is likely to be in the group that had it. */
  hasLabel(label: string, likelyGroupId: string): boolean {
    const gives = (entry: EntryValues): boolean =>
      entry.labels.includes(label) && this.catalog.itemsOf(entry).some((item) => this.loads(item, 'label', label));
    if (!this.byLabel) {
      const near = this.plan.snapshot.groups.find(({ id }) => id === likelyGroupId)?.entries ?? [];
      if (near.some((entry) => gives(entry) && this.resulting.find(entry.guid) === entry)) return true;
      this.byLabel = new Map();
      for (const entry of this.resulting.all()) for (const own of entry.labels) pushTo(this.byLabel, own, entry);
    }
    return this.byLabel.get(label)?.some(gives) ?? false;
  }

  /** A GUID, or a path in Resources under Addressables 1.x. */
  hasOtherKey(key: string): boolean {
    const builtIn = this.resulting.find('Resources') && this.catalog.addresses().get(key);
    return (
      !!this.resulting.find(key) || !!builtIn?.some((item) => item.role === 'built-in' && this.loads(item, 'address'))
    );
  }

  itemOf(guid: string): CatalogItem | undefined {
    const [entry] = entriesAround(this.plan.snapshot, guid, (own) => this.resulting.find(own));
    const index = (own: EntryValues): Map<string | undefined, CatalogItem> =>
      new Map(this.catalog.itemsOf(own).map((item) => [item.guid, item]));
    return entry && getOrCreate(this.itemsByGuid, entry, () => index(entry)).get(guid);
  }

  whyLeftOut(item: CatalogItem, { kind, key }: Pick<LostKey, 'kind' | 'key'>): string | undefined {
    const shows = kind === 'address' ? item.address === key : item.entry.labels.includes(key);
    return shows ? this.catalog.whyLeftOut(item, kind, key) : undefined;
  }

  /** A build drops the entry of a deleted asset. */
  private loads(item: CatalogItem, kind: LostKey['kind'], key?: string): boolean {
    return !this.catalog.whyLeftOut(item, kind, key) && (!!item.asset || !this.isDeleted(item.entry.guid));
  }
}

/**
 * The addresses and labels that the earlier catalog had, and that nothing has once the plan is carried out. Those of
 * Built In Data do not count, since they are part of the player, nor do those that `analyze --fix` made up.
 */
export function lostKeys(earlier: Earlier, plan: Plan, outside: OutsideAssets): LostKey[] {
  const [then, now] = [earlier.snapshot, plan.snapshot];
  const atRisk = [...entriesAtRisk(earlier, plan)].filter((own) => isAssetEntry(own) && !isIsolationGroup(own.group));
  if (atRisk.length === 0) return [];

  const isWithheld = (guid: string): boolean =>
    !now.assets.find(guid) && !!outside.whyNotCheckedOut(guid, then.assets.find(guid)?.file);
  const isDeleted = (guid: string): boolean => !!then.assets.find(guid) && !isWithheld(guid) && !outside.has(guid);
  const survivors = new Survivors(plan, isDeleted);
  const counts = ({ role, asset, guid = '' }: CatalogItem): boolean =>
    role === 'child' ? !isWithheld(guid) : !!asset || !!survivors.resulting.find(guid) || outside.has(guid);

  prefetchSchemas(then, atRisk);
  const catalog = Catalog.of(then);
  const had = { address: new Map<string, CatalogItem[]>(), label: new Map<string, CatalogItem[]>() };
  for (const item of atRisk.flatMap((entry) => catalog.itemsOf(entry)).filter(counts)) {
    if (item.address && !catalog.whyLeftOut(item, 'address')) pushTo(had.address, item.address, item);
    for (const label of item.entry.labels)
      if (label && !catalog.whyLeftOut(item, 'label', label)) pushTo(had.label, label, item);
  }

  // Addresses and labels share one key space.
  const addresses = survivors.addressesAmong(new Set([...had.address.keys(), ...had.label.keys()]));
  const labels = new Set([...now.settings.labels, ...plan.addedLabels]);
  const planned = lazy(() => new Set(plan.entries.map(({ guid }) => guid)));
  return (['address', 'label'] as const).flatMap((kind) =>
    [...had[kind]]
      .filter(
        ([key, [first]]) =>
          !addresses.has(key) &&
          !(labels.has(key) && survivors.hasLabel(key, (first as CatalogItem).entry.group.id)) &&
          !survivors.hasOtherKey(key),
      )
      .sort(([a], [b]) => ordinal(a, b))
      .map(([key, items]) => ({
        kind,
        key,
        assets: items.map(({ asset, guid = '', entry }) => {
          const item = survivors.itemOf(guid);
          const reason = item && survivors.whyLeftOut(item, { kind, key });
          return { then: asset, now: now.assets.find(guid), item, reason, pending: planned().has(entry.guid) };
        }),
      })),
  );
}
