import { getOrCreate, pushTo } from '../../pure/base/collections.js';
import { hashOf } from '../../pure/base/hash-index.js';
import { fileNameOf, parentOf } from '../../pure/base/paths.js';
import { isFolderMeta, META, metaGuid } from '../../pure/unity/meta.js';
import { isWorthCaching } from '../disk/cache-file.js';
import { FolderTable } from '../disk/folder-table.js';
import { forEachContent } from './blobs.js';
import { committedDiff, type FileDiff } from './changed-files.js';
import type { Repository } from './repository.js';

const CACHE_NAME = 'git-tree-3';
/**
 * The cache is written again only if more files than this have changed. For fewer, applying the changes at each run is
 * faster.
 */
const MAX_CHANGES_SINCE_CACHE = 500;

// In a folder's listing, each name has a value whose first character says what it is. The values are stored in the cache.
const FILE = '';
export const FOLDER = '/';
/** A submodule or a symbolic link. */
export const OPAQUE = '@';
/** The .meta file of a file. The GUID follows. */
const FILE_META = 'm';
/** The .meta file of a folder. The GUID follows. */
export const FOLDER_META = 'd';
/** An .asset file. The id of its blob follows. */
const ASSET = 'a';

/** `meta` is the value that was read for the file, if it is a .meta file. */
function listedValue({ file, after, opaque }: FileDiff, meta: string | undefined): string {
  if (opaque) return OPAQUE;
  if (meta !== undefined) return meta;
  return file.endsWith('.asset') ? `${ASSET}${after}` : FILE;
}

function guidInValue(value: string): string | undefined {
  const isMeta = value[0] === FILE_META || value[0] === FOLDER_META;
  return isMeta && value.length > 1 ? value.slice(1) : undefined;
}

interface TreeMetadata {
  readonly commit: string;
  readonly prefix: string;
  readonly opaque: readonly string[];
}

/**
 * The project's files in a git tree, with the GUID of each .meta file. It is the cached tree of some commit, plus the
 * changes since that commit.
 */
export class TreeListing {
  /** Submodules and symbolic links: git does not say what is in them. */
  readonly opaque: Set<string>;
  private readonly folders = new Map<string, Map<string, string>>();
  private readonly newFoldersByGuid = new Map<string, string[]>();
  /** Some GUIDs are unknown until their content is fetched, so the listing must not be stored. */
  private lacksLfsContent = false;

  private constructor(
    private readonly repository: Repository,
    private readonly stored: FolderTable<TreeMetadata> | undefined,
  ) {
    this.opaque = new Set(stored?.about.opaque);
  }

  /**
   * The listing of a commit. A commit never changes, so the cache cannot be wrong about the commit that it was made
   * for.
   */
  static of(repository: Repository, commit: string): TreeListing {
    const { root, prefix } = repository;
    let stored = FolderTable.read<TreeMetadata>(root, CACHE_NAME);
    if (stored?.about.prefix !== prefix) stored = undefined;
    if (stored && stored.about.commit !== commit && !repository.has(stored.about.commit)) stored = undefined;
    const listing = new TreeListing(repository, stored);
    const storedCommit = stored?.about.commit;
    const diffs =
      storedCommit === commit ? [] : committedDiff(repository, storedCommit ?? repository.emptyTree(), commit);
    listing.change(diffs);
    if (listing.lacksLfsContent) return listing;
    const shouldStore = stored ? diffs.length > MAX_CHANGES_SINCE_CACHE : isWorthCaching(listing.newFoldersByGuid.size);
    if (shouldStore) listing.store(commit);
    return listing;
  }

  /** The value of each name in the folder. */
  itemsOf(folder: string): Map<string, string> {
    return getOrCreate(this.folders, folder, () => {
      const fields = this.stored?.textOf(folder)?.split('\0') ?? [];
      const items = new Map<string, string>();
      for (let i = 0; i + 1 < fields.length; i += 2) items.set(fields[i] as string, fields[i + 1] as string);
      return items;
    });
  }

  hasFile(file: string): boolean {
    return (this.itemsOf(parentOf(file)).get(fileNameOf(file)) ?? FOLDER) !== FOLDER;
  }

  /** The blob id of an .asset file. The ids of other files are not kept. */
  blobOf(file: string): string | undefined {
    const value = this.itemsOf(parentOf(file)).get(fileNameOf(file));
    return value?.[0] === ASSET ? value.slice(1) : undefined;
  }

  /** Every folder that has the GUID, and perhaps some that do not. */
  foldersWith(guid: string): string[] {
    return [...(this.stored?.foldersWith(guid) ?? []), ...(this.newFoldersByGuid.get(guid) ?? [])];
  }

  change(diffs: readonly FileDiff[]): void {
    const isMeta = ({ file, opaque }: FileDiff): boolean =>
      !opaque && file.endsWith(META) && /^(?:Assets|Packages)\//.test(file);
    const metas = new Map<string, string>();
    const metaBlobs = diffs.flatMap((diff) => (diff.after && isMeta(diff) ? { id: diff.after, file: diff.file } : []));
    const unreadable = forEachContent(this.repository, metaBlobs, (id, bytes) =>
      metas.set(id, (isFolderMeta(bytes) ? FOLDER_META : FILE_META) + (metaGuid(bytes) ?? '')),
    );
    if (unreadable.length > 0) this.lacksLfsContent = true;

    // Removals come first, because a file may be replaced by a folder of the same name.
    for (const { file, after } of diffs) if (!after) this.remove(file);
    for (const diff of diffs) {
      const { file, after, opaque } = diff;
      if (!after) continue;
      const meta = isMeta(diff) ? metas.get(after) : undefined;
      this.add(file, listedValue(diff, meta));
      if (opaque) this.opaque.add(file);
      else this.opaque.delete(file);
      if (meta) pushTo(this.newFoldersByGuid, meta.slice(1), parentOf(file));
    }
  }

  private add(file: string, value: string): void {
    const folder = parentOf(file);
    const items = this.itemsOf(folder);
    if (items.size === 0 && folder !== '') this.add(folder, FOLDER);
    items.set(fileNameOf(file), value);
  }

  private remove(file: string): void {
    const folder = parentOf(file);
    const items = this.itemsOf(folder);
    items.delete(fileNameOf(file));
    this.opaque.delete(file);
    if (items.size === 0 && folder !== '') this.remove(folder);
  }

  private store(commit: string): void {
    const files = new Set([...(this.stored?.files ?? []), ...this.folders.keys()]);
    const records = [...files].flatMap((file) => {
      const items = this.itemsOf(file);
      const guids = [...items.values()].flatMap((value) => guidInValue(value) ?? []);
      return items.size === 0
        ? []
        : { file, text: [...items].flat().join('\0'), guidHashes: guids.map((guid) => hashOf(guid)) };
    });
    const { root, prefix } = this.repository;
    FolderTable.write<TreeMetadata>(root, CACHE_NAME, { commit, prefix, opaque: [...this.opaque] }, records);
  }
}
