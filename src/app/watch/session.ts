import { EDITOR_NOTICE, isEditorOpen } from '../../io/disk/editor.js';
import { readOnlyPaths, UnwritableError } from '../../io/write/failures.js';
import { ConflictError, errorMessage } from '../../pure/base/errors.js';
import { NoSettingsError } from '../../pure/snapshot/find-settings.js';
import type { CommandContext } from '../engine/command-context.js';
import type { Result } from '../engine/evaluation.js';
import { Reconciler } from './apply/reconciler.js';
import { editorPackageTest } from './editor-package.js';
import type { WatchEvent } from './events.js';
import { gitActivity } from './git/git-activity.js';
import { GitWait } from './git/git-wait.js';
import { LiveProject } from './project/live-project.js';
import { Scheduler } from './scheduler.js';
import type { WatchBackend } from './sources/choose.js';

const POLL_MS = 200;
const LONGEST_RETRY_MS = 5000;

export interface SessionOptions extends WatchBackend {
  readonly createMeta: boolean;
  emit(event: WatchEvent): void;
  /** Shows a message to the user. Programs that read the events do not get it. */
  notice(message: string): void;
}

/**
 * One run of `watch`. `LiveProject` follows the disk, and `Reconciler` plans and writes. The session decides when a
 * pass runs, reports its result, and tries again if it fails.
 */
export class Session {
  private readonly project: LiveProject;
  private readonly reconciler: Reconciler;
  private readonly gitWait: GitWait;
  private readonly scheduler = new Scheduler(() => this.runPass().catch((error: unknown) => this.retryLater(error)));
  private readonly editorPackageIsWorking: () => boolean;
  private pollTimer: NodeJS.Timeout | undefined;
  private failuresInARow = 0;
  private lastReportedFailure: string | undefined;
  private hasCompletedPass = false;
  private hasEmittedReady = false;
  private hasShownEditorNotice = false;

  constructor(
    private readonly context: CommandContext,
    private readonly options: SessionOptions,
  ) {
    const onError = (message: string): void => options.emit({ event: 'error', error: { message } });
    this.project = new LiveProject(context, options, {
      onUpdateNeeded: () => this.scheduler.runWhenQuiet(),
      onError,
      onNotice: options.notice,
    });
    this.reconciler = new Reconciler(context, this.project, {
      createMeta: options.createMeta,
      onError,
      mustWait: () => this.mustWait(),
    });
    this.gitWait = new GitWait(context.root, options.notice);
    this.editorPackageIsWorking = editorPackageTest(context.root, options.notice);
  }

  /** Runs the first pass. If that fails in a way that waiting will not fix, it closes the session and throws. */
  async start(): Promise<void> {
    try {
      await this.runPass();
    } catch (error) {
      const isTemporary =
        error instanceof ConflictError || error instanceof UnwritableError || gitActivity(this.context.root);
      if (!isTemporary) {
        await this.close();
        throw error;
      }
      this.retryLater(error);
    }
    this.pollTimer = setInterval(() => this.poll(), POLL_MS);
    this.scheduler.start();
  }

  /** Waits for a write that is in progress. */
  async close(): Promise<void> {
    clearInterval(this.pollTimer);
    await this.scheduler.stop();
    await this.project.index.close();
  }

  /** Looks for the changes that no event reports. */
  private poll(): void {
    const rulesChanged = this.project.pollRuleFiles();
    // After a failure, the retry delay decides when we subscribe again.
    const mustSubscribe = this.failuresInARow === 0 && this.project.index.watchesAreOutdated;
    if (rulesChanged || mustSubscribe) this.scheduler.runAt(Date.now());
    this.project.pollModifiedTimes();
  }

  private mustWait(): boolean {
    // A checkout changes the rules together with the groups. The earlier rules would undo what the new ones did.
    if (this.hasCompletedPass && this.project.ruleFilesAreChanging) return true;
    return gitActivity(this.context.root) !== undefined || this.editorPackageIsWorking();
  }

  private async runPass(): Promise<void> {
    if (this.editorPackageIsWorking()) this.emitReadyOnce();
    const gitIsBusy = this.gitWait.isBusy();
    // Git may change the rule files too, and the next pass may run before the poll sees that.
    if (gitIsBusy) this.project.invalidateRules();
    if (gitIsBusy || this.mustWait()) {
      this.scheduler.runAt(Date.now() + POLL_MS);
      return;
    }

    await this.project.index.update();
    const { result, nextPassAt } = await this.reconciler.runPass();
    this.project.trackRuleFiles();
    this.scheduler.runAt(nextPassAt);
    if (!result) return;

    this.failuresInARow = 0;
    this.lastReportedFailure = undefined;
    this.report(result);
    this.hasCompletedPass = true;
  }

  private report(result: Result): void {
    const hasChanges = result.changes.length > 0;
    if (hasChanges || result.findings.length > 0 || result.baseline) this.options.emit({ event: 'applied', ...result });
    if (!this.hasShownEditorNotice && (hasChanges || !this.hasCompletedPass) && isEditorOpen(this.context.root)) {
      this.hasShownEditorNotice = true;
      this.options.notice(EDITOR_NOTICE);
    }
    this.emitReadyOnce();
  }

  private emitReadyOnce(): void {
    if (this.hasEmittedReady) return;
    this.hasEmittedReady = true;
    this.options.emit({ event: 'ready' });
  }

  private retryLater(error: unknown): void {
    this.failuresInARow++;
    const settingsAreMissing = error instanceof NoSettingsError;
    const failure = settingsAreMissing ? 'no settings' : errorMessage(error);
    // We may have read a file that was only half written. So we report an error only if the second try fails too.
    const shouldReport = this.failuresInARow > 1 || settingsAreMissing;
    if (shouldReport && failure !== this.lastReportedFailure) {
      this.lastReportedFailure = failure;
      this.options.emit({ event: 'error', error: { message: errorMessage(error), ...readOnlyPaths(error) } });
    }
    this.scheduler.runAt(Date.now() + Math.min(LONGEST_RETRY_MS, 100 * 2 ** this.failuresInARow));
  }
}
