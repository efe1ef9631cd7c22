import { setTimeout as sleep } from 'node:timers/promises';
import { type FSWatcher, realpathSync, statSync, watch } from 'node:fs';
import { join } from 'node:path';
import { isAbsent } from '../../../io/disk/disk-source.js';
import { projectFile } from '../../../io/disk/find-root.js';
import { AddrulesError, errorMessage } from '../../../pure/base/errors.js';
import { isAtOrUnder } from '../../../pure/base/paths.js';
import type { WatchBackend } from '../sources/choose.js';
import { watchLimitError, type Subscription } from '../sources/event-source.js';

export interface WatchListener {
  /** Something may have happened at this file, relative to the project. */
  onChange(file: string): void;
  onError(error: unknown): void;
}

/** The folder's real path and identity. The identity changes when the folder is replaced. */
function identify(path: string): { realPath: string; id: string } | undefined {
  try {
    const realPath = realpathSync.native(path);
    return { realPath, id: `${realPath} ${statSync(realPath).ino}` };
  } catch {
    return undefined;
  }
}

const FIRST_PAUSE_MS = 100;
/** The pause doubles each time that a subscription fails again soon, up to this limit. */
const LONGEST_PAUSE_MS = 60_000;
const CLOSE_TIMEOUT_MS = 1000;

interface WatchedTree {
  readonly id: string;
  subscription?: Subscription;
  /** When to subscribe again. It is set after an error, because the source may then send no more events. */
  renewAt?: number;
}

/** Keeps the event source subscribed to the project's folders, and adds Node's watches where the source misses events. */
export class FolderWatches {
  private readonly trees = new Map<string, WatchedTree>();
  /** This is a field, so that it is not lost when `subscribe` throws halfway. */
  private subscriptionsChanged = false;
  private lastPause = { ms: 0, at: 0 };
  private readonly nodeWatches = new Map<string, FSWatcher>();

  constructor(
    private readonly root: string,
    private readonly backend: WatchBackend,
    private readonly listener: WatchListener,
  ) {}

  /** Whether one of these folders has appeared, gone, been replaced or lost its events since `subscribe`. */
  areOutdated(folders: readonly string[]): boolean {
    return (
      folders.some((folder) => !this.isCurrent(folder)) ||
      [...this.trees.keys()].some((folder) => !folders.includes(folder))
    );
  }

  /**
   * Watches exactly these folders and their subfolders. Sources do not follow links, so list each linked folder too.
   * Returns true if a subscription has changed, in which case events may have been missed.
   */
  async subscribe(folders: readonly string[]): Promise<boolean> {
    for (const [folder, { subscription }] of this.trees) {
      if (folders.includes(folder) && this.isCurrent(folder)) continue;
      this.trees.delete(folder);
      this.subscriptionsChanged = true;
      // A source that has crashed may never finish closing.
      await Promise.race([
        subscription?.close().catch(() => undefined),
        sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false }),
      ]);
    }
    for (const folder of folders) {
      const found = this.trees.has(folder) ? undefined : identify(join(this.root, folder));
      if (!found) continue;
      const tree: WatchedTree = { id: found.id };
      const onChange = (path: string): void =>
        this.listener.onChange([folder, projectFile(found.realPath, path)].filter(Boolean).join('/'));
      const onError = (error: unknown): void => {
        // At the system's limit, a new subscription would fail too.
        if (!watchLimitError(error)) tree.renewAt ??= Date.now() + this.nextPause();
        this.listener.onError(error);
      };
      const source = this.usesOnlyNodeWatches(folder) ? undefined : this.backend.source;
      tree.subscription = await source?.(found.realPath, { onChange, onError }).catch((error: unknown) => {
        throw (
          watchLimitError(error) ??
          new AddrulesError(
            `cannot be watched (${errorMessage(error)}). Run "addrules watch --poll" to check for changes at intervals instead.`,
            { file: folder },
          )
        );
      });
      this.trees.set(folder, tree);
      this.subscriptionsChanged = true;
    }
    const changed = this.subscriptionsChanged;
    this.subscriptionsChanged = false;
    return changed;
  }

  private isCurrent(folder: string): boolean {
    const tree = this.trees.get(folder);
    return identify(join(this.root, folder))?.id === tree?.id && Date.now() < (tree?.renewAt ?? Infinity);
  }

  private nextPause(): number {
    const { ms, at } = this.lastPause;
    const failedAgainSoon = Date.now() - at < ms + Math.min(LONGEST_PAUSE_MS, 10 * ms);
    this.lastPause = { ms: failedAgainSoon ? Math.min(2 * ms, LONGEST_PAUSE_MS) : FIRST_PAUSE_MS, at: Date.now() };
    return this.lastPause.ms;
  }

  /** Call it before a scan lists the folder, so that no later change is missed. */
  beforeScanOf(folder: string): void {
    if (this.usesOnlyNodeWatches(folder)) this.addNodeWatches([folder]);
  }

  /** Returns true if it added watches. The caller must then list these folders again, to find earlier changes. */
  addNodeWatches(folders: readonly string[]): boolean {
    if (this.backend.nodeWatches === 'none') return false;
    for (const folder of folders) {
      const earlierWatcher = this.nodeWatches.get(folder);
      try {
        const watcher = watch(join(this.root, folder), (_, name) =>
          this.listener.onChange(name ? `${folder}/${name}` : folder),
        );
        this.nodeWatches.set(folder, watcher.on('error', this.listener.onError));
        // We close the earlier watch last, so that no event is lost between the two.
        earlierWatcher?.close();
      } catch (error) {
        if (isAbsent(error)) continue;
        this.listener.onError(error);
        break;
      }
    }
    return folders.length > 0;
  }

  private usesOnlyNodeWatches(folder: string): boolean {
    return this.backend.nodeWatches === 'assets' && isAtOrUnder(folder, 'Assets');
  }

  removeNodeWatches(folders: Iterable<string>): void {
    for (const folder of folders) {
      this.nodeWatches.get(folder)?.close();
      this.nodeWatches.delete(folder);
    }
  }

  async close(): Promise<void> {
    this.removeNodeWatches([...this.nodeWatches.keys()]);
    await this.subscribe([]);
  }
}
