import { EDITOR_NOTICE, isEditorOpen } from '../../io/disk/editor.js';
import { PACKAGE_CACHE } from '../../io/disk/packages.js';
import { DiskAssets } from '../../io/disk/scanner.js';
import { readOnlyPaths, UnwritableError } from '../../io/write/failures.js';
import { ConflictError, errorMessage } from '../../pure/base/errors.js';
import type { AssetChanges } from '../../pure/snapshot/asset-index.js';
import { NoSettingsError } from '../../pure/snapshot/find-settings.js';
import { BUILD_SETTINGS_FILE } from '../../pure/unity/build-settings.js';
import type { CommandContext } from '../engine/command-context.js';
import { Scheduler } from './scheduler.js';
import { editorPackageTest } from './editor-package.js';
import type { WatchEvent } from './events.js';
import { FileStamps } from './file-stamps.js';
import { FolderWatches } from './folder-watches.js';
import { gitActivity } from './git-activity.js';
import { Hints } from './hints.js';
import { LiveRules } from './live-rules.js';
import { MtimePoller } from './mtime-poller.js';
import { Reconciler } from './reconciler.js';
import type { Sources } from './sources/choose.js';
import { limitError } from './sources/event-source.js';

const POLL_MS = 200;
/** Git takes its lock for a moment at every status check. That is not worth a word. */
const MENTION_GIT_AFTER_MS = 2000;
const LONGEST_RETRY_MS = 5000;

export interface SessionOptions extends Sources {
  readonly createMeta: boolean;
  emit(event: WatchEvent): void;
  /** For people only. It is no event. */
  notice(message: string): void;
}

/** Decides when a pass runs, and keeps going whatever happens to one. */
export class Session {
  private readonly disk: DiskAssets;
  private readonly hints: Hints;
  private readonly watches: FolderWatches;
  private readonly stamps: FileStamps;
  private readonly patrol: MtimePoller;
  private readonly rules: LiveRules;
  private readonly reconciler: Reconciler;
  private readonly alarm = new Scheduler(() => this.turn().catch((error: unknown) => this.fail(error)));
  private readonly standsAside: () => boolean;
  private readonly said = new Set<string>();
  private poller: NodeJS.Timeout | undefined;
  private gitSince: number | undefined;
  private failures = 0;
  private lastFailure: string | undefined;
  private scanned = false;
  private ready = false;

  constructor(
    private readonly context: CommandContext,
    private readonly options: SessionOptions,
  ) {
    const hint = (file: string): void => {
      this.hints.add(file);
      this.patrol.noteEvent();
      this.alarm.whenQuiet();
    };
    this.disk = new DiskAssets(context.root, (folder) => this.watches.coverScanned(folder));
    this.standsAside = editorPackageTest(context.root, options.notice);
    this.hints = new Hints(this.disk);
    this.watches = new FolderWatches(
      context.root,
      options.source,
      { hint, trouble: (error) => this.trouble(error) },
      options.own,
    );
    this.stamps = new FileStamps(context.root);
    this.patrol = new MtimePoller(this.disk, this.hints);
    this.rules = new LiveRules(context);
    const complain = (message: string): void => this.error(message);
    this.reconciler = new Reconciler(context, this.disk, this.rules, options.createMeta, {
      complain,
      lookAgain: hint,
      mustWait: () => this.mustWait(),
    });
  }

  /** Runs the first pass. It throws, and stops, on a fault that waiting will not mend. */
  async start(): Promise<void> {
    try {
      await this.turn();
    } catch (error) {
      if (!(error instanceof ConflictError || error instanceof UnwritableError || gitActivity(this.context.root))) {
        await this.close();
        throw error;
      }
      this.fail(error);
    }
    this.poller = setInterval(() => this.poll(), POLL_MS);
    this.alarm.enable();
  }

  /** Waits for a write in progress. */
  async close(): Promise<void> {
    clearInterval(this.poller);
    await this.alarm.stop();
    await this.watches.close();
  }

  private mustWait(): boolean {
    return (this.ready && this.stamps.isBehind) || gitActivity(this.context.root) !== undefined || this.standsAside();
  }

  private trackRules(): void {
    this.stamps.track([...this.rules.files, BUILD_SETTINGS_FILE, PACKAGE_CACHE]);
  }

