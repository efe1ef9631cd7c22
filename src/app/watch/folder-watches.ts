import { setTimeout as sleep } from 'node:timers/promises';
import { type FSWatcher, realpathSync, statSync, watch } from 'node:fs';
import { join } from 'node:path';
import { isAbsent } from '../../io/disk/disk-source.js';
import { projectFile } from '../../io/disk/find-root.js';
import { AddrulesError, errorMessage } from '../../pure/base/errors.js';
import { isAtOrUnder } from '../../pure/base/paths.js';
import { type EventSource, limitError, type OwnWatches, type Subscription } from './sources/event-source.js';

export interface WatchListener {
  /** Something may have happened at this file, relative to the project. */
  hint(file: string): void;
  trouble(error: unknown): void;
}

/** The folder's real path and identity. The identity changes when the folder is replaced. */
function identify(path: string): { real: string; id: string } | undefined {
  try {
    const real = realpathSync.native(path);
    return { real, id: `${real} ${statSync(real).ino}` };
  } catch {
    return undefined;
  }
}

const FIRST_PAUSE_MS = 100;
/** A source that keeps failing is tried this often. One that has lasted as long starts afresh. */
const LONGEST_PAUSE_MS = 60_000;
const CLOSING_MS = 1000;

interface Tree {
  readonly id: string;
  subscription?: Subscription;
  /** Set once the source has reported an error, after which it may send nothing more. */
  renewAt?: number;
}

/** Keeps the event source on the project's trees, and covers what it misses. */
export class FolderWatches {
  private readonly trees = new Map<string, Tree>();
  /** It outlasts a `follow` that fails halfway. */
  private changed = false;
  private lastPause = { ms: 0, at: 0 };
  private readonly singles = new Map<string, FSWatcher>();

  constructor(
    private readonly root: string,
    private readonly source: EventSource,
    private readonly listener: WatchListener,
    private readonly own: OwnWatches,
  ) {}

  /** Whether one of these folders has appeared, gone, been replaced or lost its events since `follow`. */
  isBehind(folders: readonly string[]): boolean {
    return (
      folders.some((folder) => !this.isCurrent(folder)) ||
      [...this.trees.keys()].some((folder) => !folders.includes(folder))
    );
  }

  /**
   * Watches these folders with all beneath them. Sources do not follow links, so each linked folder is one of them.
   * Gives true if any watch has changed, and events may have been missed.
   */
  async follow(folders: readonly string[]): Promise<boolean> {
    for (const [folder, { subscription }] of this.trees) {
      if (folders.includes(folder) && this.isCurrent(folder)) continue;
      this.trees.delete(folder);
      this.changed = true;
      // A source that has died may never answer.
      await Promise.race([subscription?.close().catch(() => undefined), sleep(CLOSING_MS, undefined, { ref: false })]);
    }
    for (const folder of folders) {
      const found = this.trees.has(folder) ? undefined : identify(join(this.root, folder));
      if (!found) continue;
      const tree: Tree = { id: found.id };
      const hint = (path: string): void =>
        this.listener.hint([folder, projectFile(found.real, path)].filter(Boolean).join('/'));
      const trouble = (error: unknown): void => {
        // At the system's limit, a new subscription would get no further.
        if (!limitError(error)) tree.renewAt ??= Date.now() + this.nextPause();
        this.listener.trouble(error);
      };
      const source = this.isOwn(folder) ? undefined : this.source;
      tree.subscription = await source?.(found.real, { hint, trouble }).catch((error: unknown) => {
        throw (
          limitError(error) ??
          new AddrulesError(`cannot be watched (${errorMessage(error)}). Try --poll.`, { file: folder })
        );
      });
      this.trees.set(folder, tree);
      this.changed = true;
    }
    const { changed } = this;
    this.changed = false;
    return changed;
  }

  private isCurrent(folder: string): boolean {
    const tree = this.trees.get(folder);
    return identify(join(this.root, folder))?.id === tree?.id && Date.now() < (tree?.renewAt ?? Infinity);
  }

  private nextPause(): number {
    const { ms, at } = this.lastPause;
    const again = Date.now() - at < ms + Math.min(LONGEST_PAUSE_MS, 10 * ms);
    this.lastPause = { ms: again ? Math.min(2 * ms, LONGEST_PAUSE_MS) : FIRST_PAUSE_MS, at: Date.now() };
    return this.lastPause.ms;
  }

  /** For a folder that a scan is about to list. */
  coverScanned(folder: string): void {
    if (this.isOwn(folder)) this.cover([folder]);
  }

  /** Gives new folders watches of our own, and says if it did: what happened in them before has to be looked for. */
  cover(folders: readonly string[]): boolean {
    if (this.own === 'none') return false;
    for (const folder of folders) {
      const old = this.singles.get(folder);
      try {
        const watcher = watch(join(this.root, folder), (_, name) =>
          this.listener.hint(name ? `${folder}/${name}` : folder),
        );
        this.singles.set(folder, watcher.on('error', this.listener.trouble));
        // Only now, so that no event falls in between.
        old?.close();
      } catch (error) {
        if (isAbsent(error)) continue;
        this.listener.trouble(error);
        break;
      }
    }
    return folders.length > 0;
  }

  private isOwn(folder: string): boolean {
    return this.own === 'assets' && isAtOrUnder(folder, 'Assets');
  }

  uncover(folders: Iterable<string>): void {
    for (const folder of folders) {
      this.singles.get(folder)?.close();
      this.singles.delete(folder);
    }
  }

  async close(): Promise<void> {
    this.uncover([...this.singles.keys()]);
    await this.follow([]);
  }
}
