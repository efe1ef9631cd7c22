import { lazy } from '../base/collections.js';
import { ordinal } from '../base/text.js';
import type { Plan } from '../plan/plan.js';
import type { RuleList } from '../rules/rule-list.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { isInResources } from '../unity/asset-paths.js';
import { type Bundle, type Layout, layoutOf } from './bundles.js';
import { chainOf, type Graph, graphOf, type Reach, reachedFrom } from './graph.js';
import { obstaclesTo } from './obstacles.js';
import { isContent, isInEditorFolder, type ReferenceTable } from './references.js';

/** What was read from the assets' files. No plan changes it. */
export interface Sources {
  readonly references: ReferenceTable;
  sizeOf(asset: Asset): number;
}

export interface Waste {
  readonly asset: Asset;
  readonly bundles: readonly Bundle[];
  /** One way in which the asset gets there, as paths that end with its own. */
  readonly chain: readonly string[];
  readonly wastedBytes: number;
}

export interface Duplicate extends Waste {
  /** Why `--fix` leaves it, and what to do instead. */
  readonly obstacle: string | undefined;
}

export interface ShippedTwice extends Waste {
  /** The asset in Resources, or the build scene, that brings it into the player. It may be the asset itself. */
  readonly start: Asset;
}

export interface BrokenReference {
  readonly holder: Asset;
  readonly line: number;
  readonly guid: string;
  readonly target: Asset | undefined;
}

export interface Analysis {
  readonly snapshot: Snapshot;
  readonly layout: Layout;
  readonly graph: Graph;
  /** The assets without a bundle of their own, which are copied into each bundle that refers to them. */
  readonly pulledIn: ReadonlyMap<Asset, Reach<Bundle>>;
  /** Largest first. */
  duplicates(): readonly Duplicate[];
  /** Largest first. */
  shippedTwice(): readonly ShippedTwice[];
  brokenReferences(): readonly BrokenReference[];
}

type Contents = Pick<Analysis, 'snapshot' | 'layout' | 'graph' | 'pulledIn'>;

function largestFirst(a: Waste, b: Waste): number {
  return b.wastedBytes - a.wastedBytes || ordinal(a.asset.path, b.asset.path);
}

function findDuplicates(contents: Contents, { sizeOf }: Sources, lists: readonly RuleList[]): Duplicate[] {
  const shared = [...contents.pulledIn.values()].filter(({ origins }) => origins.length > 1);
  const assets = shared.map(({ asset }) => asset);
  const obstacles = obstaclesTo(assets, contents.snapshot, contents.layout, lists);
  return shared
    .map((reach) => ({
      asset: reach.asset,
      bundles: reach.origins,
      chain: chainOf(reach),
      wastedBytes: sizeOf(reach.asset) * (reach.origins.length - 1),
      obstacle: obstacles.get(reach.asset),
    }))
    .sort(largestFirst);
}

function findShippedTwice({ snapshot, layout, graph, pulledIn }: Contents, { sizeOf }: Sources): ShippedTwice[] {
  const isBuiltIn = (asset: Asset): boolean =>
    snapshot.isBuildScene(asset) ||
    (isInResources(asset.path) && isContent(asset, snapshot) && !isInEditorFolder(asset));
  const builtIn = new Set(snapshot.assets.all().filter(isBuiltIn));
  // The player cannot refer into a bundle, so it takes its own copy even of an addressable asset.
  const reached = reachedFrom([{ assets: [...builtIn] }], graph, (asset) => builtIn.has(asset));
  return [...builtIn, ...reached.keys()]
    .flatMap((asset) => {
      const home = layout.homes.get(asset);
      const bundles = home ? [home] : pulledIn.get(asset)?.origins;
      if (!bundles) return [];
      const reach = reached.get(asset);
      const chain = reach ? chainOf(reach) : [asset.path];
      return { asset, bundles, chain, start: reach?.start ?? asset, wastedBytes: sizeOf(asset) };
    })
    .sort(largestFirst);
}

function findBrokenReferences({ snapshot, layout }: Contents, { references }: Sources): BrokenReference[] {
  const { assets, entries } = snapshot;
  // The Built In Data group of Addressables 1.x has one entry for all of Resources, and one for all build scenes.
  const isAddressable = (asset: Asset): boolean =>
    layout.addressable.has(asset) ||
    (isInResources(asset.path) && !!entries.find('Resources')) ||
    (snapshot.isBuildScene(asset) && !!entries.find('EditorSceneList'));
  const broken: BrokenReference[] = [];
  for (const [holder, { fields }] of references) {
    if (fields.length === 0 || isInEditorFolder(holder)) continue;
    for (const { guid, line } of fields) {
      if (entries.find(guid) || assets.withGuid(guid).some(isAddressable)) continue;
      broken.push({ holder, line, guid, target: assets.find(guid) });
    }
  }
  return broken.sort((a, b) => ordinal(a.holder.path, b.holder.path) || a.line - b.line);
}

/** What a build would put where, once the plan is carried out. The rules only say what `--fix` must leave alone. */
export function analysisOf(plan: Plan, sources: Sources, lists: readonly RuleList[]): Analysis {
  const { snapshot } = plan;
  const layout = layoutOf(plan);
  const graph = graphOf(snapshot, sources.references);
  const pulledIn = reachedFrom(layout.bundles, graph, (asset) => layout.homes.has(asset));
  const contents = { snapshot, layout, graph, pulledIn };
  return {
    ...contents,
    duplicates: lazy(() => findDuplicates(contents, sources, lists)),
    shippedTwice: lazy(() => findShippedTwice(contents, sources)),
    brokenReferences: lazy(() => findBrokenReferences(contents, sources)),
  };
}
