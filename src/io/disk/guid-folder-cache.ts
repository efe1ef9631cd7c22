import { statSync, utimesSync } from 'node:fs';
import type { Worker } from 'node:worker_threads';
import { getOrCreate, pushTo } from '../../pure/base/collections.js';
import { hashOf } from '../../pure/base/hash-index.js';
import { AssetIndex } from '../../pure/snapshot/asset-index.js';
import type { FolderItem } from '../../pure/snapshot/folder-items.js';
import { isPluginFolder } from '../../pure/unity/asset-paths.js';
import { type FreshnessCheck, finishFreshnessCheck, identityOf } from './freshness-check.js';
import { hasCache, isWorthCaching, prepareCacheFolder } from './cache-file.js';
import { pathPrefixFor } from './disk-source.js';
import { type FolderRecord, FolderTable } from './folder-table.js';
import { listFolder, readItems, type Walk } from './list-folders.js';
import { diskRoots } from './scanner.js';
import { startThreads } from './threads.js';

/** The name of the cache file. Released versions use the same name. */
const CACHE_NAME = 'survey-1';
/** How far a file's times may be off from our clock. */
const CLOCK_TOLERANCE_MS = 2000;
/** If a larger share of the folders has changed, a full scan that renews the cache is faster. */
const MAX_CHANGED_SHARE = 0.03;

interface ScanMetadata {
  /** No file with an earlier change time has changed since the scan. */
  readonly since: number;
  readonly device: number;
}

/** The cache cannot be used. The caller must scan the whole project. */
export class GuidFolderCacheOutdated extends Error {}

/**
 * The device that holds the cache folder, if its change times can be trusted. FAT has no change times, and a file
 * server has a different clock.
 */
function trustedDevice(root: string): number | undefined {
  const probe = prepareCacheFolder(root);
  utimesSync(probe, new Date(2000, 0), new Date(2000, 0));
  const { ctimeMs, dev } = statSync(probe);
  return Math.abs(ctimeMs - Date.now()) < CLOCK_TOLERANCE_MS / 2 ? dev : undefined;
}

/** Stores the folder of each GUID. `started` is the time at which the full scan began. */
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
    if (device !== undefined)
      FolderTable.write<ScanMetadata>(root, CACHE_NAME, { since: started - CLOCK_TOLERANCE_MS, device }, records);
  } catch {
    // Without the cache, the next run is slower but still correct.
  }
}

/**
 * Lets a run on part of a large project read only that part, and still see a copy of one of its GUIDs elsewhere. An
 * earlier scan says which folders to read for a GUID, while other threads check that nothing has changed since.
 */
export class GuidFolderCache {
  private readonly listings = new Map<string, readonly FolderItem[] | undefined>();
  /** For each GUID, the folders that have it now but did not when the cache was written. */
  private readonly newFoldersByGuid = new Map<string, string[]>();
  private readonly freshnessCheck: FreshnessCheck;
  private readonly roots;

  private constructor(
    private readonly root: string,
    private readonly table: FolderTable<ScanMetadata>,
    workers: readonly Worker[],
  ) {
    const { texts, textEnds, about } = table;
    const memory = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (1 + textEnds.length)));
    this.freshnessCheck = { prefix: pathPrefixFor(root), ...about, texts, textEnds, memory };
    for (const worker of workers) worker.postMessage(this.freshnessCheck);
    this.roots = diskRoots(root);
  }

  static open(root: string): GuidFolderCache | undefined {
    if (!hasCache(root, CACHE_NAME)) return undefined;
    // The threads are started first, so that they get ready while the table is read.
    const workers = startThreads(new URL('./freshness-worker.js', import.meta.url));
    const table = FolderTable.read<ScanMetadata>(root, CACHE_NAME);
    if (table && table.about.since < Date.now()) return new GuidFolderCache(root, table, workers);
    for (const worker of workers) void worker.terminate();
    return undefined;
  }

  /**
   * An index that reads folders from the disk when they are needed. Until `confirm` has run, a search by GUID may miss
   * an asset.
   */
  index(): AssetIndex {
    return AssetIndex.onDemand(this.roots, {
      listing: (file) => this.list(file),
      foldersWith: (guid) => [...this.table.foldersWith(guid), ...(this.newFoldersByGuid.get(guid) ?? [])],
    });
  }

  /**
   * Reads the folders that have changed, after which the index is exact. Returns false if the index gave a wrong answer
   * before.
   */
  confirm(index: AssetIndex): boolean {
    const isNew = (file: string): boolean => this.table.textOf(file) === undefined;
    // The first `textOf` builds a map. Doing that here uses the time while the other threads still check folders.
    const newRoots = this.roots.map(({ file }) => file).filter(isNew);
    const states = finishFreshnessCheck(this.freshnessCheck);
    if (states.includes('replaced')) throw new GuidFolderCacheOutdated('A tree has taken the place of another.');
    const changed = this.table.files.filter((_, i) => states[i] === 'changed');
    const unread = changed.filter((file) => !this.listings.has(file));
    if (unread.length > MAX_CHANGED_SHARE * this.table.files.length)
      throw new GuidFolderCacheOutdated('Much has changed.');
    const pending = [...changed, ...newRoots];
    let confirmed = true;
    for (const folder of pending) {
      for (const { name, kind, guid } of this.list(folder) ?? []) {
        if (kind === 'leftover') throw new GuidFolderCacheOutdated('A killed run left files behind.');
        if (kind === 'folder' && isNew(`${folder}/${name}`)) pending.push(`${folder}/${name}`);
        if (!guid || this.table.foldersWith(guid).includes(folder)) continue;
        pushTo(this.newFoldersByGuid, guid, folder);
        if (index.lookUpAgain(guid)) confirmed = false;
      }
    }
    return confirmed;
  }

  private list(file: string): readonly FolderItem[] | undefined {
    if (isPluginFolder(file) && !this.roots.some((root) => root.file === file)) return undefined;
    return getOrCreate(this.listings, file, () => {
      const contents = listFolder(this.root, file);
      // The path under which a linked folder is listed depends on all other links, so only a full scan can tell it.
      if (contents?.links.size) throw new GuidFolderCacheOutdated('A folder is linked.');
      return contents && readItems(this.root, file, contents);
    });
  }
}
