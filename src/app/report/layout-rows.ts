import type { Analysis } from '../../pure/analyze/analysis.js';
import type { AssetSources } from '../../pure/analyze/build.js';
import type { BundleChange } from '../../pure/analyze/bundle-changes.js';
import type { Bundle } from '../../pure/analyze/bundles.js';
import { chainOf } from '../../pure/analyze/graph.js';
import { getOrCreate, pushTo } from '../../pure/base/collections.js';
import { ordinal } from '../../pure/base/text.js';
import type { BuiltSize, BuiltSizes } from '../../pure/built-sizes/built-sizes.js';
import { isAssetEntry } from '../../pure/catalog/catalog.js';
import type { Plan } from '../../pure/plan/plan.js';
import type { Change } from '../../pure/plan/result/changes.js';
import type { EntryValues, Entry, GroupFile } from '../../pure/unity/group.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import { groupSettings } from '../../pure/snapshot/group-settings.js';
import { ChainSteps } from './chain-steps.js';
import type {
  BuiltSizeCell,
  BundleRow,
  Dependency,
  EntryRow,
  GroupRow,
  Member,
  NewEntryRow,
  SizedAsset,
} from './model.js';

const indexesOf = <T>(items: readonly T[]): Map<T, number> => new Map(items.map((item, i) => [item, i]));

const builtCell = ({ builtBytes, builtExact }: BuiltSize): BuiltSizeCell => ({ bytes: builtBytes, exact: builtExact });

function builtInKindOf(entry: Entry): EntryRow['builtIn'] {
  if (isAssetEntry(entry)) return undefined;
  return entry.guid === 'Resources' ? 'resources' : 'scenes';
}

/** The groups as they are on disk, with what a build would put in their bundles. */
export class LayoutRows {
  /** Complete once the entries and the dependencies have been made. */
  readonly chainSteps = new ChainSteps();
  private readonly sortedGroups: readonly GroupFile[];
  private readonly bundleIndexes: ReadonlyMap<Bundle | undefined, number>;
  private readonly playerChains: ReadonlyMap<Asset, readonly string[]>;
  private readonly changedPaths: ReadonlySet<string>;

  constructor(
    private readonly analysis: Analysis,
    private readonly sources: AssetSources,
    private readonly changes: readonly BundleChange[] = [],
  ) {
    this.sortedGroups = analysis.snapshot.groups.toSorted((a, b) => ordinal(a.name, b.name) || ordinal(a.id, b.id));
    this.bundleIndexes = indexesOf(analysis.layout.bundles);
    this.playerChains = new Map(analysis.shippedTwice().map(({ asset, chain }) => [asset, chain]));
    this.changedPaths = new Set(changes.flatMap(({ state, causes }) => (state === 'removed' ? [] : causes)));
  }

  groups(): GroupRow[] {
    return this.sortedGroups.map((group) => {
      const { packing, remote } = groupSettings(this.analysis.snapshot, group);
      return { name: group.name, packing, remote: remote || undefined };
    });
  }

  bundles(sizes?: BuiltSizes): BundleRow[] {
    const groups = indexesOf(this.sortedGroups);
    const changes = indexesOf(this.changes.map(({ bundle }) => bundle));
    return this.analysis.layout.bundles.map((bundle) => ({
      name: bundle.name,
      group: groups.get(bundle.group) as number,
      bytes: this.analysis.bytesIn(bundle),
      built: sizes && builtCell(sizes.of(bundle)),
      change: changes.get(bundle),
    }));
  }

  dependencies(): Dependency[] {
    const { pulledIn, merged, graph, bytesOf } = this.analysis;
    const chains = new Map<Asset, Map<Bundle, number | undefined>>();
    for (const bundle of this.analysis.layout.bundles) {
      for (const [asset, step] of this.analysis.stepsIn(bundle))
        getOrCreate(chains, asset, () => new Map()).set(bundle, this.chainSteps.add(chainOf(step)));
    }
    // A packed sprite is shown as part of its atlas.
    const nested = [...merged.values()].filter(({ asset }) => !graph.atlases.bySprite.has(asset));
    return [...pulledIn.values(), ...nested].map((dependency) => {
      const isNested = pulledIn.get(dependency.asset) !== dependency;
      return {
        ...this.sizedAsset(dependency.asset, bytesOf(dependency.asset)),
        ...(isNested && { nested: true, twice: undefined }),
        bundles: dependency.origins.map((bundle) => this.bundleIndexes.get(bundle) as number),
        chains: dependency.origins.map((bundle) => chains.get(dependency.asset)?.get(bundle) ?? -1),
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
          const total = contents?.reduce((sum, { bytes, bundledBytes }) => sum + (bundledBytes ?? bytes), 0) ?? 0;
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

  newEntries(changes: readonly Change[], rulesByAsset: ReadonlyMap<Asset, readonly number[]>): NewEntryRow[] {
    return changes.flatMap((change) => {
      if (!('after' in change) || change.before || !change.after) return [];
      const asset = this.analysis.snapshot.assets.find(change.guid);
      if (!asset) return [];
      const { address, group, labels } = change.after;
      const bytes = asset.folder ? 0 : this.analysis.bytesOf(asset);
      return { address, path: asset.path, bytes, groupName: group, labels, rules: rulesByAsset.get(asset) ?? [] };
    });
  }

  private sizedAsset(asset: Asset, bytes: number): SizedAsset {
    const sprites = this.analysis.graph.atlases.byAsset.get(asset)?.sprites ?? [];
    const changed = [asset, ...sprites].some(({ path }) => this.changedPaths.has(path));
    const playerChain = this.playerChains.get(asset);
    return {
      path: asset.path,
      bytes,
      ...(playerChain && { twice: true, playerChain: this.chainSteps.add(playerChain) }),
      changed: changed || undefined,
    };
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
