import { type Stats, statSync } from 'node:fs';
import { identityOf } from '../../../io/disk/freshness-check.js';
import type { DiskAssets } from '../../../io/disk/scanner.js';
import type { ChangedPaths } from './changed-paths.js';

const AFTER_EVENT_MS = 2000;
const IDLE_MS = 60_000;
/** Some file systems round modification times to two seconds. */
const TIME_RESOLUTION_MS = 2000;

/**
 * Finds the changes that no event reported, from modification times. @parcel/watcher silently drops the events that
 * arrive while it is delivering others. So we poll shortly after each event, and once a minute in any case.
 */
export class MtimePoller {
  private lastPollAt = Date.now();
  private nextPollAt = this.lastPollAt + IDLE_MS;
  /** The identity of each folder at the last poll. It changes when the folder is replaced. */
  private identities = new Map<string, string>();

  constructor(
    private readonly disk: DiskAssets,
    private readonly changedPaths: ChangedPaths,
  ) {}

  get shouldPoll(): boolean {
    return Date.now() >= this.nextPollAt;
  }

  noteEvent(): void {
    this.nextPollAt = Math.min(this.nextPollAt, Date.now() + AFTER_EVENT_MS);
  }

  /** Notes the folders, and those of `files`, that may have changed since the last poll. Returns true if it found any. */
  poll(files: readonly string[]): boolean {
    const since = this.lastPollAt - TIME_RESOLUTION_MS;
    this.lastPollAt = Date.now();
    this.nextPollAt = this.lastPollAt + IDLE_MS;
    const isRecent = (stats?: Stats): boolean => !!stats && Math.max(stats.mtimeMs, stats.ctimeMs) >= since;
    const pathsToRescan = files.filter((file) => isRecent(this.statsOf(file)));
    if (this.packagesDiffer()) pathsToRescan.push('Packages');
    const foldersToList: string[] = [];
    const earlierIdentities = this.identities;
    this.identities = new Map();
    for (const folder of this.disk.index.folders()) {
      const stats = this.statsOf(folder);
      if (!stats) continue;
      const identity = identityOf(stats);
      this.identities.set(folder, identity);
      if (!isRecent(stats)) continue;
      // When a folder is moved into the place of another, its subfolders keep their old times. So we scan all of it.
      const isSameFolder = identity === earlierIdentities.get(folder);
      if (isSameFolder) foldersToList.push(folder);
      else pathsToRescan.push(folder);
    }
    for (const folder of foldersToList) this.changedPaths.addFolder(folder);
    for (const path of pathsToRescan) this.changedPaths.addFile(path);
    return foldersToList.length > 0 || pathsToRescan.length > 0;
  }

  private statsOf(file: string): Stats | undefined {
    try {
      return statSync(`${this.disk.root}/${file}`);
    } catch {
      // A deletion changes the time of the parent folder, so we notice it there.
      return undefined;
    }
  }

  private packagesDiffer(): boolean {
    try {
      return this.disk.hasOtherRoots();
    } catch {
      // The next pass gets the same error, and reports it.
      return true;
    }
  }
}
