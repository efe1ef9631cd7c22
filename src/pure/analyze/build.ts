import { getOrCreate, lazy, pushTo } from '../base/collections.js';
import type { Plan } from '../plan/plan.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type Bundle, type BundleLayout, layoutOf } from './bundles.js';
import { type Graph, graphOf, type Reach, reachedFrom, type ReferenceStep } from './graph.js';
import { heldBy } from './held-by-others.js';
import type { ReferenceTable } from './references.js';

/** The references and sizes that were read from the assets' files. They do not depend on the plan. */
export interface AssetSources {
  readonly references: ReferenceTable;
  sizeOf(asset: Asset): number;
}

/** What a build would put in each bundle. `analyze`, `diff` and the report all use it. */
export interface Build {
  readonly snapshot: Snapshot;
  readonly layout: BundleLayout;
  readonly graph: Graph;
  /** The assets without a bundle of their own, which are copied into each bundle that refers to them. */
  readonly pulledIn: ReadonlyMap<Asset, Reach<Bundle>>;
  /** Nested prefabs and packed sprites, which become part of what uses them. */
  readonly merged: ReadonlyMap<Asset, Reach<Bundle>>;
  /** The size of the asset's source file. For an atlas, it is the total size of its sprites. */
  bytesOf(asset: Asset): number;
  /** Like `bytesOf`, but zero for a sprite that is packed, because its atlas already counts those bytes. */
  ownBytesOf(asset: Asset): number;
  /** Everything in the bundle, each asset once. */
  contentsOf(bundle: Bundle): ReadonlySet<Asset>;
  bytesIn(bundle: Bundle): number;
  /** The assets that are copied into the bundle, without nested prefabs. */
  copiesIn(bundle: Bundle): readonly Asset[];
  /** The other bundles that its assets refer to. */
  needsOf(bundle: Bundle): readonly Bundle[];
  /** The other bundles that it needs, at any depth. */
  allNeedsOf(bundle: Bundle): ReadonlySet<Bundle>;
  /** How the bundle's own entries reach each asset that it holds, and each asset that it needs from another bundle. */
  stepsIn(bundle: Bundle): ReadonlyMap<Asset, ReferenceStep>;
}

function byBundle(reached: ReadonlyMap<Asset, Reach<Bundle>>): Map<Bundle, Asset[]> {
  const assets = new Map<Bundle, Asset[]>();
  for (const { asset, origins } of reached.values()) for (const bundle of origins) pushTo(assets, bundle, asset);
  return assets;
}

/** The build that Unity would make once the plan is applied. */
export function buildOf(
  plan: Plan,
  { references, sizeOf }: AssetSources,
  graph = graphOf(plan.snapshot, references),
): Build {
  const layout = layoutOf(plan);
  const hasBundle = (asset: Asset): boolean => layout.bundleByAsset.has(asset);
  const { copied, merged } = heldBy(layout.bundles, graph, hasBundle);
  const copiedInto = lazy(() => byBundle(copied));
  const mergedInto = lazy(() => byBundle(merged));

  const sum = (assets: readonly Asset[] = [], bytes = sizeOf): number =>
    assets.reduce((total, asset) => total + bytes(asset), 0);
  const atlasBytes = new Map<Asset, number>();
  const bytesOf = (asset: Asset): number => {
    const atlas = graph.atlases.byAsset.get(asset);
    return atlas ? getOrCreate(atlasBytes, asset, () => sum(atlas.sprites)) : sizeOf(asset);
  };
  const ownBytesOf = (asset: Asset): number =>
    graph.atlases.bySprite.has(asset) && merged.has(asset) ? 0 : bytesOf(asset);
  const contentsOf = (bundle: Bundle): Set<Asset> =>
    new Set(bundle.assets.concat(copiedInto().get(bundle) ?? [], mergedInto().get(bundle) ?? []));

  // This walk leaves nothing out, because a bundle also needs what lies behind an asset that another bundle holds.
  const stepsToOtherBundles = (bundle: Bundle): Map<Asset, ReferenceStep> => {
    const steps = new Map<Asset, ReferenceStep>();
    reachedFrom([bundle], graph, hasBundle, (_, step) => {
      if (layout.bundleByAsset.get(step.asset) !== bundle) getOrCreate(steps, step.asset, () => step);
    });
    return steps;
  };
  const stepsIn = (bundle: Bundle): Map<Asset, ReferenceStep> => {
    const heldByBundle = heldBy([bundle], graph, hasBundle);
    // A walk of one bundle alone also finds an atlas that the build gave to an earlier bundle.
    const contents = contentsOf(bundle);
    const inside = [...heldByBundle.merged, ...heldByBundle.copied].filter(([asset]) => contents.has(asset));
    return new Map<Asset, ReferenceStep>([...stepsToOtherBundles(bundle), ...inside]);
  };
  const needs = new Map<Bundle, Bundle[]>();
  const needsOf = (bundle: Bundle): Bundle[] =>
    getOrCreate(needs, bundle, () => [
      ...new Set(Array.from(stepsToOtherBundles(bundle).keys(), (asset) => layout.bundleByAsset.get(asset) as Bundle)),
    ]);
  return {
    stepsIn,
    needsOf,
    allNeedsOf: (bundle) => {
      const all = new Set([bundle]);
      for (const next of all) for (const needed of needsOf(next)) all.add(needed);
      all.delete(bundle);
      return all;
    },
    copiesIn: (bundle) => copiedInto().get(bundle) ?? [],
    snapshot: plan.snapshot,
    layout,
    graph,
    pulledIn: copied,
    merged,
    bytesOf,
    ownBytesOf,
    contentsOf,
    bytesIn: (bundle) =>
      sum(bundle.assets, ownBytesOf) +
      sum(copiedInto().get(bundle), bytesOf) +
      sum(mergedInto().get(bundle), ownBytesOf),
  };
}
