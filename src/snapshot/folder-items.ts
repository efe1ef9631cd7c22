import { foldCase } from '../base/text.js';
import { isHiddenName } from '../unity/asset-paths.js';
import { META } from '../unity/meta.js';
import type { FolderItem } from './asset-index.js';

const TEMPORARY_NAME = /^\.addrules-[0-9a-f]+\.tmp$/;

/** Unity ignores such a name twice over: for its dot, and for its extension. */
export function temporaryName(hex: string): string {
  return `.addrules-${hex}.tmp`;
}

export interface PairedItem extends FolderItem {
  /** The name of its .meta file. */
  meta: string | undefined;
  guid: string | undefined;
}

/** Pairs the names in a folder with their .meta files, and drops what Unity ignores. GUIDs are left to be read. */
export function pairWithMetas(files: Iterable<string>, folders: Iterable<string>): PairedItem[] {
  const items = new Map<string, PairedItem>();
  const add = (name: string, kind: FolderItem['kind'], meta?: string): void =>
    void items.set(name, { name, kind, meta, guid: undefined });
  const metas: string[] = [];
  for (const name of folders) if (!isHiddenName(name, true)) add(name, 'folder');
  for (const name of files) {
    if (name.endsWith(META)) metas.push(name);
    else if (!isHiddenName(name, false)) add(name, 'file');
    else if (TEMPORARY_NAME.test(name)) add(name, 'leftover');
  }

  const unpaired: string[] = [];
  for (const meta of metas) {
    const item = items.get(meta.slice(0, -META.length));
    if (item) item.meta = meta;
    else unpaired.push(meta);
  }
  if (unpaired.length > 0) {
    // On Windows and macOS, hero.png.meta is the .meta file of Hero.png.
    const bare = new Map([...items.values()].filter((item) => !item.meta).map((item) => [foldCase(item.name), item]));
    for (const meta of unpaired.sort()) {
      const name = meta.slice(0, -META.length);
      const item = bare.get(foldCase(name));
      if (item && !item.meta) item.meta = meta;
      else if (name !== '' && !isHiddenName(name, false)) add(name, 'orphan', meta);
    }
  }
  return [...items.values()];
}
