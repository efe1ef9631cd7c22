import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { isContent, isScene, type ReferenceTable } from './references.js';

/** The assets that a build copies along with each asset. */
export type Graph = ReadonlyMap<Asset, readonly Asset[]>;

/** Where a walk starts, such as a bundle. */
export interface Origin {
  readonly assets: readonly Asset[];
}

/** How an asset is reached. The chain is the one from its first origin. */
export interface Reach<O> {
  readonly asset: Asset;
  readonly origins: O[];
  readonly start: Asset;
  /** Undefined if `start` refers to it directly. */
  readonly via: Reach<O> | undefined;
}

const LONGEST_CHAIN = 20;

export function graphOf(snapshot: Snapshot, references: ReferenceTable): Graph {
  const graph = new Map<Asset, Asset[]>();
  for (const [asset, { guids }] of references) {
    const targets: Asset[] = [];
    for (const guid of guids) {
      const target = snapshot.assets.find(guid);
      // Only the editor can hold a reference to a scene.
      if (target && target !== asset && isContent(target, snapshot) && !isScene(target)) targets.push(target);
    }
    if (targets.length > 0) graph.set(asset, targets);
  }
  return graph;
}

/** Everything that the origins' assets lead to, short of the assets at which the walk stops. */
export function reachedFrom<O extends Origin>(
  origins: readonly O[],
  graph: Graph,
  stopsAt: (asset: Asset) => boolean,
): Map<Asset, Reach<O>> {
  const reached = new Map<Asset, Reach<O>>();
  for (const origin of origins) {
    const queue: Reach<O>[] = [];
    const follow = (from: Asset, via?: Reach<O>): void => {
      for (const asset of graph.get(from) ?? []) {
        let reach = reached.get(asset);
        if (reach ? reach.origins.at(-1) === origin : stopsAt(asset)) continue;
        if (!reach) reached.set(asset, (reach = { asset, origins: [], start: via?.start ?? from, via }));
        reach.origins.push(origin);
        queue.push(reach);
      }
    };
    for (const asset of origin.assets) follow(asset);
    for (const reach of queue) follow(reach.asset, reach);
  }
  return reached;
}

/** The paths from the start to the asset. In a very long chain, "..." stands for the links after the first. */
export function chainOf(reach: Reach<unknown>): string[] {
  const backwards: string[] = [];
  let link: Reach<unknown> | undefined = reach;
  for (; link && backwards.length < LONGEST_CHAIN; link = link.via) backwards.push(link.asset.path);
  return [reach.start.path, ...(link ? ['...'] : []), ...backwards.reverse()];
}
