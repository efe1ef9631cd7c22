import { diskSource, holdsBytes } from '../../io/disk/disk-source.js';
import type { DiskAssets } from '../../io/disk/scanner.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { parentOf } from '../../pure/base/paths.js';
import type { FindingsAfterBaseline } from '../../pure/checks/baseline.js';
import { unusedRule } from '../../pure/checks/findings/unused-rule.js';
import { type TrackedFinding, newSince } from '../../pure/checks/run-checks.js';
import { changesOf } from '../../pure/plan/changes.js';
import { affectedAssets, changedEntries, settingsDiffer } from '../../pure/compare/differences.js';
import type { FileWrite } from '../../pure/plan/file-writes.js';
import { emptyPlan, hasChanges, type Plan } from '../../pure/plan/plan.js';
import type { MovedOrDeletedAsset } from '../../pure/plan/request.js';
import { type RuleSet, sameRules } from '../../pure/rules/rule-list.js';
import type { AssetChanges } from '../../pure/snapshot/asset-index.js';
import { type FileSource, type ParseMemo, ProjectFiles } from '../../pure/snapshot/project-files.js';
import { loadSnapshot, type Snapshot } from '../../pure/snapshot/snapshot.js';
import { META } from '../../pure/unity/meta.js';
import { evaluate } from '../engine/evaluate.js';
import { type Result, withGeneratedFiles } from '../engine/evaluation.js';
import { diskSnapshot, projectOf } from '../engine/project.js';
import type { CommandContext } from '../engine/command-context.js';
import { BaselineNews } from './baseline-news.js';
import { FactChangeTracker } from './fact-change-tracker.js';
import { gitActivity } from './git-activity.js';
import { HeadTracker } from './head-tracker.js';
import type { LiveRules } from './live-rules.js';
import { MissingMetas } from './missing-metas.js';
import { DELETION_GRACE_MS, RecentPast } from './recent-past.js';
import { staleAssets } from './stale-assets.js';
import { TugOfWar } from './tug-of-war.js';

/** A group file that is being replaced must not be taken for a deleted one, and made again. */
const GROUP_GRACE_MS = 2000;

interface Attempt {
  readonly plan: Plan;
  readonly findings: readonly TrackedFinding[];
  readonly baseline?: FindingsAfterBaseline['baseline'];
  readonly rules?: RuleSet;
  readonly movedOrDeleted: ReadonlyMap<string, MovedOrDeletedAsset>;
  /** Set if the pass was put off. */
  readonly postponed?: true;
  readonly wakeAt: number;
}

export interface Surroundings {
  readonly complain: (message: string) => void;
  readonly lookAgain: (file: string) => void;
  readonly mustWait: () => boolean;
}

export interface PassResult extends Result {
  readonly postponed: boolean;
  /** When another pass is due without any event. */
  readonly wakeAt: number;
}

/** Brings the Addressables files in line with the index, planning only what has changed since the last pass. */
export class Reconciler {
  private readonly memo: ParseMemo = new Map();
  private readonly past = new RecentPast();
  private readonly baselineNews = new BaselineNews();
  private readonly factNews = new FactChangeTracker();
  private readonly tugOfWar = new TugOfWar();
  private readonly missingMetas: MissingMetas;
  private readonly head: HeadTracker;
  /** The project as the last pass left it. */
  private last: Snapshot | undefined;
  /** The project as a checkout left it, until a pass goes through. Till then `last` has another commit's entries. */
  private afterCheckout: Snapshot | undefined;
  /** The rules of the last pass. */
  private lastRules: RuleSet | undefined;
  private reported: TrackedFinding[] = [];
  private groupMissingSince: number | undefined;
  /** The files that the last pass was put off for. A second look settles them, whatever it shows. */
  private doubted = new Set<string>();

  // What is due. It is kept until a pass goes through.
  private everything = true;
  private newRules = true;
  private paths = new Set<string>();
  private guids = new Set<string>();

  constructor(
    private readonly context: CommandContext,
    private readonly disk: DiskAssets,
    private readonly rules: LiveRules,
    createMeta: boolean,
    private readonly session: Surroundings,
  ) {
    this.missingMetas = new MissingMetas(createMeta);
    this.head = new HeadTracker(context.root);
  }

  /** The Unity files that passes have read. */
  get filesRead(): string[] {
    return [...this.memo.keys(), ...this.factNews.filesRead];
  }

