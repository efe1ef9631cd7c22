import { getOrCreate } from '../../pure/base/collections.js';
import { fileNameOf, parentOf } from '../../pure/base/paths.js';
import { nfc } from '../../pure/base/text.js';
import { type AssetIndex, withReachedRoots } from '../../pure/snapshot/asset-index.js';
import type { Asset, AssetChanges } from '../../pure/snapshot/asset.js';
import type { FolderItem } from '../../pure/snapshot/folder-items.js';
import { assetRoots } from '../../pure/snapshot/packages.js';
import type { FileSource } from '../../pure/snapshot/project-files.js';
import { whyInvisible } from '../../pure/unity/asset-paths.js';
import { isFolderMeta, META, metaGuid, withoutMeta } from '../../pure/unity/meta.js';
import { blobSource } from './blob-source.js';
import { type Blobs, forEachContent } from './blobs.js';
import type { ChangedFiles } from './changed-files.js';
import { lfsContentMissing } from './lfs.js';

type EditableItem = { -readonly [K in keyof FolderItem]: FolderItem[K] };

/**
 * The earlier content of the folders that have changed files. Names are keyed in NFC, the form that git gives on macOS.
 */
class EarlierFolders {
  readonly edited = new Map<string, Map<string, EditableItem>>();

  constructor(private readonly today: AssetIndex) {}

  list(folder: string): EditableItem[] {
    return [...(this.edited.get(nfc(folder)) ?? this.itemsToday(folder)).values()].filter(
      ({ kind, guid }) => kind !== 'orphan' || guid !== undefined,
    );
  }

  item(file: string): EditableItem {
    const folder = parentOf(file);
    const name = fileNameOf(file);
    const items = getOrCreate(this.edited, nfc(folder), () => this.itemsToday(folder));
    return getOrCreate(items, nfc(name), () => ({ name, kind: 'orphan', guid: undefined }));
  }

  /**
   * Works out which folders existed. Git stores no folders, so a folder existed if it had content or a folder's .meta
   * file.
   */
  inferFolders(): void {
    for (const folder of [...this.edited.keys()].sort((a, b) => b.length - a.length)) {
      for (let current = folder; current.includes('/'); current = parentOf(current)) {
        const item = this.item(current);
        const existed = this.list(current).length > 0 || (item.kind === 'folder' && item.guid !== undefined);
        if (existed === (item.kind === 'folder')) break;
        item.kind = existed ? 'folder' : 'orphan';
      }
    }
  }

  private itemsToday(folder: string): Map<string, EditableItem> {
    const path = this.today.pathOf(folder);
    const namedItem = ({ file, guid, hasMeta }: Asset, kind: EditableItem['kind']): [string, EditableItem] => [
      nfc(fileNameOf(file)),
      { name: fileNameOf(file), kind, guid: hasMeta ? (guid ?? '') : undefined },
    ];
    return new Map([
      ...this.today.orphansIn(path).map((orphan) => namedItem(orphan, 'orphan')),
      ...this.today.childrenOf(path).map((asset) => namedItem(asset, asset.folder ? 'folder' : 'file')),
    ]);
  }
}

export interface EarlierTree {
  readonly assets: AssetIndex;
  readonly source: FileSource;
  /** The assets that were added and removed since the commit. */
  readonly changes: AssetChanges;
}

/**
 * The project at a commit. It starts from today's project and puts the changed files back, so its cost depends on the
 * size of the change.
 */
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
      if (id) item.kind = 'file';
      else if (item.kind === 'file') item.kind = 'orphan';
      continue;
    }
    const item = folders.item(file.slice(0, -META.length));
    const meta = metas.get(id ?? '');
    item.guid = meta?.guid;
    if (meta?.folder && item.kind === 'orphan') item.kind = 'folder';
  }
  folders.inferFolders();

  const packageFolders = [...today.assets.roots.map(({ file }) => file), ...changed.keys()].flatMap(
    (file) => /^Packages\/([^/]+)(?:\/package\.json)?$/.exec(file)?.[1] ?? [],
  );
  const assets = today.assets.copy();
  const changesFromToday: AssetChanges = { added: [], removed: [] };
  const listing = (file: string): EditableItem[] => folders.list(file);
  assets.setRoots(
    withReachedRoots(assetRoots([...new Set(packageFolders)], source), today.assets),
    listing,
    changesFromToday,
  );
  for (const file of [...folders.edited.keys()].sort()) {
    const path = assets.pathOf(file);
    const folder = assets.at(path)?.folder ? assets.at(path) : assets.folderAt(file);
    if (folder) assets.update(folder, listing, changesFromToday);
  }
  return { assets, source, changes: { added: changesFromToday.removed, removed: changesFromToday.added } };
}
