import { lazy, pushTo } from '../base/collections.js';
import { ancestorsOf, stemOf } from '../base/paths.js';
import { childAddress, implicitChildren, isImplicit } from '../plan/result/folder-children.js';
import { emptyPlan, type Plan } from '../plan/plan.js';
import type { EntryValues } from '../unity/group.js';
import { ResultingEntries } from '../plan/result/resulting-entries.js';
import { resultingSettings } from '../plan/result/resulting-groups.js';
import type { Asset } from '../snapshot/asset.js';
import type { CatalogSettings } from '../snapshot/catalog-settings.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { isEditorOnly } from '../snapshot/unbuildable.js';

// The two entries of the Built In Data group of Addressables 1.x have these texts in place of a GUID.
const RESOURCES = 'Resources';
const SCENE_LIST = 'EditorSceneList';

export function isAssetEntry({ guid }: EntryValues): boolean {
  return guid !== RESOURCES && guid !== SCENE_LIST;
}

/** The address by which an entry is loaded. If it is empty, Unity uses the asset's path. */
export function addressOf({ address, guid }: EntryValues, { assets }: Snapshot): string {
  return address || (assets.find(guid)?.path ?? '');
}

/** One thing that an entry ships: its asset, a file in its folder, or a part of Built In Data. */
export interface CatalogItem {
  readonly entry: EntryValues;
  /** Undefined if it is not found. It may be in a package that the snapshot lacks. */
  readonly asset: Asset | undefined;
  readonly guid: string | undefined;
  readonly address: string;
  /** `folder` is a folder entry itself, and `child` a file in it. */
  readonly role: 'entry' | 'folder' | 'child' | 'built-in';
}

export type KeyKind = 'address' | 'label' | 'guid';
type KeyTable = ReadonlyMap<string, readonly CatalogItem[]>;

const PLURAL_NAMES = { address: 'addresses', label: 'labels', guid: 'GUIDs' };

/** The keys that a build's catalog will have once a plan is applied. Each table is built when it is first needed. */
export class Catalog {
  readonly snapshot: Snapshot;
  private readonly childrenOf;
  private readonly settingsOf;
  private readonly listedLabels: Set<string>;
  private readonly newAssets: ReadonlyMap<string | undefined, Asset>;

  /** What every entry ships, whether or not it gets any key. */
  readonly items = lazy((): readonly CatalogItem[] => this.resulting.all().flatMap((entry) => this.itemsOf(entry)));
  /** The keys of each kind, with what they load. */
  readonly addresses = lazy(() => this.tableOf('address'));
  readonly labels = lazy(() => this.tableOf('label'));
  readonly guids = lazy(() => this.tableOf('guid'));

  /** For each key in the groups that a build leaves out, the reason. Another entry may still provide the same key. */
  private readonly omissions = lazy(() => {
    const omissions = new Map<string, string>();
    for (const kind of ['guid', 'label', 'address'] as const) {
      for (const item of this.items()) {
        for (const key of this.possibleKeys(item, kind)) {
          const reason = this.whyLeftOut(item, kind, key);
          if (reason) omissions.set(key, reason);
        }
      }
    }
    return omissions;
  });

  constructor(
    plan: Plan,
    private readonly resulting = new ResultingEntries(plan),
  ) {
    this.snapshot = plan.snapshot;
    this.childrenOf = implicitChildren(plan.snapshot, resulting);
    this.settingsOf = resultingSettings(plan);
    this.newAssets = new Map(plan.metas.map(({ asset }) => [asset.guid, asset]));
    this.listedLabels = new Set([...plan.snapshot.settings.labels, ...plan.addedLabels]);
    for (const label of plan.removedLabels) this.listedLabels.delete(label);
  }

  /** The catalog of the groups as they are now, without a plan. */
  static of(snapshot: Snapshot): Catalog {
    return new Catalog(emptyPlan(snapshot));
  }

  /** Whether the text is an address, a label or a GUID. A game can load by any of them. */
  has(key: string): boolean {
    return this.addresses().has(key) || this.labels().has(key) || this.guids().has(key);
  }

  /** Why a key that the Groups window shows is not in the catalog, as the end of a sentence. */
  whyMissing(key: string): string | undefined {
    if (this.has(key)) return undefined;
    return this.omissions().get(key) ?? (this.listedLabels.has(key) ? 'no entry has that label' : undefined);
  }