  /** `named` are the files that events named, or undefined if any may have changed. */
  note(changes: AssetChanges, named: ReadonlySet<string> | undefined): void {
    this.past.noteAssets(changes, this.disk.index, (this.afterCheckout ?? this.last)?.entries, Date.now());
    this.factNews.note(changes, named);
    const assets = [...changes.added, ...changes.removed];
    for (const { path, guid } of assets) {
      this.paths.add(path);
      if (guid !== undefined) this.guids.add(guid);
    }
    // A .meta file also names the importer.
    for (const file of named ?? [])
      if (file.endsWith(META)) this.paths.add(this.disk.index.pathOf(file.slice(0, -META.length)));
    const ours = new Set([this.last?.settings.file, ...(this.last?.groups.map(({ file }) => file) ?? [])]);
    const others = [...(named ?? this.memo.keys()), ...assets.map(({ file }) => file)].filter(
      (file) => file.endsWith('.asset') && !ours.has(file),
    );
    if (this.rules.namesAssets || (this.rules.readsAssets && (!named || others.length > 0))) this.rules.invalidate();
    // A schema or a template that an earlier pass read.
    for (const file of others) {
      const known = this.memo.get(file);
      if (known && !this.last?.files.source.readHeads([file], known.bytes.length + 1)[0]?.equals(known.bytes)) {
        this.everything = true;
        this.memo.delete(file);
      }
    }
    for (const { file } of changes.removed) this.memo.delete(file);
  }

  async pass(): Promise<PassResult> {
    const {
      plan,
      findings: judged,
      baseline,
      rules,
      writes,
      movedOrDeleted,
      postponed,
      wakeAt,
    } = await planAndWrite(this.context, () => this.attempt());
    if (postponed) return { changes: [], findings: [], postponed, wakeAt };

    const now = Date.now();
    const first = !this.last;
    if (!this.newRules)
      this.tugOfWar.noteWritten(plan, new Set([...this.guids, ...this.firstPlanned(movedOrDeleted)]), now);
    this.past.notePlanned(movedOrDeleted, plan, now);
    this.missingMetas.note(plan.concerns, now);
    const findings = this.newFindings(judged, plan, first, now);

    // Whatever holds an asset up may pass without any event on that asset.
    const held = [
      ...plan.concerns.flatMap(({ id, asset }) => (id === 'resources-folder' ? [] : asset.path)),
      ...plan.kept.flatMap(({ entry, rules }) => (rules ? (this.disk.index.find(entry.guid)?.path ?? []) : [])),
    ];
    [this.everything, this.newRules, this.paths, this.guids] = [false, false, new Set(held), new Set()];
    this.factNews.settle();
    this.lastRules = rules;
    this.remember(plan, writes);
    return {
      changes: changesOf(plan),
      findings,
      ...this.baselineNews.of(baseline),
      postponed: false,
      wakeAt: Math.min(wakeAt, this.missingMetas.nextTurn(now)),
    };
  }

  private async attempt(): Promise<Attempt> {
    const now = Date.now();
    this.head.look();
    const snapshot = this.readSnapshot();
    const { assets } = snapshot;
    const { config, changed } = this.rules.current(snapshot, this.session.complain);
    const reached: AssetChanges = { added: [], removed: [] };
    const project = projectOf(this.context, snapshot, config, reached, this.factNews.memory);
    this.note(reached, new Set());
    if (changed) [this.everything, this.newRules] = [true, true];
    const idle = { plan: emptyPlan(snapshot), findings: [], movedOrDeleted: new Map(), postponed: true } as const;
    if (this.awaitsGroupFile(snapshot, now)) return { ...idle, wakeAt: now + GROUP_GRACE_MS / 8 };

    const { last, lastRules } = this;
    const earlierRules = this.newRules && lastRules && !sameRules(lastRules, config) ? lastRules : undefined;
    const edited = last ? changedEntries(last.groups, snapshot.groups) : [];
    // The files that were just read may be of two commits.
    if (this.head.hasMoved() || gitActivity(this.context.root)) return { ...idle, wakeAt: now };
    if (last) this.noteEdits(last, snapshot, edited);
    const earlierGroups = this.past.noteGroupNames(snapshot, !!earlierRules);
    this.past.forgetOld(now);
    const { movedOrDeleted, waiting } = this.past.due(assets, now);
    // Another asset may have taken the place of one that left.
    for (const [guid, { asset }] of movedOrDeleted) if (!this.past.wasPlanned(guid)) this.paths.add(asset.path);
    const affected = this.factNews.affected(project.facts, assets);
    if (!affected) [this.everything, this.newRules] = [true, true];
    for (const { guid } of affected ?? []) if (guid !== undefined) this.guids.add(guid);
    const scope =
      this.everything || !last || settingsDiffer(last, snapshot)
        ? undefined
        : affectedAssets(assets, this.paths, [...this.guids, ...edited]);
    const {
      plan: planned,
      findings,
      baseline,
    } = await evaluate(this.context, {
      command: 'apply',
      source: project,
      scope: scope && { assets: scope },
      earlier: { movedOrDeleted, lastKnownEntries: this.past.lastKnownEntries(assets), earlierRules, earlierGroups },
      choices: { createMeta: (asset) => this.missingMetas.mayCreate(asset, now) },
    });

    const stale = last ? staleAssets(this.context.root, planned, movedOrDeleted) : [];
    if (stale.some((file) => !this.doubted.has(file))) {
      this.doubted = new Set(stale);
      stale.forEach(this.session.lookAgain);
      return { ...idle, wakeAt: now };
    }
    this.doubted.clear();

    this.tugOfWar.reset(this.newRules ? undefined : this.guids);
    const { plan, message } = this.tugOfWar.restrain(planned, now, (rest) => withGeneratedFiles(rest, config));
    if (message) this.session.complain(message);
    // Git may have started, or the rules changed, while we were reading.
    if (hasChanges(plan) && (this.session.mustWait() || this.head.hasMoved())) return { ...idle, wakeAt: now };
    return {
      plan,
      findings,
      baseline,
      rules: project.config,
      movedOrDeleted,
      wakeAt: waiting ? now + DELETION_GRACE_MS : Infinity,
    };
  }

