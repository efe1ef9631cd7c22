import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type Atlases, atlasesOf } from './atlases.js';
import { isContent, isScene, type References, type ReferenceTable } from './references.js';

/**
 * What a build does with the target of a reference.
 * - `copy`: it is copied along, unless it has a bundle of its own.
 * - `merge`: it becomes part of its user, even if it has one: a nested prefab, or a sprite in its atlas.
 * - `sprite`: its pixels are in an atlas, which is copied along in its place.
 */
export type LinkKind = 'copy' | 'merge' | 'sprite';

export interface Link {
  readonly asset: Asset;
  readonly kind: LinkKind;
}

export interface Graph {
  readonly links: ReadonlyMap<Asset, readonly Link[]>;
  readonly atlases: Atlases;
}

/** Where a walk starts, such as a bundle. */
export interface Origin {
  readonly assets: readonly Asset[];
}

/** One step in a chain of references. */
export interface Step {
  readonly asset: Asset;
  readonly start: Asset;
  /** Undefined if `start` refers to it directly. */
  readonly via: Step | undefined;
}

/** How an asset is reached. The chain is the one from its first origin. */
export interface Reach<O> extends Step {
  readonly origins: O[];
}

export interface Reached<O> {
  readonly copied: ReadonlyMap<Asset, Reach<O>>;
  readonly merged: ReadonlyMap<Asset, Reach<O>>;
}

const LONGEST_CHAIN = 20;

export function graphOf(snapshot: Snapshot, references: ReferenceTable): Graph {
  const atlases = atlasesOf(snapshot);
  const kindOf = (target: Asset, guid: string, { nested, textures }: References): LinkKind => {
    // The meshes of a nested model stay in the model's file.
    if (target.path.endsWith('.prefab') && nested?.includes(guid)) return 'merge';
    return atlases.bySprite.has(target) && !textures?.includes(guid) ? 'sprite' : 'copy';
  };
  const links = new Map<Asset, Link[]>();
  for (const [asset, own] of references) {
    const targets: Link[] = [];
    for (const guid of own.guids) {
      const target = snapshot.assets.find(guid);
      // Only the editor can hold a reference to a scene.
      if (target && target !== asset && isContent(target, snapshot) && !isScene(target))
        targets.push({ asset: target, kind: kindOf(target, guid, own) });
    }
    if (targets.length > 0) links.set(asset, targets);
  }
  // The other references of an atlas, such as the one to its master, serve only the editor.
  for (const { asset, sprites } of atlases.byAsset.values()) {
    const packed = sprites.map((sprite): Link => ({ asset: sprite, kind: 'merge' }));
    links.set(asset, packed);
  }
  return { links, atlases };
}

/** The atlas that a sprite brings along. Of several Unity takes one, and does not say which. */
export function boundAtlas({ atlases }: Graph, sprite: Asset): Asset | undefined {
  return atlases.bySprite.get(sprite)?.find(({ included }) => included)?.asset;
}

/** Everything that the origins' assets lead to, short of the assets at which the walk stops. `onStop` hears of those. */
export function reachedFrom<O extends Origin>(
  origins: readonly O[],
  graph: Graph,
  stopsAt: (asset: Asset) => boolean,
  onStop?: (origin: O, step: Step) => void,
): Reached<O> {
  const [copied, merged] = [new Map<Asset, Reach<O>>(), new Map<Asset, Reach<O>>()];
  // An atlas whose sprites are entries in several bundles is in only one of those.
  const hosted = new Set<Asset>();
  for (const origin of origins) {
    const queue: Step[] = [];
    const visit = ({ asset, kind }: Link, start: Asset, via: Step | undefined): void => {
      const reached = kind === 'merge' ? merged : copied;
      let reach = kind === 'sprite' ? undefined : reached.get(asset);
      if (reach?.origins.at(-1) === origin) return;
      if (!reach && kind !== 'merge' && stopsAt(asset)) return onStop?.(origin, { asset, start, via });
      if (kind === 'sprite') {
        const atlas = boundAtlas(graph, asset);
        return atlas && visit({ asset: atlas, kind: 'copy' }, start, { asset, start, via });
      }
      if (!reach) reached.set(asset, (reach = { asset, origins: [], start, via }));
      reach.origins.push(origin);
      queue.push(reach.origins.length > 1 ? { asset, start, via } : reach);
    };
    for (const asset of origin.assets) {
      for (const link of graph.links.get(asset) ?? []) visit(link, asset, undefined);
      const atlas = boundAtlas(graph, asset);
      if (!atlas || hosted.has(atlas)) continue;
      if (!stopsAt(atlas)) hosted.add(atlas);
      visit({ asset: atlas, kind: 'copy' }, asset, undefined);
    }
    for (const step of queue) for (const link of graph.links.get(step.asset) ?? []) visit(link, step.start, step);
  }
  return { copied, merged };
}

/** The paths from the start to the asset. In a very long chain, "..." stands for the links after the first. */
export function chainOf(last: Step): string[] {
  const backwards: string[] = [];
  let step: Step | undefined = last;
  for (; step && backwards.length < LONGEST_CHAIN; step = step.via) backwards.push(step.asset.path);
  return [last.start.path, ...(step ? ['...'] : []), ...backwards.reverse()];
}
