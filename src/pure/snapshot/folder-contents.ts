import { nfc, ordinal } from '../base/text.js';
import type { Asset, Location } from './asset.js';
import type { FolderItem } from './folder-items.js';

/** What is directly inside one folder, sorted by name. */
export interface FolderContents {
  readonly assets: readonly Asset[];
  /** The .meta files whose asset is missing. */
  readonly orphans: readonly Asset[];
  /** The temporary files that an interrupted write has left. */
  readonly leftovers: readonly string[];
  /** `assets` by path. It is built on the first lookup, since most folders never get one. */
  byPath?: Map<string, Asset>;
}

interface FolderUpdate {
  readonly contents: FolderContents;
  readonly added: readonly Asset[];
  readonly removed: Iterable<Asset>;
}

function isSameAsset(a: Asset, b: Asset): boolean {
  return a.file === b.file && a.folder === b.folder && a.guid === b.guid && a.hasMeta === b.hasMeta;
}

/**
 * Returns a function that gives the name by which Unity knows an item, which is its NFC form. A disk may have the same
 * name in two Unicode forms. The second then keeps its spelling, so that it does not hide the first.
 */
function unityNames(items: readonly FolderItem[]): (name: string) => string {
  let taken: Set<string> | undefined;
  return (name) => {
    const composed = nfc(name);
    if (composed === name) return name;
    taken ??= new Set(items.map((item) => item.name));
    if (taken.has(composed)) return name;
    taken.add(composed);
    return composed;
  };
}

/**
 * Turns the items of a folder into assets, and compares them with its earlier contents. An unchanged asset stays the
 * same object, because assets are used as keys of maps.
 */
export function updateFolderContents(
  folder: Location,
  items: readonly FolderItem[],
  earlier: FolderContents | undefined,
): FolderUpdate {
  const assets: Asset[] = [];
  const orphans: Asset[] = [];
  const leftovers: string[] = [];
  const added: Asset[] = [];
  const unmatched = earlier && new Map(earlier.assets.map((asset) => [asset.file, asset]));
  const unityNameOf = unityNames(items);
  for (const { name, kind, guid } of items.toSorted((a, b) => ordinal(a.name, b.name))) {
    const file = `${folder.file}/${name}`;
    const unityName = unityNameOf(name);
    // The path nearly always equals the file, and using one string for both saves memory.
    const path = folder.path === folder.file && unityName === name ? file : `${folder.path}/${unityName}`;
    const asset = { path, file, folder: kind === 'folder', guid: guid || undefined, hasMeta: guid !== undefined };
    const earlierAsset = unmatched?.get(file);
    if (kind === 'leftover') {
      leftovers.push(file);
    } else if (kind === 'orphan') {
      orphans.push(asset);
    } else if (earlierAsset && isSameAsset(earlierAsset, asset)) {
      assets.push(earlierAsset);
      unmatched?.delete(file);
    } else {
      assets.push(asset);
      added.push(asset);
    }
  }
  return { contents: { assets, orphans, leftovers }, added, removed: unmatched?.values() ?? [] };
}
