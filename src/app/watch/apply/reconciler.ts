import { planAndWrite } from '../../../io/write/transaction.js';
import type { FindingsAfterBaseline } from '../../../pure/checks/baseline.js';
import type { Finding } from '../../../pure/checks/check.js';
import type { TrackedFinding } from '../../../pure/checks/run-checks.js';
import { groupsWithChangedFiles } from '../../../pure/compare/changed-groups.js';
import { affectedAssets, changedEntries, settingsDiffer } from '../../../pure/compare/differences.js';
import { changesOf } from '../../../pure/plan/result/changes.js';
import type { FileWrite } from '../../../pure/plan/result/file-writes.js';
import { emptyPlan, hasChanges, type Plan } from '../../../pure/plan/plan.js';
import type { MovedOrDeletedAsset, PlanRequest } from '../../../pure/plan/request.js';
import { type RuleSet, sameRules } from '../../../pure/rules/rule-list.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';
import type { CommandContext } from '../../engine/command-context.js';
import { evaluate } from '../../engine/evaluate.js';
import { type Result, withGeneratedFiles } from '../../engine/evaluation.js';
import { gitActivity } from '../git/git-activity.js';
import { HeadTracker } from '../git/head-tracker.js';
import type { LiveProject, ProjectReading } from '../project/live-project.js';
import { BaselineTracker } from './baseline-tracker.js';
import { MissingMetas } from './missing-metas.js';
import { PendingWork } from './pending-work.js';
import { ReportedFindings } from './reported-findings.js';
import { RepeatedSettings } from './repeated-settings.js';
import { staleAssets } from './stale-assets.js';
import { UndoDetector } from './undo-detector.js';
import { DELETION_GRACE_MS, WatchHistory } from './watch-history.js';

/** A group file is missing for a moment while a program replaces it. We wait this long before we create it again. */
const GROUP_GRACE_MS = 2000;
const GROUP_RETRY_MS = 250;

type MovedOrDeleted = ReadonlyMap<string, MovedOrDeletedAsset>;

interface PlannedPass {
  readonly postponed: false;
  readonly plan: Plan;
  readonly findings: readonly TrackedFinding[];
  readonly baseline: FindingsAfterBaseline['baseline'];
  readonly rules: RuleSet;
  readonly movedOrDeleted: MovedOrDeleted;
  readonly nextPassAt: number;
}

interface PostponedPass {
  readonly postponed: true;
  /** It is empty, so nothing is written. */
  readonly plan: Plan;
  readonly nextPassAt: number;
}

export interface PassResult {
  /** Undefined if the pass was postponed. */
  readonly result?: Result;
  /** When another pass is needed even if no event comes. */
  readonly nextPassAt: number;
}

export interface ReconcilerOptions {
  readonly createMeta: boolean;
  readonly onError: (message: string) => void;
  /** Asked just before writing. If it returns true, the pass is postponed. */
  readonly mustWait: () => boolean;
}

/** Applies the rules to a live project. Each pass plans only what has changed since the last one, and writes it. */
export class Reconciler {
  private readonly history = new WatchHistory();
  private readonly undoDetector = new UndoDetector();
  private readonly repeatedSettings = new RepeatedSettings();
  private readonly reportedFindings = new ReportedFindings();
  private readonly baselineTracker = new BaselineTracker();
  private readonly missingMetas: MissingMetas;
  private readonly head: HeadTracker;
  private pending = new PendingWork();
  private lastRules: RuleSet | undefined;
  /** The project as a checkout left it. Until a pass completes, the last handled snapshot is of another commit. */
  private afterCheckout: Snapshot | undefined;
  private groupMissingSince: number | undefined;
  /** The stale files that the last pass was postponed for. We read each again only once, whatever we then find. */
  private recheckedFiles = new Set<string>();

  constructor(
    private readonly context: CommandContext,
    private readonly live: LiveProject,
    private readonly options: ReconcilerOptions,
  ) {
    this.missingMetas = new MissingMetas(options.createMeta);
    this.head = new HeadTracker(context.root);
    this.pending.addChangeOfOutcomes();
    live.observe({
      onFilesChanged: (changes, namedFiles) => {
        const assets = live.index.disk.index;
        this.history.noteAssets(changes, assets, (this.afterCheckout ?? live.lastHandled)?.entries, Date.now());
        this.pending.addFileChanges(changes, namedFiles ?? [], assets);
      },
      onParsedFileChanged: () => {
        this.pending.everything = true;
      },
    });
  }

