import { getOrCreate } from '../../pure/base/collections.js';
import { fileNameOf, parentOf } from '../../pure/base/paths.js';
import { nfc } from '../../pure/base/text.js';
import {
  type Asset,
  type AssetChanges,
  type AssetIndex,
  type FolderItem,
  withReachedRoots,
} from '../../pure/snapshot/asset-index.js';
import { assetRoots } from '../../pure/snapshot/packages.js';
import type { FileSource } from '../../pure/snapshot/project-files.js';
import { whyInvisible } from '../../pure/unity/asset-paths.js';
import { isFolderMeta, META, metaGuid, withoutMeta } from '../../pure/unity/meta.js';
import { blobSource } from './blob-source.js';
import { type Blobs, forEachContent } from './blobs.js';
import type { ChangedFiles } from './changed-files.js';
import { lfsContentMissing } from './lfs.js';

type Item = { -readonly [K in keyof FolderItem]: FolderItem[K] };

/** The folders that the changed files lie in, as they were. Names are keyed in NFC, as git on macOS gives them. */
class EarlierFolders {
  readonly edited = new Map<string, Map<string, Item>>();

  constructor(private readonly current: AssetIndex) {}

  list(folder: string): Item[] {
    return [...(this.edited.get(nfc(folder)) ?? this.asToday(folder)).values()].filter(
      ({ kind, guid }) => kind !== 'orphan' || guid !== undefined,
    );
  }

  item(file: string): Item {
    const folder = parentOf(file);
    const name = fileNameOf(file);
    const items = getOrCreate(this.edited, nfc(folder), () => this.asToday(folder));
    return getOrCreate(items, nfc(name), () => ({ name, kind: 'orphan', guid: undefined }));
  }

  /** Git has no folders, so one was there if it had contents or a .meta file of a folder. */
  settleFolders(): void {
    for (const folder of [...this.edited.keys()].sort((a, b) => b.length - a.length)) {
      for (let own = folder; own.includes('/'); own = parentOf(own)) {
        const item = this.item(own);
        const existed = this.list(own).length > 0 || (item.kind === 'folder' && item.guid !== undefined);
        if (existed === (item.kind === 'folder')) break;
        item.kind = existed ? 'folder' : 'orphan';
      }
    }
  }

  private asToday(folder: string): Map<string, Item> {
    const path = this.current.pathOf(folder);
    const entry = ({ file, guid, hasMeta }: Asset, kind: Item['kind']): [string, Item] => [
      nfc(fileNameOf(file)),
      { name: fileNameOf(file), kind, guid: hasMeta ? (guid ?? '') : undefined },
    ];
    return new Map([
      ...this.current.orphansIn(path).map((orphan) => entry(orphan, 'orphan')),
      ...this.current.childrenOf(path).map((asset) => entry(asset, asset.folder ? 'folder' : 'file')),
    ]);
  }
}

export interface EarlierTree {
  readonly assets: AssetIndex;
  readonly source: FileSource;
  /** From then to now. */
  readonly changes: AssetChanges;
}

/** The project as a commit had it: today's, with the changed files put back. So its cost follows the change's size. */
export function earlierTree(
  today: { assets: AssetIndex; source: FileSource },
  changed: ChangedFiles,
  blobs: Blobs,
): EarlierTree {
  const source = blobSource(
    blobs,
    (file) => (changed.has(file) ? changed.get(file) : changed.get(nfc(file))),
    today.source,
  );
  const visible = [...changed].filter(([file]) => {
    const path = today.assets.pathOf(file);
    return /^(?:Assets|Packages\/[^/]+)\//.test(path) && !whyInvisible(withoutMeta(path), false);
  });

  const metas = new Map<string, { guid: string; folder: boolean }>();
  const metaBlobs = visible.flatMap(([file, id]) => (id && file.endsWith(META) ? { id, file } : []));
  const [unreadable] = forEachContent(blobs.repository, metaBlobs, (id, bytes) =>
    metas.set(id, { guid: metaGuid(bytes) ?? '', folder: isFolderMeta(bytes) }),
  );
  if (unreadable) throw lfsContentMissing(unreadable.file);

  const folders = new EarlierFolders(today.assets);
  for (const [file, id] of visible) {
    if (!file.endsWith(META)) {
      const item = folders.item(file);
      if (id || item.kind === 'file') item.kind = id ? 'file' : 'orphan';
      continue;
    }
    const item = folders.item(file.slice(0, -META.length));
    const meta = metas.get(id ?? '');
    item.guid = meta?.guid;
    if (meta?.folder && item.kind === 'orphan') item.kind = 'folder';
  }
  folders.settleFolders();

  const packageFolders = [...today.assets.roots.map(({ file }) => file), ...changed.keys()].flatMap(
    (file) => /^Packages\/([^/]+)(?:\/package\.json)?$/.exec(file)?.[1] ?? [],
  );
  const assets = today.assets.copy();
  const backwards: AssetChanges = { added: [], removed: [] };
  const listing = (file: string): Item[] => folders.list(file);
  assets.setRoots(withReachedRoots(assetRoots([...new Set(packageFolders)], source), today.assets), listing, backwards);
  for (const file of [...folders.edited.keys()].sort()) {
    const path = assets.pathOf(file);
    const folder = assets.at(path)?.folder ? assets.at(path) : assets.folderAt(file);
    if (folder) assets.update(folder, listing, backwards);
  }
  return { assets, source, changes: { added: backwards.removed, removed: backwards.added } };
}
