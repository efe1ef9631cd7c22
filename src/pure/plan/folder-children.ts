import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { PlacedEntry } from './plan.js';
import type { ResultingEntries } from './resulting-entries.js';

export interface ImplicitChild {
  readonly asset: Asset;
  readonly address: string;
}

const NONE: readonly never[] = [];

/** Gives the files that a folder entry ships, with their addresses. An entry that is no folder has none. */
export function implicitChildren(
  snapshot: Snapshot,
  resulting: ResultingEntries,
): (entry: PlacedEntry) => readonly ImplicitChild[] {
  return ({ guid, address }) => {
    const top = snapshot.assets.find(guid);
    if (!top?.folder) return NONE;
    const children: ImplicitChild[] = [];
    const folders = [top];
    for (const folder of folders) {
      for (const asset of snapshot.assets.childrenOf(folder.path)) {
        if (resulting.find(asset.guid) || snapshot.refusal(asset.path) || snapshot.isBuildScene(asset)) continue;
        if (asset.folder) folders.push(asset);
        else children.push({ asset, address: (address || top.path) + asset.path.slice(top.path.length) });
      }
    }
    return children;
  };
}