  /** `edited` are the GUIDs whose entries differ between the two snapshots. */
  private noteEdits(last: Snapshot, snapshot: Snapshot, edited: Iterable<string>): void {
    const before = this.afterCheckout ?? last;
    const guids = this.afterCheckout ? changedEntries(before.groups, snapshot.groups) : edited;
    const checkout = this.head.takeCheckout(snapshot);
    if (checkout) {
      this.past.noteCheckout(checkout, guids, before, snapshot);
      this.afterCheckout = snapshot;
    } else {
      this.past.noteEntries(guids, before, snapshot);
    }
  }

  private readSnapshot(): Snapshot {
    const changes: AssetChanges = { added: [], removed: [] };
    const { root } = this.context;
    const disk = this.factNews.watching(diskSource(root));
    const read: FileSource['read'] = (file, limit) => {
      const known = this.memo.get(file)?.bytes;
      return known && holdsBytes(root, file, known) ? known : disk.read(file, limit);
    };
    try {
      return diskSnapshot(this.disk, new ProjectFiles({ ...disk, read }, this.memo), changes);
    } finally {
      this.note(changes, new Set());
    }
  }

  private awaitsGroupFile({ settings, groupsByGuid }: Snapshot, now: number): boolean {
    const lastKnownEntries = settings.groupGuids.some(
      (guid) => guid && !groupsByGuid.has(guid) && this.last?.groupsByGuid.has(guid),
    );
    this.groupMissingSince = lastKnownEntries ? (this.groupMissingSince ?? now) : undefined;
    return now - (this.groupMissingSince ?? -Infinity) < GROUP_GRACE_MS;
  }

  /** The GUIDs whose departure is planned for the first time. */
  private firstPlanned(movedOrDeleted: ReadonlyMap<string, MovedOrDeletedAsset>): string[] {
    return [...movedOrDeleted.keys()].filter((guid) => !this.past.wasPlanned(guid));
  }

  /** A finding is told once, and again only if it went away in between. */
  private newFindings(judged: readonly TrackedFinding[], plan: Plan, first: boolean, now: number): Result['findings'] {
    const isDue = ({ finding }: TrackedFinding): boolean =>
      first || finding.id !== 'missing-meta' || this.missingMetas.isWorthMentioning(finding.paths[0] ?? '', now);
    const current = judged.filter(isDue);
    const fresh = newSince(current, this.reported);
    const seen = new Set([...this.paths, ...(plan.scope ?? []).map(({ path }) => path)]);
    const unseen = plan.scope
      ? this.reported.filter(
          ({ finding }) => finding.id !== unusedRule.id && !finding.paths.some((path) => seen.has(path)),
        )
      : [];
    this.reported = [...newSince(unseen, current), ...current];
    return fresh.map(({ finding }) => finding);
  }

  /** Takes the project to be what we read and wrote. So our own writes are no news, and anyone else's since are. */
  private remember(plan: Plan, writes: readonly FileWrite[]): void {
    const { files } = plan.snapshot;
    this.last = plan.snapshot;
    this.afterCheckout = undefined;
    if (writes.length === 0) return;

    const changes: AssetChanges = { added: [], removed: [] };
    const folders = writes.flatMap(({ file }) => [parentOf(file), parentOf(parentOf(file))]);
    this.disk.refresh([...folders, plan.snapshot.configFolder.file], [], changes);
    this.note(changes, new Set());

    const known = new Map([...files.seen, ...writes.map(({ file, bytes }) => [file, bytes] as const)]);
    const source: FileSource = {
      ...files.source,
      read: (file, limit) => (known.has(file) ? known.get(file) : files.source.read(file, limit)),
    };
    const last = (this.last = loadSnapshot(new ProjectFiles(source, this.memo), this.disk.index));
    this.past.noteEntries(
      plan.entries.map(({ guid }) => guid),
      plan.snapshot,
      last,
    );
    // Built now, the table is ready when the next asset comes.
    last.entries.prepare();
  }
}
