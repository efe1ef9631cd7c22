// What Unity builds into the player itself: the Resources folders, the enabled build scenes, and what they refer to.
import { groupBy, pushTo } from '../base/collections.js';
import { lowerExtension } from '../base/paths.js';
import { ordinal } from '../base/text.js';
import type { Asset } from '../snapshot/asset.js';
import { isInResources, resourcesFolderOf } from '../unity/asset-paths.js';
import type { Build } from './build.js';
import { reachedFrom, type ReferenceStep } from './graph.js';
import { isContent, isInEditorFolder } from './references.js';

/** One Resources folder or one build scene. */
export interface PlayerSource {
  readonly path: string;
  readonly assets: readonly Asset[];
}

/** How one source brings an asset into the player. */
export interface PlayerUse {
  readonly source: PlayerSource;
  /** Undefined for an asset of the source itself. */
  readonly step: ReferenceStep | undefined;
}

/** Each asset in the player, with every source that brings it there. A source that holds the asset itself is first. */
export type PlayerContents = ReadonlyMap<Asset, readonly PlayerUse[]>;

export function playerContentsOf({ snapshot, graph }: Build): PlayerContents {
  // A preset serves only the editor.
  const isResource = (asset: Asset): boolean =>
    isInResources(asset.path) &&
    isContent(asset, snapshot) &&
    !isInEditorFolder(asset) &&
    lowerExtension(asset.path) !== 'preset';
  const builtIn = snapshot.assets.all().filter((asset) => snapshot.isBuildScene(asset) || isResource(asset));
  const bySource = groupBy(builtIn, (asset) =>
    snapshot.isBuildScene(asset) ? asset.path : (resourcesFolderOf(asset.path) as string),
  );
  const sources = [...bySource].map(([path, assets]) => ({ path, assets })).sort((a, b) => ordinal(a.path, b.path));

  const contents = new Map<Asset, PlayerUse[]>();
  for (const source of sources) for (const asset of source.assets) contents.set(asset, [{ source, step: undefined }]);
  for (const source of sources) {
    const sourceAssets = new Set(source.assets);
    // The player cannot refer to an asset in a bundle, so it gets a copy even of an addressable asset.
    const { copied } = reachedFrom([source], graph, (asset) => sourceAssets.has(asset));
    for (const step of copied.values()) pushTo(contents, step.asset, { source, step });
  }
  return contents;
}
