import { type FSWatcher, realpathSync, statSync, watch } from 'node:fs';
import { join } from 'node:path';
import { isAbsent } from '../../io/disk/disk-source.js';
import { projectFile } from '../../io/disk/find-root.js';
import { AddrulesError, errorMessage } from '../../pure/base/errors.js';
import { type EventSource, limitError, type Subscription } from './sources/event-source.js';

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

/** Keeps the event source on the project's trees, and covers what it misses. */
export class FolderWatches {
  private readonly trees = new Map<string, { id: string; subscription: Subscription }>();
  private readonly singles = new Map<string, FSWatcher>();

  constructor(
    private readonly root: string,
    private readonly source: EventSource,
    private readonly listener: WatchListener,
    private readonly polls: boolean,
  ) {}

  /** Whether one of these folders has appeared, gone or been replaced since `follow`. */
  isBehind(folders: readonly string[]): boolean {
    const moved = (folder: string): boolean => identify(join(this.root, folder))?.id !== this.trees.get(folder)?.id;
    return folders.some(moved) || [...this.trees.keys()].some((folder) => !folders.includes(folder));
  }

  /** Watches these folders with all beneath them. Sources do not follow links, so each linked folder is one of them. */
  async follow(folders: readonly string[]): Promise<void> {
    for (const [folder, { id, subscription }] of this.trees) {
      if (folders.includes(folder) && identify(join(this.root, folder))?.id === id) continue;
      this.trees.delete(folder);
      await subscription.close().catch(() => undefined);
    }
    for (const folder of folders) {
      const found = this.trees.has(folder) ? undefined : identify(join(this.root, folder));
      if (!found) continue;
      const hint = (path: string): void =>
        this.listener.hint([folder, projectFile(found.real, path)].filter(Boolean).join('/'));
      const subscription = await this.source(found.real, { hint, trouble: this.listener.trouble }).catch(
        (error: unknown) => {
          throw (
            limitError(error) ??
            new AddrulesError(`cannot be watched (${errorMessage(error)}). Try --poll.`, { file: folder })
          );
        },
      );
      this.trees.set(folder, { id: found.id, subscription });
    }
  }

  /**
   * Linux watches folder by folder, and a source can miss the subfolders of one that was just made or moved in. So new
   * folders get watches of our own. Gives true if any did: what happened in them before that has to be looked for.
   */
  cover(folders: readonly string[]): boolean {
    if (process.platform !== 'linux' || this.polls) return false;
    this.uncover(folders);
    for (const folder of folders) {
      try {
        const watcher = watch(join(this.root, folder), (_, name) =>
          this.listener.hint(name ? `${folder}/${name}` : folder),
        );
        this.singles.set(folder, watcher.on('error', this.listener.trouble));
      } catch (error) {
        if (isAbsent(error)) continue;
        this.listener.trouble(error);
        break;
      }
    }
    return folders.length > 0;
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
