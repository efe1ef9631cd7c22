import type { Analysis } from '../../pure/analyze/analysis.js';
import type { AssetSources } from '../../pure/analyze/build.js';
import type { BundleChange } from '../../pure/analyze/bundle-changes.js';
import type { Bundle } from '../../pure/analyze/bundles.js';
import { pushTo } from '../../pure/base/collections.js';
import { ordinal } from '../../pure/base/text.js';
import { isAssetEntry } from '../../pure/catalog/catalog.js';
import type { Plan } from '../../pure/plan/plan.js';
import type { EntryValues, Entry, GroupFile } from '../../pure/unity/group.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import { groupSettings } from '../../pure/snapshot/group-settings.js';
import type { BundleRow, Dependency, EntryRow, GroupRow, Member, SizedAsset } from './model.js';

const indexesOf = <T>(items: readonly T[]): Map<T, number> => new Map(items.map((item, i) => [item, i]));

function builtInKindOf(entry: Entry): EntryRow['builtIn'] {
  if (isAssetEntry(entry)) return undefined;
  return entry.guid === 'Resources' ? 'resources' : 'scenes';
}

/** The groups as they are on disk, with what a build would put in their bundles. */
export class LayoutRows {
  private readonly sortedGroups: readonly GroupFile[];
  private readonly bundleIndexes: ReadonlyMap<Bundle | undefined, number>;
  private readonly shippedTwice: ReadonlySet<Asset>;
  private readonly changedPaths: ReadonlySet<string>;

  constructor(
    private readonly analysis: Analysis,
    private readonly sources: AssetSources,
    private readonly changes: readonly BundleChange[] = [],
  ) {
    this.sortedGroups = analysis.snapshot.groups.toSorted((a, b) => ordinal(a.name, b.name) || ordinal(a.id, b.id));
    this.bundleIndexes = indexesOf(analysis.layout.bundles);
    this.shippedTwice = new Set(analysis.shippedTwice().map(({ asset }) => asset));
    this.changedPaths = new Set(changes.flatMap(({ state, causes }) => (state === 'removed' ? [] : causes)));
  }

  groups(): GroupRow[] {
    return this.sortedGroups.map((group) => {
      const { packing, remote } = groupSettings(this.analysis.snapshot, group);
      return { name: group.name, packing, remote: remote || undefined };
    });
  }

  bundles(): BundleRow[] {
    const groups = indexesOf(this.sortedGroups);
    const changes = indexesOf(this.changes.map(({ bundle }) => bundle));
    return this.analysis.layout.bundles.map((bundle) => ({
      name: bundle.name,
      group: groups.get(bundle.group) as number,
      change: changes.get(bundle),
    }));
  }

  dependencies(): Dependency[] {
    const { pulledIn, merged, graph, bytesOf } = this.analysis;
    // A packed sprite is shown as part of its atlas.
    const nested = [...merged.values()].filter(({ asset }) => !graph.atlases.bySprite.has(asset));
    return [...pulledIn.values(), ...nested].map((dependency) => {
      const isNested = pulledIn.get(dependency.asset) !== dependency;
      return {
        ...this.sizedAsset(dependency.asset, bytesOf(dependency.asset)),
        ...(isNested && { nested: true, twice: undefined }),
        bundles: dependency.origins.map((bundle) => this.bundleIndexes.get(bundle) as number),
        user: dependency.start.path,
      };
    });
  }

  /** Sorted by group and address. The plan is used only to mark the entries with a pending change. */
  entries(plan: Plan, rulesByAsset: ReadonlyMap<Asset, readonly number[]>): EntryRow[] {
    const { snapshot, layout } = this.analysis;
    const pending = new Set(plan.entries.map(({ before }) => before));
    const folderContents = new Map<EntryValues, Member[]>();
    for (const [asset, entry] of layout.addressable)
      if (asset.guid !== entry.guid) pushTo(folderContents, entry, this.member(asset, entry));

    return this.sortedGroups.flatMap(({ entries }, group) =>
      entries
        .toSorted((a, b) => ordinal(a.address, b.address) || ordinal(a.guid, b.guid))
        .map((entry): EntryRow => {
          const asset = snapshot.assets.find(entry.guid);
          const contents = asset?.folder ? (folderContents.get(entry) ?? []) : undefined;
          const total = contents?.reduce((sum, { bytes }) => sum + bytes, 0) ?? 0;
          return {
            address: entry.address,
            ...(asset && !contents ? this.member(asset, entry) : { path: asset?.path, bytes: total }),
            group,
            labels: entry.labels,
            rules: (asset && rulesByAsset.get(asset)) ?? [],
            contents,
            builtIn: builtInKindOf(entry),
            pending: pending.has(entry) || undefined,
          };
        }),
    );
  }

  private sizedAsset(asset: Asset, bytes: number): SizedAsset {
    const sprites = this.analysis.graph.atlases.byAsset.get(asset)?.sprites ?? [];
    const changed = [asset, ...sprites].some(({ path }) => this.changedPaths.has(path));
    return { path: asset.path, bytes, twice: this.shippedTwice.has(asset) || undefined, changed: changed || undefined };
  }

  private member(asset: Asset, entry: EntryValues): Member {
    const { layout, ownBytesOf } = this.analysis;
    const bytes = this.sources.sizeOf(asset);
    const bytesInBundle = ownBytesOf(asset);
    const bundle = layout.addressable.get(asset) === entry ? layout.bundleByAsset.get(asset) : undefined;
    return {
      ...this.sizedAsset(asset, bytes),
      bundle: this.bundleIndexes.get(bundle),
      bundledBytes: bytesInBundle === bytes ? undefined : bytesInBundle,
    };
  }
}
