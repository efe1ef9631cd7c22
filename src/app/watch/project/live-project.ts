import { diskSource, hasContent } from '../../../io/disk/disk-source.js';
import { PACKAGE_CACHE } from '../../../io/disk/packages.js';
import { parentOf } from '../../../pure/base/paths.js';
import type { FileWrite } from '../../../pure/plan/result/file-writes.js';
import type { AssetChanges } from '../../../pure/snapshot/asset.js';
import { type FileSource, type ParseMemo, ProjectFiles } from '../../../pure/snapshot/project-files.js';
import { loadSnapshot, type Snapshot } from '../../../pure/snapshot/snapshot.js';
import { BUILD_SETTINGS_FILE } from '../../../pure/unity/build-settings.js';
import type { CommandContext } from '../../engine/command-context.js';
import { diskSnapshot, type Project, projectOf } from '../../engine/project.js';
import { FactChangeTracker } from './fact-change-tracker.js';
import type { WatchBackend } from '../sources/choose.js';
import { FileStamps } from './file-stamps.js';
import { type FileChangeHandler, LiveIndex, type LiveListener } from './live-index.js';
import { type CurrentRules, LiveRules } from './live-rules.js';

const NO_FILES: ReadonlySet<string> = new Set();

/** For a user of the project that works only on what has changed. */
export interface ChangeObserver {
  readonly onFilesChanged: FileChangeHandler;
  /** A file that we parsed earlier, such as a schema or a group template, has changed. That can affect any asset. */
  readonly onParsedFileChanged: () => void;
}

export interface ProjectReading extends CurrentRules {
  readonly snapshot: Snapshot;
  /** The open project to pass to `evaluate`. */
  readonly project: Project;
}

/**
 * An open project that follows the disk: its assets, its parsed Addressables files and its rules. It never writes.
 * Call `index.update`, then `read`, and then `markHandled` once the reading has been dealt with.
 */
export class LiveProject {
  readonly index: LiveIndex;
  readonly factChanges = new FactChangeTracker();
  private readonly rules: LiveRules;
  private readonly ruleFileStamps: FileStamps;
  private readonly parsedFiles: ParseMemo = new Map();
  private readonly observers: ChangeObserver[] = [];
  private handled: Snapshot | undefined;

  constructor(
    private readonly context: CommandContext,
    backend: WatchBackend,
    private readonly listener: LiveListener,
  ) {
    this.index = new LiveIndex(context.root, backend, listener, (changes, namedFiles) =>
      this.noteChanges(changes, namedFiles),
    );
    this.rules = new LiveRules(context);
    this.ruleFileStamps = new FileStamps(context.root);
  }

  /** The project as of the last `markHandled`, with the writes that were given there. */
  get lastHandled(): Snapshot | undefined {
    return this.handled;
  }

  /** Whether a rule file has changed, and may still be in the middle of being saved. */
  get ruleFilesAreChanging(): boolean {
    return this.ruleFileStamps.hasUnreportedChange;
  }

  observe(observer: ChangeObserver): void {
    this.observers.push(observer);
  }

  /** Makes the next `read` load the rules again. */
  invalidateRules(): void {
    this.rules.invalidate();
  }

  /** Starts to poll the files that the rules were last read from. */
  trackRuleFiles(): void {
    this.ruleFileStamps.track([...this.rules.files, BUILD_SETTINGS_FILE, PACKAGE_CACHE]);
  }

  /** Returns true if a rule file has changed, so that the project should be read again. */
  pollRuleFiles(): boolean {
    this.trackRuleFiles();
    const changed = this.ruleFileStamps.poll();
    if (changed) this.rules.invalidate();
    return changed;
  }

  pollModifiedTimes(): void {
    this.index.pollModifiedTimes(() => [...this.parsedFiles.keys(), ...this.factChanges.filesRead]);
  }

