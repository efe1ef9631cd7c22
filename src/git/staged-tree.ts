import { join } from 'node:path';
import { ancestorsOf, fileNameOf, parentOf } from '../base/paths.js';
import { diskSource } from '../disk/disk-source.js';
import { isFolder, isOutside } from '../disk/find-root.js';
import { walkFolders } from '../disk/list-folders.js';
import { AssetIndex, type FolderItem } from '../snapshot/asset-index.js';
import { type PairedItem, pairWithMetas } from '../snapshot/folder-items.js';
import { assetRoots } from '../snapshot/packages.js';
import type { FileSource } from '../snapshot/project-files.js';
import { isPluginFolder } from '../unity/asset-paths.js';
import { isFolderMeta } from '../unity/meta.js';
import { guidsOfBlobs } from './blob-guids.js';
import { blobSource } from './blob-source.js';
import { type Blobs, forEachBlob } from './blobs.js';
import type { IndexListing } from './index-listing.js';

/** The project as the next commit will have it. */
export interface StagedTree {
  readonly assets: AssetIndex;
  readonly source: FileSource;
}

/** Unity's own files count only if they are staged. Rule files may be untracked, or lie in node_modules. */
function isUnityFile(file: string): boolean {
  return !isOutside(file) && /^(?:Assets|Packages|ProjectSettings)\/.*\.(?:asset|meta|cs)$/.test(file);
}

function listStaged(listing: IndexListing, blobs: Blobs, starts: readonly string[]): Map<string, FolderItem[]> {
  const { root } = blobs.repository;
  const folders = new Map<string, FolderItem[]>();
  const [withMeta, ids]: [PairedItem[], string[]] = [[], []];
  const orphans = new Map<string, { siblings: FolderItem[]; item: FolderItem }>();
  const onDisk: string[] = [];
  const pending = [...starts];
  for (const file of pending) {
    if (listing.opaque.has(file)) {
      onDisk.push(file);
      continue;
    }
    const { files, folders: subfolders } = listing.folder(file);
    const items = pairWithMetas(files.keys(), subfolders);
    folders.set(file, items);
    for (const item of items) {
      if (item.kind === 'folder' && !isPluginFolder(item.name)) pending.push(`${file}/${item.name}`);
      const id = item.meta && files.get(item.meta);
      if (!id) continue;
      withMeta.push(item);
      ids.push(id);
      if (item.kind === 'orphan') orphans.set(id, { siblings: items, item });
    }
  }
  guidsOfBlobs(blobs.repository, ids).forEach((guid, i) => ((withMeta[i] as PairedItem).guid = guid));

  // Git holds no empty folder, only its .meta file, from which Unity makes the folder again.
  forEachBlob(blobs.repository, [...orphans.keys()], (id, bytes) => {
    const { siblings, item } = orphans.get(id) as { siblings: FolderItem[]; item: FolderItem };
    if (isFolderMeta(bytes)) siblings[siblings.indexOf(item)] = { ...item, kind: 'folder' };
  });
  for (const [file, items] of walkFolders(root, onDisk).folders) folders.set(file, items);
  return folders;
}

export function stagedTree(listing: IndexListing, blobs: Blobs): StagedTree {
  const { root } = blobs.repository;
  // What a submodule or a link holds is taken from the disk.
  for (const file of listing.opaque) {
    const parent = listing.folder(parentOf(file));
    if (isFolder(join(root, file))) parent.folders.add(fileNameOf(file));
    else parent.files.set(fileNameOf(file), '');
  }
  const isOpaque = (file: string): boolean =>
    listing.opaque.size > 0 && [file, ...ancestorsOf(file)].some((own) => listing.opaque.has(own));
  const blobOf = (file: string): string | null | undefined =>
    isOpaque(file) ? undefined : (listing.blobOf(file) ?? (isUnityFile(file) ? null : undefined));
  const source = blobSource(blobs, blobOf, diskSource(root));

  const roots = assetRoots([...listing.folder('Packages').folders], source);
  const folders = listStaged(
    listing,
    blobs,
    roots.map(({ file }) => file),
  );
  return { source, assets: AssetIndex.of(roots, (file) => folders.get(file)) };
}
