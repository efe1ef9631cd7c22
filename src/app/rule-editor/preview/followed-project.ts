import { ConflictError, errorMessage } from '../../../pure/base/errors.js';
import type { Config } from '../../../pure/config/load-config.js';
import type { CommandContext } from '../../engine/command-context.js';
import { type Project, projectOf } from '../../engine/project.js';
import { LiveProject } from '../../watch/project/live-project.js';
import { Scheduler } from '../../watch/scheduler.js';
import type { WatchBackend } from '../../watch/sources/choose.js';
import type { ProjectEvent } from '../model.js';
import { AssetTable } from './asset-table.js';

const RETRY_MS = 2000;

/** The open project without its rules. It follows the disk as `watch` does, and is read only when a page asks. */
export class FollowedProject {
  private readonly live: LiveProject;
  private readonly scheduler = new Scheduler(() => this.update().catch((error: unknown) => this.retryLater(error)));
  private lastUpdate: Promise<unknown> = Promise.resolve();
  private currentTable: AssetTable | undefined;
  private hasNewsForPages = false;
  private lastFailure: string | undefined;

  constructor(
    private readonly context: CommandContext,
    backend: WatchBackend,
    private readonly emit: (event: ProjectEvent) => void,
  ) {
    this.live = new LiveProject(context, backend, {
      onUpdateNeeded: () => this.scheduler.runWhenQuiet(),
      onError: (message) => emit({ event: 'project-error', message }),
      // A notice needs no action, so it is not worth interrupting a person for.
      onNotice: () => undefined,
    });
    this.live.observe({
      onFilesChanged: ({ added, removed }, namedFiles) => {
        if (added.length + removed.length + (namedFiles?.size ?? 0) > 0) this.noteChange();
        // A new subscription causes this too. If pages were told, two that name different packages would never rest.
        else if (!namedFiles) this.currentTable = undefined;
      },
      onParsedFileChanged: () => this.noteChange(),
    });
  }

  /** Throws if this is no project that the editor can work on. */
  async start(): Promise<void> {
    // A file counts as changed when it is first polled. That is over before the project is read.
    this.live.pollRuleFiles();
    this.live.pollRuleFiles();
    await this.live.index.update();
    try {
      this.table();
    } catch (error) {
      // The page shows it, and goes on once it is resolved.
      if (!(error instanceof ConflictError)) throw error;
    }
    this.scheduler.start();
  }

  async close(): Promise<void> {
    await this.scheduler.stop();
    await this.lastUpdate;
    await this.live.index.close();
  }

  /** Looks for the changes that no event reports. */
  poll(): void {
    if (this.live.pollRuleFiles()) this.noteChange();
    const mustSubscribe = this.lastFailure === undefined && this.live.index.watchesAreOutdated;
    if (mustSubscribe) this.scheduler.runAt(Date.now());
    this.live.pollModifiedTimes();
  }

  /** Reads the Addressables files again, without waiting for the events of a write. */
  refresh(): Promise<void> {
    this.noteChange();
    return this.update();
  }

  /** It is the same object for as long as nothing changes. */
  table(): AssetTable {
    if (!this.currentTable) {
      const snapshot = this.live.readSnapshot();
      this.live.markHandled(snapshot, []);
      this.currentTable = new AssetTable(snapshot);
    }
    return this.currentTable;
  }

  /** The project has the assets of exactly those packages that these rules name, so `table` may change. */
  withRules(config: Config): Project {
    const { snapshot } = this.table();
    const rootsBefore = JSON.stringify(snapshot.assets.roots);
    const project = projectOf(this.context, snapshot, config);
    if (JSON.stringify(snapshot.assets.roots) !== rootsBefore) this.currentTable = new AssetTable(snapshot);
    return project;
  }

  private noteChange(): void {
    this.currentTable = undefined;
    this.hasNewsForPages = true;
    this.scheduler.runWhenQuiet();
  }

  /** Two updates never overlap. */
  private update(): Promise<void> {
    const update = this.lastUpdate.then(async () => {
      await this.live.index.update();
      this.lastFailure = undefined;
      if (!this.hasNewsForPages) return;
      this.hasNewsForPages = false;
      this.emit({ event: 'project-changed' });
    });
    this.lastUpdate = update.catch(() => undefined);
    return update;
  }

  private retryLater(error: unknown): void {
    const message = errorMessage(error);
    if (message !== this.lastFailure) this.emit({ event: 'project-error', message });
    this.lastFailure = message;
    this.scheduler.runAt(Date.now() + RETRY_MS);
  }
}
