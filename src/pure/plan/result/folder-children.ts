// An entry for a folder also ships the assets in it that have no entry. Unity calls those implicit.
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { EntryValues } from '../../unity/group.js';
import type { ResultingEntries } from './resulting-entries.js';

export interface ImplicitChild {
  readonly asset: Asset;
  readonly address: string;
}

const NONE: readonly never[] = [];

/** Whether the asset would ship with an entry for a folder above it. */
export function isImplicit(asset: Asset, snapshot: Snapshot, resulting: ResultingEntries): boolean {
  return !resulting.find(asset.guid) && !snapshot.whyNotAddressable(asset.path) && !snapshot.isBuildScene(asset);
}

/** The folder's address, followed by the asset's path inside the folder. */
export function childAddress({ address }: EntryValues, folder: string, { path }: Asset): string {
  return (address || folder) + path.slice(folder.length);
}

/** Returns a function that lists the files which a folder entry ships. For the entry of a file, the list is empty. */
export function implicitChildren(
  snapshot: Snapshot,
  resulting: ResultingEntries,
): (entry: EntryValues) => readonly ImplicitChild[] {
  return (entry) => {
    const entryFolder = snapshot.assets.find(entry.guid);
    if (!entryFolder?.folder) return NONE;
    const children: ImplicitChild[] = [];
    // The loop also visits the sub-folders that it adds.
    const folders = [entryFolder];
    for (const folder of folders) {
      for (const asset of snapshot.assets.childrenOf(folder.path)) {
        if (!isImplicit(asset, snapshot, resulting)) continue;
        if (asset.folder) folders.push(asset);
        else children.push({ asset, address: childAddress(entry, entryFolder.path, asset) });
      }
    }
    return children;
  };
}