  /** Reads the Addressables files and the rules. A file is parsed again only if its bytes have changed. */
  read(): ProjectReading {
    const snapshot = this.readSnapshot();
    const rules = this.rules.current(snapshot, (message) => this.listener.onError(message));
    // A rule can name a package that has not been scanned yet. Its assets are added to the index here.
    const changes: AssetChanges = { added: [], removed: [] };
    const project = projectOf(this.context, snapshot, rules.config, changes, this.factChanges.memory);
    this.noteChanges(changes, NO_FILES);
    return { snapshot, project, ...rules };
  }

  /**
   * Records that the caller has dealt with `snapshot`, and made these writes. The result is built from the bytes that
   * were read and written, and not from the disk. So our own writes never count as changes, and all later edits do.
   */
  markHandled(snapshot: Snapshot, writes: readonly FileWrite[]): Snapshot {
    this.factChanges.forgetChanges();
    this.handled = snapshot;
    if (writes.length === 0) return snapshot;

    const { disk } = this.index;
    const changes: AssetChanges = { added: [], removed: [] };
    const writtenFolders = writes.flatMap(({ file }) => [parentOf(file), parentOf(parentOf(file))]);
    disk.refresh([...writtenFolders, snapshot.configFolder.file], [], changes);
    this.noteChanges(changes, NO_FILES);

    const { files } = snapshot;
    const knownBytes = new Map([...files.seen, ...writes.map(({ file, bytes }) => [file, bytes] as const)]);
    const source: FileSource = {
      ...files.source,
      read: (file, limit) => (knownBytes.has(file) ? knownBytes.get(file) : files.source.read(file, limit)),
    };
    this.handled = loadSnapshot(new ProjectFiles(source, this.parsedFiles), disk.index);
    return this.handled;
  }

  /** Reads only the Addressables files, for a caller that has rules of its own. */
  readSnapshot(): Snapshot {
    const { root } = this.context;
    const source = this.factChanges.recordingReads(diskSource(root));
    const read: FileSource['read'] = (file, limit) => {
      const parsedBytes = this.parsedFiles.get(file)?.bytes;
      return parsedBytes && hasContent(root, file, parsedBytes) ? parsedBytes : source.read(file, limit);
    };
    const changes: AssetChanges = { added: [], removed: [] };
    try {
      return diskSnapshot(this.index.disk, new ProjectFiles({ ...source, read }, this.parsedFiles), changes);
    } finally {
      // The index may have changed even if reading failed.
      this.noteChanges(changes, NO_FILES);
    }
  }

  private noteChanges(changes: AssetChanges, namedFiles: ReadonlySet<string> | undefined): void {
    for (const observer of this.observers) observer.onFilesChanged(changes, namedFiles);
    this.factChanges.note(changes, namedFiles);

    const assetFiles = this.changedAssetFiles(changes, namedFiles);
    const assetFileMayHaveChanged = !namedFiles || assetFiles.length > 0;
    if (this.rules.dependOnAssetPaths || (this.rules.areInAssetFiles && assetFileMayHaveChanged))
      this.rules.invalidate();

    for (const file of assetFiles) {
      if (!this.differsFromParsed(file)) continue;
      for (const observer of this.observers) observer.onParsedFileChanged();
      this.parsedFiles.delete(file);
    }
    for (const { file } of changes.removed) this.parsedFiles.delete(file);
  }

  /** The .asset files that may have changed. It leaves out the settings and the groups, which every `read` compares. */
  private changedAssetFiles({ added, removed }: AssetChanges, namedFiles: Iterable<string> | undefined): string[] {
    const groupFiles = this.handled?.groups.map(({ file }) => file) ?? [];
    const alwaysRead = new Set([this.handled?.settings.file, ...groupFiles]);
    const addedOrRemoved = [...added, ...removed].map(({ file }) => file);
    return [...(namedFiles ?? this.parsedFiles.keys()), ...addedOrRemoved].filter(
      (file) => file.endsWith('.asset') && !alwaysRead.has(file),
    );
  }

  private differsFromParsed(file: string): boolean {
    const parsedBytes = this.parsedFiles.get(file)?.bytes;
    if (!parsedBytes) return false;
    // One more byte shows whether the file has grown.
    const currentBytes = this.handled?.files.source.readHeads([file], parsedBytes.length + 1)[0];
    return !currentBytes?.equals(parsedBytes);
  }
}
