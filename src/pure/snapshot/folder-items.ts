import { foldCase, ordinal } from '../base/text.js';
import { isHiddenName } from '../unity/asset-paths.js';
import { META } from '../unity/meta.js';
import type { FolderItem } from './asset-index.js';

const TEMPORARY_NAME = /^\.addrules-[0-9a-f]+\.tmp$/;

/** Unity ignores such a name twice over: for its dot, and for its extension. */
export function temporaryName(hex: string): string {
  return `.addrules-${hex}.tmp`;
}

export function isMetaName(name: string): boolean {
  return name.endsWith(META) && name[0] !== '.';
}

export interface FolderNames {
  readonly folders: readonly string[];
  /** The files for which `isMetaName` holds. */
  readonly metas: readonly string[];
  /** The other files. */
  readonly files: readonly string[];
}

export interface PairedItem extends FolderItem {
  /** The name of its .meta file. */
  meta: string | undefined;
  guid: string | undefined;
}

/** Pairs the names in a folder with their .meta files, and drops what Unity ignores. `guids` go with `metas`. */
export function pairWithMetas(
  { folders, metas, files }: FolderNames,
  guids: readonly (string | undefined)[] = [],
): PairedItem[] {
  const items: PairedItem[] = [];
  const add = (name: string, kind: FolderItem['kind'], meta?: string, guid?: string): void =>
    void items.push({ name, kind, meta, guid });
  for (const name of files) {
    if (!isHiddenName(name, false)) add(name, 'file');
    else if (TEMPORARY_NAME.test(name)) add(name, 'leftover');
  }
  for (const name of folders) if (!isHiddenName(name, true)) add(name, 'folder');

  const unpaired = new Map<string, string | undefined>();
  let byName: Map<string, PairedItem> | undefined;
  let next = 0;
  for (let place = 0; place < metas.length; place++) {
    const meta = metas[place] as string;
    const name = meta.slice(0, -META.length);
    // Mostly, the .meta files come in the order of their assets.
    const item =
      items[next]?.name === name ? items[next++] : (byName ??= new Map(items.map((own) => [own.name, own]))).get(name);
    if (!item) unpaired.set(meta, guids[place]);
    else {
      item.meta = meta;
      item.guid = guids[place];
    }
  }
  if (unpaired.size === 0) return items;

  // On Windows and macOS, hero.png.meta is the .meta file of Hero.png.
  const withoutMeta = items.filter((item) => !item.meta).sort((a, b) => ordinal(a.name, b.name));
  const bare = new Map(withoutMeta.map((item) => [foldCase(item.name), item]));
  for (const meta of [...unpaired.keys()].sort()) {
    const [name, guid] = [meta.slice(0, -META.length), unpaired.get(meta)];
    const item = bare.get(foldCase(name));
    if (item && !item.meta) Object.assign(item, { meta, guid });
    else if (!isHiddenName(name, false)) add(name, 'orphan', meta, guid);
  }
  return items;
}
