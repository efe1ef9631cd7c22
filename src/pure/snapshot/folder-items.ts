import { foldCase, ordinal } from '../base/text.js';
import { isHiddenName } from '../unity/asset-paths.js';
import { META } from '../unity/meta.js';

/** One name in a folder, together with its .meta file. */
export interface FolderItem {
  readonly name: string;
  /** An orphan is a .meta file without its asset. A leftover is a temporary file from an interrupted write. */
  readonly kind: 'file' | 'folder' | 'orphan' | 'leftover';
  /** Undefined if there is no .meta file, and '' if that file has no GUID in it yet. */
  readonly guid: string | undefined;
}

/** Gives the items of the folder that has this `file`. */
export type Listing = (folderFile: string) => readonly FolderItem[] | undefined;

const TEMPORARY_NAME = /^\.addrules-[0-9a-f]+\.tmp$/;

/** A name for a temporary file. Unity ignores it, both for its leading dot and for its extension. */
export function temporaryName(hex: string): string {
  return `.addrules-${hex}.tmp`;
}

export function isMetaName(name: string): boolean {
  return name.endsWith(META) && name[0] !== '.';
}

export interface FolderNames {
  readonly folders: readonly string[];
  /** The files whose name passes `isMetaName`. */
  readonly metas: readonly string[];
  /** The other files. */
  readonly files: readonly string[];
}

export interface PairedItem extends FolderItem {
  /** The name of its .meta file. */
  meta: string | undefined;
  guid: string | undefined;
}

/**
 * Pairs the names in a folder with their .meta files, and drops the names that Unity ignores. `guids` has the GUID of
 * each file in `metas`, in the same order.
 */
export function pairWithMetas(
  { folders, metas, files }: FolderNames,
  guids: readonly (string | undefined)[] = [],
): PairedItem[] {
  const items: PairedItem[] = [];
  const add = (name: string, kind: FolderItem['kind'], meta?: string, guid?: string): void => {
    items.push({ name, kind, meta, guid });
  };
  for (const name of files) {
    if (!isHiddenName(name, false)) add(name, 'file');
    else if (TEMPORARY_NAME.test(name)) add(name, 'leftover');
  }
  for (const name of folders) if (!isHiddenName(name, true)) add(name, 'folder');

  const unpaired = new Map<string, string | undefined>();
  let byName: Map<string, PairedItem> | undefined;
  let next = 0;
  // The .meta files usually come in the same order as their assets, so the map is built only when one does not.
  const itemNamed = (name: string): PairedItem | undefined => {
    if (items[next]?.name === name) return items[next++];
    byName ??= new Map(items.map((item) => [item.name, item]));
    return byName.get(name);
  };
  for (let i = 0; i < metas.length; i++) {
    const meta = metas[i] as string;
    const item = itemNamed(meta.slice(0, -META.length));
    if (item) {
      item.meta = meta;
      item.guid = guids[i];
    } else {
      unpaired.set(meta, guids[i]);
    }
  }
  if (unpaired.size === 0) return items;

  // On Windows and macOS, hero.png.meta is the .meta file of Hero.png.
  const withoutMeta = items.filter((item) => !item.meta).sort((a, b) => ordinal(a.name, b.name));
  const byFoldedName = new Map(withoutMeta.map((item) => [foldCase(item.name), item]));
  for (const meta of [...unpaired.keys()].sort()) {
    const name = meta.slice(0, -META.length);
    const guid = unpaired.get(meta);
    const item = byFoldedName.get(foldCase(name));
    if (item && !item.meta) Object.assign(item, { meta, guid });
    else if (!isHiddenName(name, false)) add(name, 'orphan', meta, guid);
  }
  return items;
}
