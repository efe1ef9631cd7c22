// A baseline lets a team turn on a check before all its findings are fixed. Known findings are only counted.
import { lazy } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { emptyPlan, type Plan } from '../plan/plan.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { BASELINE_FILE, type BaselineRow, baselineText, readBaseline } from './baseline-file.js';
import { isPending, type TrackedFinding } from './run-checks.js';

/** The findings of a run, with those that the baseline records set apart. */
export interface FindingsAfterBaseline {
  readonly findings: readonly TrackedFinding[];
  /** Only set if the project has a baseline. */
  readonly baseline?: {
    readonly recorded: readonly TrackedFinding[];
    readonly mended: readonly BaselineRow[];
    readonly added?: readonly BaselineRow[];
  };
  /** The ids of the checks that ran. */
  readonly ids: readonly string[];
}

/** What `--json` prints under `baseline`. */
export interface BaselineSummary {
  /** How many of this run's findings the baseline records. */
  recorded: number;
  /** The rows whose problem has been fixed. */
  mended: BaselineRow[];
  /** Only if this run wrote the baseline: the rows that were not there before. */
  added?: BaselineRow[];
}

const identityOf = ({ id, asset, key }: BaselineRow): string => nfc(`${id}\n${key ?? asset}`);
const identitiesOf = ({ finding, parts }: TrackedFinding): string[] =>
  parts.map((key) => identityOf({ id: finding.id, key }));
const guidAtStart = (key: string): string | undefined => /^[0-9a-f]{32}(?= |$)/.exec(key)?.[0];

/**
 * Returns a test of whether a row is about one of these assets and nothing else. Only then does a run on these assets
 * show that the row's problem is fixed.
 */
function rowInScopeTest(scope: () => readonly Asset[]): (row: BaselineRow) => boolean {
  const pathsAndGuids = lazy(() => new Set(scope().flatMap(({ path, guid }) => [path, guid ?? path])));
  return ({ asset, key }) => {
    const pathOrGuid = key === undefined ? asset : guidAtStart(key);
    return pathOrGuid !== undefined && pathsAndGuids().has(pathOrGuid);
  };
}

/** `scope` gives the assets that the run is about. Leave it out for a run on the whole project. */
export function applyBaseline(
  allFindings: readonly TrackedFinding[],
  ids: readonly string[],
  { files }: Snapshot,
  scope?: () => readonly Asset[],
): FindingsAfterBaseline {
  const rows = readBaseline(files);
  if (!rows) return { findings: allFindings, ids };

  const inBaseline = new Set(rows.map(identityOf));
  const findings: TrackedFinding[] = [];
  const recorded: TrackedFinding[] = [];
  for (const tracked of allFindings) {
    const isRecorded = !isPending(tracked) && identitiesOf(tracked).every((identity) => inBaseline.has(identity));
    if (isRecorded) recorded.push(tracked);
    else findings.push(tracked);
  }

  const stillFound = new Set(allFindings.flatMap(identitiesOf));
  const isInScope = scope ? rowInScopeTest(scope) : () => true;
  const fixed = rows.filter((row) => ids.includes(row.id) && !stillFound.has(identityOf(row)) && isInScope(row));
  // The key is called "mended" because it is part of the released JSON.
  return { findings, baseline: { recorded, mended: fixed }, ids };
}

export function baselineSummary({ baseline }: Pick<FindingsAfterBaseline, 'baseline'>): { baseline?: BaselineSummary } {
  if (!baseline) return {};
  const { recorded, mended, added } = baseline;
  return { baseline: { recorded: recorded.length, mended: [...mended], ...(added && { added: [...added] }) } };
}

/** The rows that record a finding: one for each of its parts. */
export function baselineRowsOf(
  { finding: { id, paths, file }, parts }: TrackedFinding,
  { assets }: Snapshot,
): BaselineRow[] {
  const findingPaths = new Set(paths);
  return parts.map((part) => {
    if (findingPaths.has(part)) return { id, asset: part };
    const guid = guidAtStart(part);
    const asset = guid === undefined ? undefined : assets.find(guid);
    return { id, asset: asset?.path ?? paths[0] ?? file, key: part };
  });
}

export interface BaselineUpdate {
  readonly plan: Plan;
  /** The rows that the file did not have before. */
  readonly added: BaselineRow[];
}

function planRows(rows: readonly BaselineRow[], snapshot: Snapshot): BaselineUpdate {
  const known = new Set(readBaseline(snapshot.files)?.map(identityOf));
  const added = new Map(rows.filter((row) => !known.has(identityOf(row))).map((row) => [identityOf(row), row]));
  const text = baselineText(rows, snapshot.files);
  return { plan: { ...emptyPlan(snapshot), generated: [{ file: BASELINE_FILE, text }] }, added: [...added.values()] };
}

/** Records the findings of a run on the whole project. The rows of checks that did not run stay. */
export function planBaseline({ findings, baseline, ids }: FindingsAfterBaseline, snapshot: Snapshot): BaselineUpdate {
  const rowsOfOtherChecks = (readBaseline(snapshot.files) ?? []).filter(({ id }) => !ids.includes(id));
  const found = [...findings.filter((tracked) => !isPending(tracked)), ...(baseline?.recorded ?? [])];
  return planRows([...rowsOfOtherChecks, ...found.flatMap((tracked) => baselineRowsOf(tracked, snapshot))], snapshot);
}

/** Adds these rows, and leaves the others as they are. */
export function planBaselineAdditions(rows: readonly BaselineRow[], snapshot: Snapshot): BaselineUpdate {
  const current = readBaseline(snapshot.files) ?? [];
  const known = new Set(current.map(identityOf));
  return planRows([...current, ...rows.filter((row) => !known.has(identityOf(row)))], snapshot);
}
