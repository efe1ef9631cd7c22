import { getOrCreate, groupBy } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import { isAssetEntry } from '../catalog/catalog.js';
import { implicitChildren } from '../plan/result/folder-children.js';
import type { Plan } from '../plan/plan.js';
import type { EntryValues, GroupFile } from '../unity/group.js';
import { ResultingEntries } from '../plan/result/resulting-entries.js';
import { resultingSettings } from '../plan/result/resulting-groups.js';
import type { Asset } from '../snapshot/asset.js';
import type { GroupSettings, Packing } from '../snapshot/group-settings.js';
import { schemasOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { isEditorOnly } from '../snapshot/unbuildable.js';
import type { Dialect } from '../unity/dialect.js';
import { textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA } from '../unity/schema.js';
import { isScene } from './references.js';

export interface Bundle {
  readonly group: GroupFile;
  readonly settings: GroupSettings;
  /** The name that is shown to users. Two bundles may have the same one. */
  readonly name: string;
  /** Identifies the bundle. It stays the same when the group's name or an entry's address changes. */
  readonly key: string;
  /** The addressable assets in it. */
  readonly assets: Asset[];
}

export interface BundleLayout {
  /** In the order of their groups' names. */
  readonly bundles: readonly Bundle[];
  /** Each asset that is an entry or lies in a folder entry, with that entry, whether or not its group is built. */
  readonly addressable: ReadonlyMap<Asset, EntryValues>;
  /** The bundle of each addressable asset whose group is built. */
  readonly bundleByAsset: ReadonlyMap<Asset, Bundle>;
}

/** Entries of a group that have the same `id` are packed together. `title` goes into the name of their bundle. */
function partOf(
  { guid, address, labels }: EntryValues,
  packing: Packing,
  { sorted }: Dialect,
): { id: string; title: string } {
  if (packing === 'together') return { id: '', title: '' };
  if (packing === 'separately') return { id: guid, title: `: ${address}` };
  // Older versions join the labels in the order in which they are stored, so another order gives another bundle.
  const set = [...new Set(labels)];
  if (sorted) set.sort();
  return { id: set.join('\n'), title: `: ${set.join('+') || 'no label'}` };
}

/** The bundles that a build would make once the plan is applied. */
export function layoutOf(plan: Plan): BundleLayout {
  const { snapshot } = plan;
  const resulting = new ResultingEntries(plan);
  const entries = resulting.all();
  const childrenOf = implicitChildren(snapshot, resulting);
  const settingsOf = resultingSettings(plan);
  const bundles: Bundle[] = [];
  const addressable = new Map<Asset, EntryValues>();
  const bundleByAsset = new Map<Asset, Bundle>();
  const ids = new Set<string>();

  const byGroup = [...groupBy(entries, ({ group }) => group)];
  for (const [group, groupEntries] of byGroup.sort(([a], [b]) => ordinal(a.name, b.name) || ordinal(a.id, b.id))) {
    const settings = settingsOf(group);
    const { packing } = settings;
    // A group file that was copied by hand has the id of its original.
    const id = ids.has(group.id) ? `${group.id} ${group.name}` : group.id;
    ids.add(id);
    // Unity never puts scenes and other assets in the same bundle.
    const assetBundles = new Map<string, Bundle>();
    const sceneBundles = new Map<string, Bundle>();
    for (const entry of groupEntries) {
      const entryAsset = snapshot.assets.find(entry.guid);
      if (!entryAsset) continue;
      const part = packing && partOf(entry, packing, snapshot.dialect);
      for (const asset of entryAsset.folder ? childrenOf(entry).map((child) => child.asset) : [entryAsset]) {
        // If an asset has entries in several groups, only the first counts. The duplicate-entry check reports that.
        if (bundleByAsset.has(asset)) continue;
        if (isEditorOnly(snapshot, asset)) continue;
        addressable.set(asset, entry);
        if (!part) continue;
        const scene = isScene(asset);
        const bundle = getOrCreate(scene ? sceneBundles : assetBundles, part.id, (): Bundle => {
          const suffix = scene && (packing !== 'separately' || entryAsset.folder) ? ' (scenes)' : '';
          const name = group.name + part.title + suffix;
          return { group, settings, name, key: `${id} ${scene} ${part.id}`, assets: [] };
        });
        if (bundle.assets.length === 0) bundles.push(bundle);
        bundle.assets.push(asset);
        bundleByAsset.set(asset, bundle);
      }
    }
  }
  return { bundles, addressable, bundleByAsset };
}

/** A group that the analysis skips because it has no enabled bundle schema. */
export interface SkippedGroup {
  group: string;
  cause: 'content-directory' | 'no-bundle-schema';
}

export function skippedGroups(snapshot: Snapshot): SkippedGroup[] {
  return snapshot.groups
    .toSorted((a, b) => ordinal(a.name, b.name))
    .flatMap((group) => {
      const enabled = schemasOf(snapshot, group)
        .filter(({ object }) => textAt(object.body, 'm_SchemaIsEnabled') !== '0')
        .map(({ type }) => type);
      if (enabled.includes(BUNDLED_SCHEMA) || !group.entries.some(isAssetEntry)) return [];
      const cause = enabled.includes('ContentDirectoryGroupSchema') ? 'content-directory' : 'no-bundle-schema';
      return { group: group.name, cause };
    });
}
