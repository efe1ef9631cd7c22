import { getOrCreate, lazy } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import { Catalog } from '../catalog/catalog.js';
import type { Plan } from '../plan/plan.js';
import type { RuleList } from '../rules/rule-list.js';
import type { Asset } from '../snapshot/asset.js';
import { isInResources } from '../unity/asset-paths.js';
import type { Atlas } from './atlases.js';
import { type Build, buildOf, type AssetSources } from './build.js';
import type { Bundle } from './bundles.js';
import { findCycles, type LinkedCycle } from './cycles.js';
import { chainOf, type Graph, reachedFrom, type ReferenceStep } from './graph.js';
import { obstaclesTo } from './obstacles.js';
import { type PlayerContents, playerContentsOf } from './player.js';
import { isInEditorFolder } from './references.js';

/** An asset that a build stores more than once. */
export interface Waste {
  readonly asset: Asset;
  readonly bundles: readonly Bundle[];
  /** One chain of references that brings the asset into a bundle, as paths. The last is the path of the asset. */
  readonly chain: readonly string[];
  readonly wastedBytes: number;
}

export interface Duplicate extends Waste {
  /** Why `--fix` cannot make it addressable, and what to do instead. */
  readonly obstacle: string | undefined;
}

/** An asset that is both in a bundle and in the player. */
export interface ShippedTwice extends Waste {
  /** The asset in Resources, or the build scene, that brings it into the player. It may be the asset itself. */
  readonly start: Asset;
  /** Another Resources folder or build scene that brings it into the player, so that changing `start` is not enough. */
  readonly alsoFrom: string | undefined;
}

/** An AssetReference whose GUID is not in the catalog. */
export interface BrokenReference {
  readonly holder: Asset;
  readonly line: number;
  readonly guid: string;
  readonly target: Asset | undefined;
  /** Why the catalog lacks the GUID although an entry ships it, as the end of a sentence. */
  readonly reason: string | undefined;
}

export interface SharedSprite {
  readonly sprite: Asset;
  readonly atlases: readonly Asset[];
}

/** A local bundle that depends on a remote bundle. */
export interface RemoteDependency {
  readonly local: Bundle;
  readonly remote: Bundle;
  /** From an asset of the local bundle to one of the remote bundle. */
  readonly step: ReferenceStep;
  readonly chain: readonly string[];
}

export interface Analysis extends Build {
  player(): PlayerContents;
  /** For each of these assets that must not be made addressable, why not. */
  obstaclesTo(assets: readonly Asset[]): ReadonlyMap<Asset, string>;
  /** Largest first. */
  duplicates(): readonly Duplicate[];
  /** Largest first. */
  shippedTwice(): readonly ShippedTwice[];
  brokenReferences(): readonly BrokenReference[];
  sharedSprites(): readonly SharedSprite[];
  /** One for each pair of bundles. */
  remoteDependencies(): readonly RemoteDependency[];
  cycles(): readonly LinkedCycle[];
}

export function wastedBy(wastes: readonly Waste[]): number {
  return wastes.reduce((sum, { wastedBytes }) => sum + wastedBytes, 0);
}

export function largestFirst(a: Waste, b: Waste): number {
  return b.wastedBytes - a.wastedBytes || ordinal(a.asset.path, b.asset.path);
}

function findDuplicates(build: Build, lists: readonly RuleList[]): Duplicate[] {
  const shared = [...build.pulledIn.values()].filter(({ origins }) => origins.length > 1);
  const assets = shared.map(({ asset }) => asset);
  const obstacles = obstaclesTo(assets, build.snapshot, build.layout, lists);
  return shared
    .map((reach) => ({
      asset: reach.asset,
      bundles: reach.origins,
      chain: chainOf(reach),
      wastedBytes: build.bytesOf(reach.asset) * (reach.origins.length - 1),
      obstacle: obstacles.get(reach.asset),
    }))
    .sort(largestFirst);
}

function findShippedTwice({ layout, pulledIn, bytesOf, ownBytesOf }: Build, player: PlayerContents): ShippedTwice[] {
  return [...player]
    .flatMap(([asset, [first, second]]) => {
      const bundle = layout.bundleByAsset.get(asset);
      const bundles = bundle ? [bundle] : pulledIn.get(asset)?.origins;
      if (!bundles) return [];
      const step = first?.step;
      const chain = step ? chainOf(step) : [asset.path];
      const wastedBytes = bundle ? ownBytesOf(asset) : bytesOf(asset);
      return { asset, bundles, chain, start: step?.start ?? asset, alsoFrom: second?.source.path, wastedBytes };
    })
    .sort(largestFirst);
}

function findBrokenReferences(plan: Plan, { references }: AssetSources): BrokenReference[] {
  const catalog = new Catalog(plan);
  const broken: BrokenReference[] = [];
  for (const [holder, { fields }] of references) {
    if (fields.length === 0 || isInEditorFolder(holder)) continue;
    for (const { guid, line } of fields) {
      if (catalog.has(guid)) continue;
      broken.push({ holder, line, guid, target: plan.snapshot.assets.find(guid), reason: catalog.whyMissing(guid) });
    }
  }
  return broken.sort((a, b) => ordinal(a.holder.path, b.holder.path) || a.line - b.line);
}

/** Finds sprites that are in several atlases. Variants do not count, nor do atlases that are not in the build. */
function findSharedSprites({ graph, layout, pulledIn }: Build): SharedSprite[] {
  const ships = (asset: Asset): boolean =>
    layout.bundleByAsset.has(asset) || pulledIn.has(asset) || isInResources(asset.path);
  const counts = ({ asset, isVariant, included }: Atlas): boolean => !isVariant && (included || ships(asset));
  return [...graph.atlases.bySprite]
    .map(([sprite, atlases]) => ({ sprite, atlases: atlases.filter(counts).map(({ asset }) => asset) }))
    .filter(({ atlases }) => atlases.length > 1)
    .sort((a, b) => ordinal(a.sprite.path, b.sprite.path));
}

function findRemoteDependencies({ layout, graph }: Build): RemoteDependency[] {
  const needs = new Map<string, RemoteDependency>();
  reachedFrom(
    layout.bundles.filter(({ settings }) => !settings.remote),
    graph,
    (asset) => layout.bundleByAsset.has(asset),
    (local, step) => {
      const remote = layout.bundleByAsset.get(step.asset) as Bundle;
      if (remote.settings.remote)
        getOrCreate(needs, `${local.key}\0${remote.key}`, () => ({ local, remote, step, chain: chainOf(step) }));
    },
  );
  return [...needs.values()];
}

/**
 * What a build would contain once the plan is applied. The rules are used only to find what `--fix` must not change.
 */
export function analysisOf(plan: Plan, sources: AssetSources, lists: readonly RuleList[], graph?: Graph): Analysis {
  const build = buildOf(plan, sources, graph);
  const player = lazy(() => playerContentsOf(build));
  return {
    ...build,
    player,
    obstaclesTo: (assets) => obstaclesTo(assets, build.snapshot, build.layout, lists),
    duplicates: lazy(() => findDuplicates(build, lists)),
    shippedTwice: lazy(() => findShippedTwice(build, player())),
    brokenReferences: lazy(() => findBrokenReferences(plan, sources)),
    sharedSprites: () => findSharedSprites(build),
    cycles: lazy(() => findCycles(build)),
    remoteDependencies: () => findRemoteDependencies(build),
  };
}
