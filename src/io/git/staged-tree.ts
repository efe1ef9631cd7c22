import { join } from 'node:path';
import { pushTo } from '../../pure/base/collections.js';
import { ancestorsOf, isAtOrUnder } from '../../pure/base/paths.js';
import { AssetIndex, type FolderItem } from '../../pure/snapshot/asset-index.js';
import { type FolderNames, isMetaName, pairWithMetas } from '../../pure/snapshot/folder-items.js';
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

/** Unity's own files count only if they are staged. Rule files may be untracked, or lie in node_modules. */
function isUnityFile(file: string): boolean {
  return !isOutside(file) && /^(?:Assets|Packages|ProjectSettings)\/.*\.(?:asset|meta|cs)$/.test(file);
}

/** The project as the next commit will have it: HEAD, until `stage` adds what the index changes. */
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
    // What a submodule or a link holds is taken from the disk.
    const opaque = [...this.listing.opaque].filter(
      (file) => roots.some((root) => isAtOrUnder(file, root.file)) && isListed(file) && !whyInvisible(file, true),
    );
    const onDisk = walkFolders(this.root, opaque.sort()).folders;
    const places = new Map<string, string[]>();
    for (const [folder, items] of onDisk) for (const { guid } of items()) if (guid) pushTo(places, guid, folder);
    return AssetIndex.onDemand(roots, {
      listing: (file) => onDisk.get(file)?.() ?? (isListed(file) ? this.list(file) : undefined),
      foldersWith: (guid) => [...this.listing.foldersWith(guid), ...(places.get(guid) ?? [])],
    });
  }

  namesIn(folder: string): FolderNames {
    const [folders, metas, files]: [string[], string[], string[]] = [[], [], []];
    for (const [name, value] of this.listing.itemsOf(folder)) {
      if (value === FOLDER || (value === OPAQUE && isFolder(join(this.root, folder, name)))) folders.push(name);
      else (isMetaName(name) ? metas : files).push(name);
    }
    return { folders, metas, files };
  }

  private list(folder: string): FolderItem[] {
    return pairWithMetas(this.namesIn(folder)).map(({ name, kind, meta }) => {
      const value = meta === undefined ? undefined : this.listing.itemsOf(folder).get(meta);
      // Git holds no empty folder, only its .meta file, from which Unity makes the folder again.
      return { name, kind: kind === 'orphan' && value?.[0] === FOLDER_META ? 'folder' : kind, guid: value?.slice(1) };
    });
  }

  private blobOf(file: string): string | null | undefined {
    const { opaque } = this.listing;
    if (opaque.size > 0 && [file, ...ancestorsOf(file)].some((own) => opaque.has(own))) return undefined;
    if (!this.listing.hasFile(file)) return isUnityFile(file) ? null : undefined;
    return this.stagedBlobs.get(file) ?? this.listing.blobOf(file) ?? this.blobs.repository.blobName(this.head, file);
  }
}