  async runPass(): Promise<PassResult> {
    const pass = await planAndWrite(this.context, () => this.planPass());
    if (pass.postponed) return { nextPassAt: pass.nextPassAt };

    const now = Date.now();
    this.missingMetas.note(pass.plan.concerns, now);
    const findings = this.newFindings(pass, now);
    this.recordCompletedPass(pass, pass.writes, now);
    return {
      result: { changes: changesOf(pass.plan), findings, ...this.baselineTracker.takeNew(pass.baseline) },
      nextPassAt: Math.min(pass.nextPassAt, this.missingMetas.nextDeadline(now)),
    };
  }

  /** It runs again if a file changes between planning and writing, so it must not take anything from `pending`. */
  private async planPass(): Promise<PlannedPass | PostponedPass> {
    const now = Date.now();
    this.head.update();
    const reading = this.live.read();
    const { snapshot, project, config } = reading;
    const postpone = (nextPassAt = now): PostponedPass => ({ postponed: true, plan: emptyPlan(snapshot), nextPassAt });
    if (reading.rulesChanged) this.pending.addChangeOfOutcomes();
    if (this.isWaitingForGroupFile(snapshot, now)) return postpone(now + GROUP_RETRY_MS);

    const last = this.live.lastHandled;
    const earlierRules = this.earlierRules(config);
    const editedGuids = last ? changedEntries(last.groups, snapshot.groups) : [];
    // If git is at work, the files that we just read may be from two different commits.
    if (this.head.mayHaveMoved() || gitActivity(this.context.root)) return postpone();

    if (last) this.noteEditedEntries(last, snapshot, editedGuids);
    const earlierGroups = this.history.noteGroupNames(snapshot, earlierRules !== undefined);
    this.history.forgetOldMoves(now);
    const { movedOrDeleted, someAreWaiting } = this.history.movesToPlan(snapshot.assets, now);
    const scope = this.assetsToPlan(reading, movedOrDeleted, editedGuids);
    const lastKnownEntries = this.history.lastKnownEntries(snapshot.assets);
    const evaluation = await evaluate(this.context, {
      command: 'apply',
      source: 'open-project',
      project,
      scope,
      groupScope: this.groupsToPlan(reading),
      history: { movedOrDeleted, lastKnownEntries, earlierRules, earlierGroups },
      flags: { createMeta: (asset) => this.missingMetas.mayCreate(asset, now) },
    });
    if (last && this.recheckStaleAssets(evaluation.plan, movedOrDeleted)) return postpone();

    const plan = this.withoutUndoneChanges(evaluation.plan, reading, now);
    // Git may have started, or the rules may have changed, while we were planning.
    if (hasChanges(plan) && (this.options.mustWait() || this.head.mayHaveMoved())) return postpone();
    return {
      postponed: false,
      plan,
      findings: evaluation.findings,
      baseline: evaluation.baseline,
      rules: project.config,
      movedOrDeleted,
      nextPassAt: someAreWaiting ? now + DELETION_GRACE_MS : Infinity,
    };
  }

  private isWaitingForGroupFile({ settings, groupsByGuid }: Snapshot, now: number): boolean {
    const last = this.live.lastHandled;
    const isMissing = settings.groupGuids.some(
      (guid) => guid && !groupsByGuid.has(guid) && last?.groupsByGuid.has(guid),
    );
    if (!isMissing) {
      this.groupMissingSince = undefined;
      return false;
    }
    this.groupMissingSince ??= now;
    return now - this.groupMissingSince < GROUP_GRACE_MS;
  }

  /** The rules of the last pass, if they differ from the current ones. */
  private earlierRules(current: RuleSet): RuleSet | undefined {
    const { lastRules } = this;
    return this.pending.outcomesMayDiffer && lastRules && !sameRules(lastRules, current) ? lastRules : undefined;
  }

  /** `editedGuids` are the GUIDs whose entries differ between the two snapshots. */
  private noteEditedEntries(last: Snapshot, snapshot: Snapshot, editedGuids: Iterable<string>): void {
    const before = this.afterCheckout ?? last;
    const guids = this.afterCheckout ? changedEntries(before.groups, snapshot.groups) : editedGuids;
    const checkout = this.head.takeCheckout(snapshot);
    if (checkout) {
      this.history.noteCheckout(checkout, guids, before, snapshot);
      this.afterCheckout = snapshot;
    } else {
      this.history.noteEntries(guids, before, snapshot);
    }
  }

