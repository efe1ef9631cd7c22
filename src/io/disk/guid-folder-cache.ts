import { statSync, utimesSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import { getOrCreate, pushTo } from '../../pure/base/collections.js';
import { hashOf } from '../../pure/base/hash-index.js';
import { AssetIndex, type FolderItem } from '../../pure/snapshot/asset-index.js';
import type { FileSource } from '../../pure/snapshot/project-files.js';
import { isPluginFolder } from '../../pure/unity/asset-paths.js';
import { type FreshnessCheck, finishAudit, identityOf } from './audit.js';
import { hasCache, isWorthCaching, prepareCacheFolder } from './cache-file.js';
import { diskSource, prefixOf } from './disk-source.js';
import { type FolderRecord, FolderTable } from './folder-table.js';
import { listFolder, readItems, type Walk } from './list-folders.js';
import { diskRoots } from './scanner.js';
import { startThreads } from './threads.js';

const CACHE = 'survey-1';
/** How far a file's times may be off from our clock. */
const SLACK_MS = 2000;
/** With more folders than this to read again at each run, a new survey pays. */
const TOLERATED_SHARE = 0.03;

interface About {
  /** No file with an earlier change time has changed since the scan. */
  readonly since: number;
  readonly device: number;
}

/** The survey no longer helps. Only a full scan gives the answer. */
export class GuidFolderCacheOutdated extends Error {}

/** The device of the cache folder, if it keeps true change times by our clock. FAT has none; a server has its own clock. */
function trustedDevice(root: string): number | undefined {
  const probe = prepareCacheFolder(root);
  utimesSync(probe, new Date(2000, 0), new Date(2000, 0));
  const { ctimeMs, dev } = statSync(probe);
  return Math.abs(ctimeMs - Date.now()) < SLACK_MS / 2 ? dev : undefined;
}

/** Stores where a full scan, begun at `started`, found each GUID. */
export function saveGuidFolderCache(root: string, { folders, links }: Walk, started: number): void {
  if (links.size > 0) return;
  try {
    const records: FolderRecord[] = [];
    let size = 0;
    for (const [file, itemsOf] of folders) {
      const items = itemsOf();
      if (items.some(({ kind }) => kind === 'leftover')) return;
      // A folder that is moved into another's place gets a new change time, but its subfolders do not.
      const identity = items.some(({ kind }) => kind === 'folder') ? identityOf(statSync(`${root}/${file}`)) : '';
      const names = [identity, file];
      const hashes = [];
      for (const { meta, guid } of items) {
        if (meta !== undefined) names.push(meta);
        if (guid) hashes.push(hashOf(guid));
      }
      records.push({ file, text: names.join('\0'), guidHashes: hashes });
      size += items.length;
    }
    const device = isWorthCaching(size) ? trustedDevice(root) : undefined;
    if (device !== undefined) FolderTable.write<About>(root, CACHE, { since: started - SLACK_MS, device }, records);
  } catch {
    // The next run is only slower.
  }
}

/**
 * Lets a run on part of a large project read only that part, and still see a copy of one of its GUIDs elsewhere. An
 * earlier scan says which folders to read for a GUID, while other threads check that nothing has changed since.
 */
export class GuidFolderCache {
  private readonly listings = new Map<string, readonly FolderItem[] | undefined>();
  private readonly newPlaces = new Map<string, string[]>();
  private readonly audit: FreshnessCheck;
  private readonly roots;

  private constructor(
    private readonly root: string,
    private readonly table: FolderTable<About>,
    helpers: readonly Worker[],
  ) {
    const { texts, textEnds, about } = table;
    const memory = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (1 + textEnds.length)));
    this.audit = { prefix: prefixOf(root), ...about, texts, textEnds, memory };
    for (const helper of helpers) helper.postMessage(this.audit);
    this.roots = diskRoots(root);
  }

  static open(root: string): GuidFolderCache | undefined {
    if (!hasCache(root, CACHE)) return undefined;
    // They start up while the table is read.
    const helpers = startThreads(new URL('./audit-worker.js', import.meta.url));
    const table = FolderTable.read<About>(root, CACHE);
    if (table && table.about.since < Date.now()) return new GuidFolderCache(root, table, helpers);
    for (const helper of helpers) void helper.terminate();
    return undefined;
  }

  /** The disk, with a stamp for each file whose change time can be relied on, and will differ after any change. */
  source(): FileSource {
    const settled = Date.now() - SLACK_MS;
    const stamp = (file: string): string | undefined => {
      try {
        const stats = statSync(`${this.root}/${file}`);
        const reliable = stats.dev === this.table.about.device && stats.ctimeMs < settled;
        return reliable ? `${identityOf(stats)} ${stats.size} ${stats.ctimeMs}` : undefined;
      } catch {
        return undefined;
      }
    };
    return { ...diskSource(this.root), stamp };
  }

  /** What it reads is from the disk. Until `confirm`, it may miss an asset that is looked up by GUID. */
  index(): AssetIndex {
    return AssetIndex.onDemand(this.roots, {
      listing: (file) => this.list(file),
      foldersWith: (guid) => [...this.table.foldersWith(guid), ...(this.newPlaces.get(guid) ?? [])],
    });
  }

  /** Reads the folders that have changed. From then on the index is exact. Gives false if it has given a wrong answer. */
  confirm(index: AssetIndex): boolean {
    const isNew = (file: string): boolean => this.table.textOf(file) === undefined;
    // This indexes the table, which is best done while other threads are still at the audit.
    const newRoots = this.roots.map(({ file }) => file).filter(isNew);
    const verdicts = finishAudit(this.audit);
    if (verdicts.includes('replaced')) throw new GuidFolderCacheOutdated('A tree has taken the place of another.');
    const changed = this.table.files.filter((_, place) => verdicts[place] === 'changed');
    const unread = changed.filter((file) => !this.listings.has(file));
    if (unread.length > TOLERATED_SHARE * this.table.files.length)
      throw new GuidFolderCacheOutdated('Much has changed.');
    const pending = [...changed, ...newRoots];
    let confirmed = true;
    for (const folder of pending) {
      for (const { name, kind, guid } of this.list(folder) ?? []) {
        if (kind === 'leftover') throw new GuidFolderCacheOutdated('A killed run left files behind.');
        if (kind === 'folder' && isNew(`${folder}/${name}`)) pending.push(`${folder}/${name}`);
        if (!guid || this.table.foldersWith(guid).includes(folder)) continue;
        pushTo(this.newPlaces, guid, folder);
        if (index.reconsider(guid)) confirmed = false;
      }
    }
    return confirmed;
  }

  private list(file: string): readonly FolderItem[] | undefined {
    if (isPluginFolder(file) && !this.roots.some((root) => root.file === file)) return undefined;
    return getOrCreate(this.listings, file, () => {
      const contents = listFolder(this.root, file);
      // Which name a linked folder goes by depends on the whole tree.
      if (contents?.links.size) throw new GuidFolderCacheOutdated('A folder is linked.');
      return contents && readItems(this.root, file, contents);
    });
  }
}
