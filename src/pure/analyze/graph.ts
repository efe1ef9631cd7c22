import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type Atlases, atlasesOf } from './atlases.js';
import { isContent, isScene, type References, type ReferenceTable } from './references.js';

/**
 * What a build does with the target of a reference.
 * - `copy`: it is copied into the bundle that uses it, unless it is addressable.
 * - `merge`: it becomes part of what uses it, even if it is addressable: a nested prefab, or a sprite in its atlas.
 * - `sprite`: its pixels are in an atlas, which is copied instead.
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
export interface ReferenceStep {
  readonly asset: Asset;
  readonly start: Asset;
  /** Undefined if `start` refers to it directly. */
  readonly via: ReferenceStep | undefined;
}

/** An asset with all the origins that reach it. Its chain of references starts at the first origin. */
export interface Reach<O> extends ReferenceStep {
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
  for (const [asset, assetReferences] of references) {
    const targets: Link[] = [];
    for (const guid of assetReferences.guids) {
      const target = snapshot.assets.find(guid);
      // Only the editor can hold a reference to a scene.
      if (target && target !== asset && isContent(target, snapshot) && !isScene(target))
        targets.push({ asset: target, kind: kindOf(target, guid, assetReferences) });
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

/** The atlas that a build includes for a sprite. If there are several, Unity picks one, and we take the first. */
export function boundAtlas({ atlases }: Graph, sprite: Asset): Asset | undefined {
  return atlases.bySprite.get(sprite)?.find(({ included }) => included)?.asset;
}

/**
 * Follows references from the assets of each origin, breadth first, and returns everything that it reaches. It does not
 * enter an asset for which `stopsAt` is true, and calls `onStop` for it instead.
 */
export function reachedFrom<O extends Origin>(
  origins: readonly O[],
  graph: Graph,
  stopsAt: (asset: Asset) => boolean,
  onStop?: (origin: O, step: ReferenceStep) => void,
): Reached<O> {
  const copied = new Map<Asset, Reach<O>>();
  const merged = new Map<Asset, Reach<O>>();
  // If the sprites of an atlas are entries in several bundles, the atlas goes into only the first of them.
  const placedAtlases = new Set<Asset>();
  for (const origin of origins) {
    const queue: ReferenceStep[] = [];
    const visit = ({ asset, kind }: Link, start: Asset, via: ReferenceStep | undefined): void => {
      const reached = kind === 'merge' ? merged : copied;
      let reach = kind === 'sprite' ? undefined : reached.get(asset);
      // Origins are walked one at a time, so this tells whether the current one has already been here.
      if (reach?.origins.at(-1) === origin) return;
      if (!reach && kind !== 'merge' && stopsAt(asset)) {
        onStop?.(origin, { asset, start, via });
        return;
      }
      if (kind === 'sprite') {
        const atlas = boundAtlas(graph, asset);
        if (atlas) visit({ asset: atlas, kind: 'copy' }, start, { asset, start, via });
        return;
      }
      if (!reach) {
        reach = { asset, origins: [], start, via };
        reached.set(asset, reach);
      }
      reach.origins.push(origin);
      // `reach` has the chain from the first origin, so a later origin needs a separate step.
      queue.push(reach.origins.length > 1 ? { asset, start, via } : reach);
    };
    for (const asset of origin.assets) {
      for (const link of graph.links.get(asset) ?? []) visit(link, asset, undefined);
      const atlas = boundAtlas(graph, asset);
      if (!atlas || placedAtlases.has(atlas)) continue;
      if (!stopsAt(atlas)) placedAtlases.add(atlas);
      visit({ asset: atlas, kind: 'copy' }, asset, undefined);
    }
    // `visit` appends to the queue while this loop runs.
    for (const step of queue) {
      for (const link of graph.links.get(step.asset) ?? []) visit(link, step.start, step);
    }
  }
  return { copied, merged };
}

/** The paths from the start to the asset. In a very long chain, "..." stands for the links after the first. */
export function chainOf(last: ReferenceStep): string[] {
  const backwards: string[] = [];
  let step: ReferenceStep | undefined = last;
  for (; step && backwards.length < LONGEST_CHAIN; step = step.via) backwards.push(step.asset.path);
  return [last.start.path, ...(step ? ['...'] : []), ...backwards.reverse()];
}
