import { DiskAssets } from '../../../io/disk/scanner.js';
import { errorMessage } from '../../../pure/base/errors.js';
import type { Asset, AssetChanges } from '../../../pure/snapshot/asset.js';
import type { WatchBackend } from '../sources/choose.js';
import { watchLimitError } from '../sources/event-source.js';
import { ChangedPaths } from './changed-paths.js';
import { FolderWatches } from './folder-watches.js';
import { MtimePoller } from './mtime-poller.js';

export interface LiveListener {
  /** Something may have changed on disk. Call `update` soon. */
  onUpdateNeeded(): void;
  /** A problem that the user has to fix. Watching goes on. */
  onError(message: string): void;
  /** Information for the user. It needs no action. */
  onNotice(message: string): void;
}

/** `namedFiles` are the files that events named. It is undefined if any file may have changed. */
export type FileChangeHandler = (changes: AssetChanges, namedFiles: ReadonlySet<string> | undefined) => void;

function foldersAmong(assets: readonly Asset[]): string[] {
  return assets.filter(({ folder }) => folder).map(({ file }) => file);
}

/** Keeps the asset index in step with the disk, from file events. */
export class LiveIndex {
  readonly disk: DiskAssets;
  private readonly changedPaths: ChangedPaths;
  private readonly watches: FolderWatches;
  private readonly mtimePoller: MtimePoller;
  private readonly reportedMessages = new Set<string>();
  private hasScanned = false;

  constructor(
    root: string,
    backend: WatchBackend,
    private readonly listener: LiveListener,
    private readonly onFilesChanged: FileChangeHandler,
  ) {
    this.disk = new DiskAssets(root, (folder) => this.watches.beforeScanOf(folder));
    this.changedPaths = new ChangedPaths(this.disk);
    this.mtimePoller = new MtimePoller(this.disk, this.changedPaths);
    this.watches = new FolderWatches(root, backend, {
      onChange: (file) => this.recheck(file),
      onError: (error) => this.handleWatchError(error),
    });
  }

  /** Whether a watched folder has appeared, gone or been replaced. No event reports that, so the caller polls. */
  get watchesAreOutdated(): boolean {
    return this.watches.areOutdated(this.foldersToWatch());
  }

  /** Makes the next `update` look at this file, as if an event had named it. */
  recheck(file: string): void {
    this.changedPaths.addFile(file);
    this.mtimePoller.noteEvent();
    this.listener.onUpdateNeeded();
  }

  /** Looks for changes whose events were lost, in every folder and in these files. It is cheap to call often. */
  pollModifiedTimes(filesToCheck: () => readonly string[]): void {
    if (this.mtimePoller.shouldPoll && this.mtimePoller.poll(filesToCheck())) this.listener.onUpdateNeeded();
  }

  /** Brings the index up to date. The first call scans the whole project. */
  async update(): Promise<void> {
    // We subscribe before we read the disk, so that no change falls between the two. Reading may find a new linked
    // folder, which then needs a subscription too.
    do {
      const mayHaveMissedEvents = await this.watches.subscribe(this.foldersToWatch());
      if (mayHaveMissedEvents) this.changedPaths.addEverything();
      if (this.hasScanned) this.readChangedPaths();
      else this.scanFirstTime();
    } while (this.watchesAreOutdated);
  }

  close(): Promise<void> {
    return this.watches.close();
  }

  private foldersToWatch(): string[] {
    const packages = this.disk.index.roots.flatMap(({ file, reached }) => (reached ? file : []));
    const linkedFolders = [...this.disk.links].flatMap(([link, followed]) => (followed ? link : []));
    return ['Assets', 'Packages', ...packages, ...linkedFolders];
  }

  private scanFirstTime(): void {
    this.changedPaths.addEverything();
    this.changedPaths.updateIndex();
    this.hasScanned = true;
  }

  private readChangedPaths(): void {
    const changes: AssetChanges = { added: [], removed: [] };
    const { namedFiles, possiblyReplacedFolders } = this.changedPaths.updateIndex(changes);
    this.onFilesChanged(changes, namedFiles);

    const deletedFolders = foldersAmong(changes.removed).filter((folder) => !this.disk.index.folderAt(folder));
    this.watches.removeNodeWatches(deletedFolders);
    const newFolders = [...new Set([...foldersAmong(changes.added), ...possiblyReplacedFolders])];
    if (!this.watches.addNodeWatches(newFolders)) return;
    // A file may have been added to a new folder after we listed the folder and before its watch began.
    for (const folder of newFolders) this.changedPaths.addFolder(folder);
    this.listener.onUpdateNeeded();
  }

  private handleWatchError(error: unknown): void {
    const limitError = watchLimitError(error);
    const message =
      limitError?.message ??
      `Watch may have missed some file changes (${errorMessage(error)}), so it scans the whole project again.`;
    if (!this.reportedMessages.has(message)) {
      this.reportedMessages.add(message);
      if (limitError) this.listener.onError(message);
      else this.listener.onNotice(message);
    } else if (limitError) {
      // Another scan would only reach the limit again.
      return;
    }
    this.changedPaths.addEverything();
    this.listener.onUpdateNeeded();
  }
}
