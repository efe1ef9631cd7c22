// A baseline lets a team take up a check at once: old faults are counted, and only new ones are reported.
import { lazy } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { emptyPlan, type Plan } from '../plan/plan.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { BASELINE_FILE, type BaselineRow, baselineText, readBaseline } from './baseline-file.js';
import { isPending, type TrackedFinding } from './run-checks.js';

/** What a run found, once the baseline is taken off. */
export interface FindingsAfterBaseline {
  readonly findings: readonly TrackedFinding[];
  /** Only where the project has a baseline. */
  readonly baseline?: {
    readonly recorded: readonly TrackedFinding[];
    readonly mended: readonly BaselineRow[];
    readonly added?: readonly BaselineRow[];
  };
  /** The ids that the run could raise. */
  readonly ids: readonly string[];
}

/** What `--json` prints under `baseline`. */
export interface BaselineSummary {
  /** How many of this run's findings it holds. */
  recorded: number;
  /** Its rows whose fault is gone. */
  mended: BaselineRow[];
  /** Only if this run wrote the baseline: the rows that were not there before. */
  added?: BaselineRow[];
}

const identityOf = ({ id, asset, key }: BaselineRow): string => nfc(`${id}\n${key ?? asset}`);
const identitiesOf = ({ finding, parts }: TrackedFinding): string[] =>
  parts.map((key) => identityOf({ id: finding.id, key }));
const guidAtStart = (key: string): string | undefined => /^[0-9a-f]{32}(?= |$)/.exec(key)?.[0];

/** Whether a row is about one of these assets and nothing else, so that a run on them would have raised it. */
function rowTest(subjects: () => readonly Asset[]): (row: BaselineRow) => boolean {
  const names = lazy(() => new Set(subjects().flatMap(({ path, guid }) => [path, guid ?? path])));
  return ({ asset, key }) => names().has((key === undefined ? asset : guidAtStart(key)) ?? '');
}

/** `subjects` are the assets that the run is about, unless it is about the whole project. */
export function applyBaseline(
  judged: readonly TrackedFinding[],
  ids: readonly string[],
  { files }: Snapshot,
  subjects?: () => readonly Asset[],
): FindingsAfterBaseline {
  const rows = readBaseline(files);
  if (!rows) return { findings: judged, ids };
  const held = new Set(rows.map(identityOf));
  const [findings, recorded]: [TrackedFinding[], TrackedFinding[]] = [[], []];
  for (const own of judged)
    (!isPending(own) && identitiesOf(own).every((identity) => held.has(identity)) ? recorded : findings).push(own);

  const raised = new Set(judged.flatMap(identitiesOf));
  const wasSought = subjects ? rowTest(subjects) : () => true;
  const mended = rows.filter((row) => ids.includes(row.id) && !raised.has(identityOf(row)) && wasSought(row));
  return { findings, baseline: { recorded, mended }, ids };
}

export function baselineSummary({ baseline }: Pick<FindingsAfterBaseline, 'baseline'>): { baseline?: BaselineSummary } {
  if (!baseline) return {};
  const { recorded, mended, added } = baseline;
  return { baseline: { recorded: recorded.length, mended: [...mended], ...(added && { added: [...added] }) } };
}

export function rowsOf({ finding: { id, paths, file }, parts }: TrackedFinding, { assets }: Snapshot): BaselineRow[] {
  const own = new Set(paths);
  return parts.map((part) => {
    if (own.has(part)) return { id, asset: part };
    const guid = guidAtStart(part);
    return { id, asset: (guid && assets.find(guid)?.path) || (paths[0] ?? file), key: part };
  });
}

export interface BaselineUpdate {
  readonly plan: Plan;
  /** The rows that the file did not have before. */
  readonly added: BaselineRow[];
}

function updateTo(rows: readonly BaselineRow[], snapshot: Snapshot): BaselineUpdate {
  const known = new Set(readBaseline(snapshot.files)?.map(identityOf));
  const added = new Map(rows.filter((row) => !known.has(identityOf(row))).map((row) => [identityOf(row), row]));
  const text = baselineText(rows, snapshot.files);
  return { plan: { ...emptyPlan(snapshot), generated: [{ file: BASELINE_FILE, text }] }, added: [...added.values()] };
}

/** Records the findings of a run on the whole project. The rows of other ids stay. */
export function planBaseline({ findings, baseline, ids }: FindingsAfterBaseline, snapshot: Snapshot): BaselineUpdate {
  const others = (readBaseline(snapshot.files) ?? []).filter(({ id }) => !ids.includes(id));
  const found = [...findings.filter((judged) => !isPending(judged)), ...(baseline?.recorded ?? [])];
  return updateTo([...others, ...found.flatMap((judged) => rowsOf(judged, snapshot))], snapshot);
}

/** Adds these rows, and leaves the others as they are. */
export function planBaselineAdditions(rows: readonly BaselineRow[], snapshot: Snapshot): BaselineUpdate {
  const current = readBaseline(snapshot.files) ?? [];
  const known = new Set(current.map(identityOf));
  return updateTo([...current, ...rows.filter((row) => !known.has(identityOf(row)))], snapshot);
}
