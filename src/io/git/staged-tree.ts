import { join } from 'node:path';
import { pushTo } from '../../pure/base/collections.js';
import { ancestorsOf, isAtOrUnder } from '../../pure/base/paths.js';
import { AssetIndex } from '../../pure/snapshot/asset-index.js';
import { type FolderItem, type FolderNames, isMetaName, pairWithMetas } from '../../pure/snapshot/folder-items.js';
import { assetRoots } from '../../pure/snapshot/packages.js';
import type { FileSource } from '../../pure/snapshot/project-files.js';
import { isPluginFolder, whyInvisible } from '../../pure/unity/asset-paths.js';
import { diskSource } from '../disk/disk-source.js';
import { isFolder, isOutside } from '../disk/find-root.js';
import { walkFolders } from '../disk/list-folders.js';
import { blobSource } from './blob-source.js';
import type { Blobs } from './blobs.js';
import type { FileDiff } from './changed-files.js';
import { FOLDER, FOLDER_META, OPAQUE, TreeListing } from './tree-listing.js';

/**
 * Whether a file counts only if it is in git's index. Other files, such as rule files, may be untracked or in
 * node_modules, and are then read from the disk.
 */
function isUnityFile(file: string): boolean {
  return !isOutside(file) && /^(?:Assets|Packages|ProjectSettings)\/.*\.(?:asset|meta|cs)$/.test(file);
}

/** The project as the next commit will have it. It starts as HEAD, and `stage` adds the staged changes. */
export class StagedTree {
  readonly source: FileSource;
  readonly listing: TreeListing;
  private readonly root: string;
  private readonly stagedBlobs = new Map<string, string | null>();

  constructor(
    private readonly blobs: Blobs,
    private readonly head: string,
  ) {
    this.root = blobs.repository.root;
    this.listing = TreeListing.of(blobs.repository, head);
    this.source = blobSource(blobs, (file) => this.blobOf(file), diskSource(this.root));
  }

  stage(diffs: readonly FileDiff[]): void {
    this.listing.change(diffs);
    for (const { file, after } of diffs) this.stagedBlobs.set(file, after);
  }

  assets(): AssetIndex {
    const roots = assetRoots(this.namesIn('Packages').folders, this.source);
    const isListed = (file: string): boolean => !isPluginFolder(file) || roots.some((root) => root.file === file);
    // Git does not list the files in a submodule or behind a link, so they are read from the disk.
    const opaque = [...this.listing.opaque].filter(
      (file) => roots.some((root) => isAtOrUnder(file, root.file)) && isListed(file) && !whyInvisible(file, true),
    );
    const onDisk = walkFolders(this.root, opaque.sort()).folders;
    const foldersByGuid = new Map<string, string[]>();
    for (const [folder, items] of onDisk) for (const { guid } of items()) if (guid) pushTo(foldersByGuid, guid, folder);
    return AssetIndex.onDemand(roots, {
      listing: (file) => onDisk.get(file)?.() ?? (isListed(file) ? this.list(file) : undefined),
      foldersWith: (guid) => [...this.listing.foldersWith(guid), ...(foldersByGuid.get(guid) ?? [])],
    });
  }

  namesIn(folder: string): FolderNames {
    const folders: string[] = [];
    const metas: string[] = [];
    const files: string[] = [];
    for (const [name, value] of this.listing.itemsOf(folder)) {
      if (value === FOLDER || (value === OPAQUE && isFolder(join(this.root, folder, name)))) folders.push(name);
      else if (isMetaName(name)) metas.push(name);
      else files.push(name);
    }
    return { folders, metas, files };
  }

  private list(folder: string): FolderItem[] {
    return pairWithMetas(this.namesIn(folder)).map(({ name, kind, meta }) => {
      const value = meta === undefined ? undefined : this.listing.itemsOf(folder).get(meta);
      // Git does not store an empty folder, only its .meta file. Unity creates the folder again from that file.
      return { name, kind: kind === 'orphan' && value?.[0] === FOLDER_META ? 'folder' : kind, guid: value?.slice(1) };
    });
  }

  /** See BlobLookup for the meaning of null and undefined. */
  private blobOf(file: string): string | null | undefined {
    const { opaque } = this.listing;
    if (opaque.size > 0 && [file, ...ancestorsOf(file)].some((path) => opaque.has(path))) return undefined;
    if (!this.listing.hasFile(file)) return isUnityFile(file) ? null : undefined;
    return this.stagedBlobs.get(file) ?? this.listing.blobOf(file) ?? this.blobs.repository.blobName(this.head, file);
  }
}