  private poll(): void {
    this.trackRules();
    const changed = this.stamps.poll();
    if (changed) this.rules.invalidate();
    if (changed || (this.failures === 0 && this.watches.isBehind(this.trees()))) this.alarm.at(Date.now());
    if (this.patrol.isDue && this.patrol.round(this.reconciler.filesRead)) this.alarm.whenQuiet();
  }

  private trees(): string[] {
    return [
      'Assets',
      'Packages',
      ...this.disk.index.roots.flatMap(({ file, reached }) => (reached ? file : [])),
      ...[...this.disk.links].flatMap(([link, followed]) => (followed ? link : [])),
    ];
  }

  private async turn(): Promise<void> {
    if (this.standsAside()) this.once('ready', () => this.options.emit({ event: 'ready' }));
    if (this.waitsForGit()) return this.alarm.at(Date.now() + POLL_MS);
    // A checkout changes the rules along with the groups, and the old rules would undo the new ones' work.
    if (this.mustWait()) return this.alarm.at(Date.now() + POLL_MS);
    // Watching starts before looking, so that nothing falls in between.
    do {
      if (await this.watches.follow(this.trees())) this.hints.addEverything();
      this.look();
    } while (this.watches.isBehind(this.trees()));

    const { postponed, wakeAt, ...result } = await this.reconciler.pass();
    this.trackRules();
    this.alarm.at(wakeAt);
    if (postponed) return;
    [this.failures, this.lastFailure] = [0, undefined];
    const { changes, findings, baseline } = result;
    if (changes.length > 0 || findings.length > 0 || baseline) this.options.emit({ event: 'applied', ...result });
    if ((changes.length > 0 || !this.ready) && isEditorOpen(this.context.root))
      this.once(EDITOR_NOTICE, this.options.notice);
    this.once('ready', () => this.options.emit({ event: 'ready' }));
    this.ready = true;
  }

  private look(): void {
    if (!this.scanned) {
      this.hints.addEverything();
      this.hints.settle();
      this.scanned = true;
      return;
    }
    const changes: AssetChanges = { added: [], removed: [] };
    const { named, replaced } = this.hints.settle(changes);
    this.reconciler.note(changes, named);

    const foldersOf = (assets: AssetChanges['added']): string[] =>
      assets.flatMap(({ folder, file }) => (folder ? file : []));
    this.watches.uncover(foldersOf(changes.removed).filter((folder) => !this.disk.index.folderAt(folder)));
    const fresh = [...new Set([...foldersOf(changes.added), ...replaced])];
    if (!this.watches.cover(fresh)) return;
    for (const folder of fresh) this.hints.addFolder(folder);
    this.alarm.whenQuiet();
  }

  private waitsForGit(): boolean {
    const activity = gitActivity(this.context.root);
    const message = `Waiting for git to finish ${activity}.`;
    if (!activity) {
      if (this.gitSince !== undefined)
        for (const said of this.said) if (said.startsWith('Waiting for git')) this.said.delete(said);
      this.gitSince = undefined;
      return false;
    }
    // Git may have changed the rules as well, and the poll has yet to see that.
    this.rules.invalidate();
    if (Date.now() - (this.gitSince ??= Date.now()) > MENTION_GIT_AFTER_MS) this.once(message, this.options.notice);
    return true;
  }

  /** A file caught half written mends itself, so a fault is told only when it is still there at the second try. */
  private fail(error: unknown): void {
    const key = error instanceof NoSettingsError ? 'no settings' : errorMessage(error);
    if ((++this.failures > 1 || error instanceof NoSettingsError) && key !== this.lastFailure) {
      this.lastFailure = key;
      this.options.emit({ event: 'error', error: { message: errorMessage(error), ...readOnlyPaths(error) } });
    }
    this.alarm.at(Date.now() + Math.min(LONGEST_RETRY_MS, 100 * 2 ** this.failures));
  }

  private trouble(error: unknown): void {
    const limit = limitError(error);
    // Looking again would only run into the limit again.
    if (limit && this.said.has(limit.message)) return;
    if (limit) this.once(limit.message, (message) => this.error(message));
    else
      this.once(
        `Events were lost (${errorMessage(error)}), so watch subscribes again and looks at everything.`,
        this.options.notice,
      );
    this.hints.addEverything();
    this.alarm.whenQuiet();
  }

  private error(message: string): void {
    this.options.emit({ event: 'error', error: { message } });
  }

  private once(message: string, say: (message: string) => void): void {
    if (this.said.size < this.said.add(message).size) say(message);
  }
}
