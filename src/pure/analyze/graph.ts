import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { textAt } from '../unity/nodes.js';
import { type Atlases, atlasesOf } from './atlases.js';
import { isContent, isModel, isScene, type References, type ReferenceTable } from './references.js';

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
  /** Only a mesh, a clip or the avatar of a model is used, so the model's materials do not come with it. */
  readonly partOnly?: boolean;
}

export interface Graph {
  readonly links: ReadonlyMap<Asset, readonly Link[]>;
  readonly atlases: Atlases;
  /** Non-Recursive Dependency Calculation is off, so a build follows references through other entries too. */
  readonly isRecursive: boolean;
}

/** Where a walk starts, such as a bundle. */
export interface Origin {
  readonly assets: readonly Asset[];
}

/** Assets of one origin that are walked together. */
export interface OriginPart extends Origin {
  /** Whether these assets do without a copy of the link's target. */
  readonly leavesOut?: (link: Link) => boolean;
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
        targets.push({
          asset: target,
          kind: kindOf(target, guid, assetReferences),
          partOnly: assetReferences.modelParts?.includes(guid) && isModel(target),
        });
    }
    if (targets.length > 0) links.set(asset, targets);
  }
  // The other references of an atlas, such as the one to its master, serve only the editor.
  for (const { asset, sprites } of atlases.byAsset.values()) {
    const packed = sprites.map((sprite): Link => ({ asset: sprite, kind: 'merge' }));
    links.set(asset, packed);
  }
  return { links, atlases, isRecursive: textAt(snapshot.settings.body, 'm_NonRecursiveBuilding') !== '1' };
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
  partsOf = (origin: O): Iterable<OriginPart> => [origin],
): Reached<O> {
  const copied = new Map<Asset, Reach<O>>();
  const merged = new Map<Asset, Reach<O>>();
  // If the sprites of an atlas are entries in several bundles, the atlas goes into only the first of them.
  const placedAtlases = new Set<Asset>();
  // What the current origin has reached without following all that it refers to. A later visit must go on from there.
  const unfinished = new Set<Reach<O>>();

  const walk = (origin: O, { assets, leavesOut }: OriginPart): void => {
    const queue: ReferenceStep[] = [];
    const leftOut: Link[] = [];
    const entered: Reach<O>[] = [];
    const visit = (link: Link, start: Asset, via: ReferenceStep | undefined): void => {
      const { asset, kind, partOnly } = link;
      const reached = kind === 'merge' ? merged : copied;
      let reach = kind === 'sprite' ? undefined : reached.get(asset);
      // Origins are walked one at a time, so this tells whether the current one has already been here.
      const isRevisit = reach?.origins.at(-1) === origin;
      if (reach && isRevisit && (partOnly || !unfinished.has(reach))) return;
      if (!reach && kind !== 'merge' && stopsAt(asset)) {
        onStop?.(origin, { asset, start, via });
        return;
      }
      if (kind === 'sprite') {
        const atlas = boundAtlas(graph, asset);
        if (atlas) visit({ asset: atlas, kind: 'copy' }, start, { asset, start, via });
        return;
      }
      if (kind === 'copy' && leavesOut?.(link)) {
        leftOut.push(link);
        return;
      }
      // `reach` has the chain of the first visit, so a later one needs a separate step.
      const laterStep = reach && { asset, start, via };
      if (!reach) {
        reach = { asset, origins: [], start, via };
        reached.set(asset, reach);
      }
      if (!isRevisit) reach.origins.push(origin);
      if (partOnly) {
        unfinished.add(reach);
      } else if (graph.links.has(asset)) {
        unfinished.delete(reach);
        entered.push(reach);
        queue.push(laterStep ?? reach);
      }
    };
    for (const asset of assets) {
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
    if (leftOut.length > 0) for (const reach of entered) unfinished.add(reach);
  };

  for (const origin of origins) {
    if (unfinished.size > 0) unfinished.clear();
    for (const part of partsOf(origin)) walk(origin, part);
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