  itemsOf(entry: EntryValues): CatalogItem[] {
    if (!isAssetEntry(entry)) return this.builtInItems(entry);
    const { guid } = entry;
    const asset = this.snapshot.assets.find(guid) ?? this.newAssets.get(guid);
    const address = entry.address || (asset?.path ?? '');
    if (!asset?.folder) return [{ entry, asset, guid, address, role: 'entry' }];
    return [
      { entry, asset, guid, address, role: 'folder' },
      ...this.childrenOf(entry).map((child): CatalogItem => ({
        ...child,
        entry,
        guid: child.asset.guid,
        role: 'child',
      })),
    ];
  }

  /** The items that have one of these addresses, including files in folder entries. Other entries are not read. */
  itemsAt(addresses: ReadonlySet<string>): CatalogItem[] {
    if (addresses.size === 0) return [];
    const wanted = new Set(['', ...addresses]);
    // A file in a folder entry has an address that starts with the entry's. An empty address stands for the path.
    for (const address of addresses) {
      for (const start of ancestorsOf(address)) wanted.add(start).add(`${start}/`);
    }
    return this.resulting
      .withAddresses(wanted)
      .flatMap((entry) => (isAssetEntry(entry) ? this.itemsOf(entry) : []))
      .filter(({ address }) => addresses.has(address));
  }

  /** The item of a file that a folder entry ships. The file need not exist. */
  childItem(asset: Asset): CatalogItem | undefined {
    const { snapshot, resulting } = this;
    if (asset.folder || !isImplicit(asset, snapshot, resulting)) return undefined;
    for (const folder of ancestorsOf(asset.path)) {
      const entry = resulting.find(snapshot.assets.at(folder)?.guid);
      if (entry) return { entry, asset, guid: asset.guid, address: childAddress(entry, folder, asset), role: 'child' };
    }
    return undefined;
  }

  /**
   * Why a build does not give the item a key of this kind, as the end of a sentence. `key` is needed only for a label.
   */
  whyLeftOut({ entry, role, asset }: CatalogItem, kind: KeyKind, key = ''): string | undefined {
    const settings: CatalogSettings = this.settingsOf(entry.group).catalog;
    const theGroup = (problem: string): string => `the group "${entry.group.name}" ${problem}`;
    if (role === 'built-in') {
      const isIncluded = entry.guid === RESOURCES ? settings.resources : settings.buildScenes;
      return isIncluded ? undefined : theGroup('leaves it out');
    }
    if (!settings.built) return theGroup('is not built');
    if (role === 'folder') {
      const isFolderKey = kind === 'address' && settings.folders;
      return isFolderKey ? undefined : 'it names a folder, and only the files in it are keys';
    }
    if (asset && isEditorOnly(this.snapshot, asset)) return 'only the editor can use this kind of asset';
    const included = { address: settings.addresses, label: settings.labels, guid: settings.guids }[kind];
    if (!included) return theGroup(`leaves its ${PLURAL_NAMES[kind]} out of the catalog`);
    if (kind === 'address' && role === 'child' && !settings.children)
      return theGroup('leaves the addresses of the files in a folder out of the catalog');
    return kind === 'label' && !this.listedLabels.has(key)
      ? 'that label is not listed in the Addressables settings'
      : undefined;
  }

  private possibleKeys({ address, guid, entry, role }: CatalogItem, kind: KeyKind): readonly string[] {
    if (kind === 'label') return role === 'folder' ? [] : entry.labels.filter((label) => label !== '');
    const key = kind === 'address' ? address : guid;
    return key ? [key] : [];
  }

  private tableOf(kind: KeyKind): KeyTable {
    const table = new Map<string, CatalogItem[]>();
    for (const item of this.items()) {
      for (const key of this.possibleKeys(item, kind)) {
        if (!this.whyLeftOut(item, kind, key)) pushTo(table, key, item);
      }
    }
    return table;
  }

  private builtInItems(entry: EntryValues): CatalogItem[] {
    const { assets, buildSettings } = this.snapshot;
    const item = (asset: Asset | undefined, address: string): CatalogItem => ({
      entry,
      asset,
      guid: asset?.guid,
      address,
      role: 'built-in',
    });
    if (entry.guid === SCENE_LIST) {
      return buildSettings.enabledScenes.map(({ guid, path }) => {
        const asset = assets.find(guid ?? '') ?? assets.at(path);
        return item(asset, stemOf(asset?.path ?? path));
      });
    }
    return assets.all().flatMap((asset) => {
      const address = !asset.folder && /^.*\/resources\/(.+?)(?:\.[^./]+)?$/i.exec(asset.path)?.[1];
      return address && !this.snapshot.whyNotAddressable(asset.path) ? item(asset, address) : [];
    });
  }
}
