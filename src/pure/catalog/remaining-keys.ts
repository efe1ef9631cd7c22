import { getOrCreate, pushTo } from '../base/collections.js';
import { ancestorsOf } from '../base/paths.js';
import type { Plan } from '../plan/plan.js';
import { ResultingEntries } from '../plan/result/resulting-entries.js';
import { schemaAssetsOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { EntryValues } from '../unity/group.js';
import { Catalog, type CatalogItem } from './catalog.js';

/** The GUID of an asset, and then those of the folders above it, nearest first. Any of them may be its entry. */
export function withFolderGuids({ assets }: Snapshot, guid: string): string[] {
  const folders = ancestorsOf(assets.find(guid)?.path ?? '');
  return [guid, ...folders.flatMap((path) => assets.at(path)?.guid ?? [])];
}

/** Asks for the schemas of these entries' groups at once. Otherwise a snapshot in git starts a process for each file. */
export function prefetchSchemas(snapshot: Snapshot, entries: Iterable<EntryValues>): void {
  const groups = [...new Set(Array.from(entries, ({ group }) => group))];
  snapshot.files.source.prefetch?.(groups.flatMap((group) => schemaAssetsOf(snapshot, group)).map(({ file }) => file));
}

/**
 * Tells whether a key still loads something once a plan is applied. A `Catalog` could answer that too, but it reads
 * every group to do so. This reads as few as it can, because a small change puts only a few keys at risk.
 */
export class RemainingKeys {
  readonly resulting: ResultingEntries;
  private readonly catalog: Catalog;
  private readonly itemsByEntry = new Map<EntryValues, Map<string | undefined, CatalogItem>>();
  private entriesByLabel: Map<string, EntryValues[]> | undefined;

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

  /** The group that had the label is searched first, since it probably still has it. */
  hasLabel(label: string, likelyGroupId: string): boolean {
    const providesLabel = (entry: EntryValues): boolean =>
      entry.labels.includes(label) && this.catalog.itemsOf(entry).some((item) => this.loads(item, 'label', label));
    if (!this.entriesByLabel) {
      const likelyEntries = this.plan.snapshot.groups.find(({ id }) => id === likelyGroupId)?.entries ?? [];
      if (likelyEntries.some((entry) => providesLabel(entry) && this.resulting.find(entry.guid) === entry)) return true;
      this.entriesByLabel = new Map();
      for (const entry of this.resulting.all()) {
        for (const entryLabel of entry.labels) pushTo(this.entriesByLabel, entryLabel, entry);
      }
    }
    return this.entriesByLabel.get(label)?.some(providesLabel) ?? false;
  }

  /** Whether the key is the GUID of an entry or, in Addressables 1.x, the path of an asset in Resources. */
  hasOtherKey(key: string): boolean {
    if (this.resulting.find(key)) return true;
    if (!this.resulting.find('Resources')) return false;
    const items = this.catalog.addresses().get(key) ?? [];
    return items.some((item) => item.role === 'built-in' && this.loads(item, 'address'));
  }

  /** The item for an asset, which comes from its entry or from the nearest folder entry above it. */
  itemOf(guid: string): CatalogItem | undefined {
    const [entry] = withFolderGuids(this.plan.snapshot, guid).flatMap(
      (entryGuid) => this.resulting.find(entryGuid) ?? [],
    );
    if (!entry) return undefined;
    const itemsByGuid = getOrCreate(
      this.itemsByEntry,
      entry,
      () => new Map(this.catalog.itemsOf(entry).map((item) => [item.guid, item])),
    );
    return itemsByGuid.get(guid);
  }

  /** If the item has this key in its group file, why a build leaves the key out. */
  whyLeftOut(item: CatalogItem, kind: 'address' | 'label', key: string): string | undefined {
    const hasKey = kind === 'address' ? item.address === key : item.entry.labels.includes(key);
    return hasKey ? this.catalog.whyLeftOut(item, kind, key) : undefined;
  }

  private loads(item: CatalogItem, kind: 'address' | 'label', key?: string): boolean {
    if (this.catalog.whyLeftOut(item, kind, key)) return false;
    // A build drops the entry of a deleted asset.
    return !!item.asset || !this.isDeleted(item.entry.guid);
  }
}
