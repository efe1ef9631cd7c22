import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { EntryValues } from './plan.js';
import type { ResultingEntries } from './resulting-entries.js';

export interface ImplicitChild {
  readonly asset: Asset;
  readonly address: string;
}

const NONE: readonly never[] = [];

/** Whether an entry for a folder above it would take the asset along. */
export function isImplicit(asset: Asset, snapshot: Snapshot, resulting: ResultingEntries): boolean {
  return !resulting.find(asset.guid) && !snapshot.whyNotAddressable(asset.path) && !snapshot.isBuildScene(asset);
}

export function childAddress({ address }: EntryValues, folder: string, { path }: Asset): string {
  return (address || folder) + path.slice(folder.length);
}

/** Gives the files that a folder entry ships, with their addresses. An entry that is no folder has none. */
export function implicitChildren(
  snapshot: Snapshot,
  resulting: ResultingEntries,
): (entry: EntryValues) => readonly ImplicitChild[] {
  return (entry) => {
    const top = snapshot.assets.find(entry.guid);
    if (!top?.folder) return NONE;
    const children: ImplicitChild[] = [];
    const folders = [top];
    for (const folder of folders) {
      for (const asset of snapshot.assets.childrenOf(folder.path)) {
        if (!isImplicit(asset, snapshot, resulting)) continue;
        if (asset.folder) folders.push(asset);
        else children.push({ asset, address: childAddress(entry, top.path, asset) });
      }
    }
    return children;
  };
}
