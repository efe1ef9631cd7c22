import { type Stats, statSync } from 'node:fs';
import { identityOf } from '../../io/disk/audit.js';
import type { DiskAssets } from '../../io/disk/scanner.js';
import type { Hints } from './hints.js';

const AFTER_EVENT_MS = 2000;
const IDLE_MS = 60_000;
/** Some disks round their times to this. */
const SLACK_MS = 2000;

/**
 * Finds changes that no event told of, by their times. @parcel/watcher drops, without a word, the events that come
 * while it hands over others. So a round follows each event, and now and then one goes out unasked.
 */
export class MtimePoller {
  private lastRound = Date.now();
  private nextRound = this.lastRound + IDLE_MS;
  /** Of each folder, at the last round. */
  private identities = new Map<string, string>();

  constructor(
    private readonly disk: DiskAssets,
    private readonly hints: Hints,
  ) {}

  get isDue(): boolean {
    return Date.now() >= this.nextRound;
  }

  noteEvent(): void {
    this.nextRound = Math.min(this.nextRound, Date.now() + AFTER_EVENT_MS);
  }

  /** Hints at the folders, and at those of `files`, that may have changed since the last round. Gives whether any has. */
  round(files: readonly string[]): boolean {
    const since = this.lastRound - SLACK_MS;
    this.lastRound = Date.now();
    this.nextRound = this.lastRound + IDLE_MS;
    const isRecent = (stats?: Stats): boolean => !!stats && Math.max(stats.mtimeMs, stats.ctimeMs) >= since;
    const named = files.filter((file) => isRecent(this.statsOf(file)));
    if (this.packagesDiffer()) named.push('Packages');
    const changed: string[] = [];
    const before = this.identities;
    this.identities = new Map();
    for (const folder of this.disk.index.folders()) {
      const stats = this.statsOf(folder);
      if (!stats) continue;
      const identity = identityOf(stats);
      const known = before.get(folder);
      this.identities.set(folder, identity);
      // A tree that took another's place keeps the old times of its subfolders, so all of it needs a look.
      if (isRecent(stats)) (identity === known ? changed : named).push(folder);
    }
    for (const folder of changed) this.hints.addFolder(folder);
    for (const file of named) this.hints.add(file);
    return changed.length + named.length > 0;
  }

  private statsOf(file: string): Stats | undefined {
    try {
      return statSync(`${this.disk.root}/${file}`);
    } catch {
      // What is gone has changed its parent.
      return undefined;
    }
  }

  private packagesDiffer(): boolean {
    try {
      return this.disk.hasOtherRoots();
    } catch {
      // The next pass meets the same fault, and reports it.
      return true;
    }
  }
}