  /** Adds the indirect effects of the changes to the pending work. Returns undefined if every asset is affected. */
  private assetsToPlan(
    { snapshot, project }: ProjectReading,
    movedOrDeleted: MovedOrDeleted,
    editedGuids: Iterable<string>,
  ): Asset[] | undefined {
    const { pending } = this;
    for (const [guid, { asset }] of movedOrDeleted) {
      // Another asset may now be at the path that this one left.
      if (!this.history.wasPlanned(guid)) pending.paths.add(asset.path);
    }
    const withChangedFacts = this.live.factChanges.affectedAssets(project.facts, snapshot.assets);
    if (!withChangedFacts) pending.addChangeOfOutcomes();
    for (const { guid } of withChangedFacts ?? []) {
      if (guid !== undefined) pending.guids.add(guid);
    }
    const last = this.live.lastHandled;
    if (pending.everything || !last || settingsDiffer(last, snapshot)) return undefined;
    return affectedAssets(snapshot.assets, pending.paths, [...pending.guids, ...editedGuids]);
  }

  /** The groups whose settings may have changed since the last pass. */
  private groupsToPlan({ snapshot, config }: ProjectReading): PlanRequest['groupScope'] {
    const last = this.live.lastHandled;
    if (!last || !config.groups?.length) return undefined;
    const { assets } = snapshot;
    const edited = [...this.pending.assetFiles].map((file) => assets.at(assets.pathOf(file))?.guid);
    return groupsWithChangedFiles(last, snapshot, new Set([...edited, ...this.pending.guids]));
  }

  /** Returns true if the plan depends on assets that the index has to read again first. */
  private recheckStaleAssets(plan: Plan, movedOrDeleted: MovedOrDeleted): boolean {
    const staleFiles = staleAssets(this.context.root, plan, movedOrDeleted);
    if (staleFiles.every((file) => this.recheckedFiles.has(file))) {
      this.recheckedFiles.clear();
      return false;
    }
    this.recheckedFiles = new Set(staleFiles);
    for (const file of staleFiles) this.live.index.recheck(file);
    return true;
  }

  private withoutUndoneChanges(fullPlan: Plan, { config }: ProjectReading, now: number): Plan {
    if (this.pending.outcomesMayDiffer) this.undoDetector.forgetAll();
    else this.undoDetector.forget(this.pending.guids);
    const settled = this.repeatedSettings.filter(fullPlan, this.options.onError);
    const rest = settled === fullPlan ? fullPlan : withGeneratedFiles(settled, config);
    const { plan, message } = this.undoDetector.filter(rest, now, (kept) => withGeneratedFiles(kept, config));
    if (message) this.options.onError(message);
    return plan;
  }

  private newFindings({ plan, findings }: PlannedPass, now: number): Finding[] {
    const isFirstPass = !this.live.lastHandled;
    const reportable = findings.filter(
      ({ finding }) =>
        isFirstPass || finding.id !== 'missing-meta' || this.missingMetas.shouldReport(finding.paths[0] ?? '', now),
    );
    const checkedPaths = plan.scope && new Set([...this.pending.paths, ...plan.scope.map(({ path }) => path)]);
    return this.reportedFindings.takeNew(reportable, checkedPaths);
  }

  private recordCompletedPass(pass: PlannedPass, writes: readonly FileWrite[], now: number): void {
    const { plan, movedOrDeleted } = pass;
    if (!this.pending.outcomesMayDiffer) {
      const newlyMoved = [...movedOrDeleted.keys()].filter((guid) => !this.history.wasPlanned(guid));
      this.undoDetector.noteWritten(plan, new Set([...this.pending.guids, ...newlyMoved]), now);
      // The settings that a checkout brings are not ones that somebody has just chosen.
      if (!this.afterCheckout) this.repeatedSettings.noteWritten(plan);
    }
    this.history.notePlanned(movedOrDeleted, plan, now);
    this.pending = PendingWork.leftBy(plan, this.live.index.disk.index);
    this.lastRules = pass.rules;
    this.afterCheckout = undefined;

    const afterWrites = this.live.markHandled(plan.snapshot, writes);
    if (writes.length === 0) return;
    const changedGuids = plan.entries.map(({ guid }) => guid);
    this.history.noteEntries(changedGuids, plan.snapshot, afterWrites);
    // We build the lookup table now, so that the next change does not have to wait for it.
    afterWrites.entries.prepare();
  }
}
