import { getOrCreate, pushTo } from '../../pure/base/collections.js';
import { hashOf } from '../../pure/base/hash-index.js';
import { fileNameOf, parentOf } from '../../pure/base/paths.js';
import { isFolderMeta, META, metaGuid } from '../../pure/unity/meta.js';
import { isWorthCaching } from '../disk/cache-file.js';
import { FolderTable } from '../disk/folder-table.js';
import { forEachContent } from './blobs.js';
import { committedDiff, type FileDiff } from './changed-files.js';
import type { Repository } from './repository.js';

const CACHE = 'git-tree-3';
/** Catching up with this many files at each run costs less than writing the cache. */
const TOLERATED_LAG = 500;

// What a name stands for. For a .meta file the GUID follows, and for an .asset file its blob's id.
export const [FILE, FOLDER, OPAQUE, FILE_META, FOLDER_META, ASSET] = ['', '/', '@', 'm', 'd', 'a'];

interface About {
  readonly commit: string;
  readonly prefix: string;
  readonly opaque: readonly string[];
}

/** The project's files in a git tree, with the GUID of each .meta file. It is a stored tree, and the changes since. */
export class TreeListing {
  /** Submodules and symbolic links: git does not say what is in them. */
  readonly opaque: Set<string>;
  private readonly folders = new Map<string, Map<string, string>>();
  private readonly newPlaces = new Map<string, string[]>();
  /** Some GUIDs are unknown until their content is fetched, so the listing must not be stored. */
  private lacksLfsContent = false;

  private constructor(
    private readonly repository: Repository,
    private readonly stored: FolderTable<About> | undefined,
  ) {
    this.opaque = new Set(stored?.about.opaque);
  }

  /** A commit never changes, so what the cache says of one cannot be stale. */
  static of(repository: Repository, commit: string): TreeListing {
    const { root, prefix } = repository;
    let stored = FolderTable.read<About>(root, CACHE);
    if (stored?.about.prefix !== prefix) stored = undefined;
    if (stored && stored.about.commit !== commit && !repository.has(stored.about.commit)) stored = undefined;
    const listing = new TreeListing(repository, stored);
    const diffs =
      stored?.about.commit === commit
        ? []
        : committedDiff(repository, stored?.about.commit ?? repository.emptyTree(), commit);
    listing.change(diffs);
    if (listing.lacksLfsContent) return listing;
    if (stored ? diffs.length > TOLERATED_LAG : isWorthCaching(listing.newPlaces.size)) listing.store(commit);
    return listing;
  }

  /** What each name in the folder stands for. */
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

  /** Only .asset files' ids are kept. */
  blobOf(file: string): string | undefined {
    const value = this.itemsOf(parentOf(file)).get(fileNameOf(file));
    return value?.[0] === ASSET ? value.slice(1) : undefined;
  }

  /** Every folder that has the GUID, and perhaps some that do not. */
  foldersWith(guid: string): string[] {
    return [...(this.stored?.foldersWith(guid) ?? []), ...(this.newPlaces.get(guid) ?? [])];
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

    // Removals go first, since a file may give way to a folder of its name.
    for (const { file, after } of diffs) if (!after) this.remove(file);
    for (const diff of diffs) {
      const { file, after, opaque } = diff;
      if (!after) continue;
      const meta = isMeta(diff) ? metas.get(after) : undefined;
      this.add(file, opaque ? OPAQUE : (meta ?? (file.endsWith('.asset') ? ASSET + after : FILE)));
      if (opaque) this.opaque.add(file);
      else this.opaque.delete(file);
      if (meta) pushTo(this.newPlaces, meta.slice(1), parentOf(file));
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
      const guids = [...items.values()].flatMap((value) => (value[0] !== ASSET && value.slice(1)) || []);
      return items.size === 0
        ? []
        : { file, text: [...items].flat().join('\0'), guidHashes: guids.map((guid) => hashOf(guid)) };
    });
    const { root, prefix } = this.repository;
    FolderTable.write<About>(root, CACHE, { commit, prefix, opaque: [...this.opaque] }, records);
  }
}
