import type { AssetIndex } from '../snapshot/asset-index.js';
import type { Advice } from './advice.js';
import type { Check, CheckInfo, CheckSetting, Finding, DraftFinding, Level, Severity } from './check.js';

/** A finding, with the keys that identify it in the baseline and in an earlier snapshot. See `DraftFinding.parts`. */
export interface TrackedFinding {
  readonly finding: Finding;
  readonly parts: readonly string[];
  readonly advice?: Advice;
}

/** Whether the finding only reports a pending change, so that `apply` fixes it. */
export function isPending({ finding }: TrackedFinding): boolean {
  return finding.id === 'out-of-date' || finding.id === 'stale-keys';
}

type Settings = ReadonlyMap<string, CheckSetting>;

export function levelOf({ id, level }: CheckInfo, settings: Settings): Level {
  return settings.get(id)?.level ?? level;
}

/** The ids of the checks that are not off. */
export function idsInUse(checks: readonly CheckInfo[], settings: Settings): string[] {
  return checks.filter((check) => levelOf(check, settings) !== 'off').map(({ id }) => id);
}

/** Takes the paths that the check's `ignore` matches out of a finding. Returns undefined if too few are left. */
function withoutIgnoredPaths(
  draft: DraftFinding,
  { ignores }: CheckSetting,
  assets: AssetIndex,
): DraftFinding | undefined {
  if (draft.paths.length === 0) {
    const isIgnored = draft.file !== undefined && ignores(draft.file, false);
    return isIgnored ? undefined : draft;
  }
  const paths = draft.paths.filter((path) => !ignores(path, assets.at(path)?.folder ?? false));
  const minPaths = Math.min(draft.minPaths ?? 1, draft.paths.length);
  return paths.length >= minPaths ? { ...draft, paths } : undefined;
}

function toTrackedFinding(id: string, severity: Severity, draft: DraftFinding): TrackedFinding {
  const { message, paths, file, line } = draft;
  const finding: Finding = { id, severity, message, paths };
  if (file !== undefined) finding.file = file;
  if (line !== undefined) finding.line = line;
  const defaultParts = paths.length > 0 ? paths : [message];
  return { finding, parts: draft.parts ?? defaultParts, advice: draft.advice };
}

/** Runs the checks that are not off, and applies the levels and the `ignore` lists from the rule file. */
export function runChecks<Context>(
  checks: readonly Check<Context>[],
  context: Context,
  settings: Settings,
  assets: AssetIndex,
): TrackedFinding[] {
  return checks.flatMap((check) => {
    const setting = settings.get(check.id);
    const level = levelOf(check, settings);
    if (level === 'off') return [];
    return check.run(context, setting).flatMap((found) => {
      const draft = setting ? withoutIgnoredPaths(found, setting, assets) : found;
      return draft ? toTrackedFinding(check.id, level, draft) : [];
    });
  });
}

/** The findings that have a part which no earlier finding of the same id had. */
export function newSince(current: readonly TrackedFinding[], earlier: readonly TrackedFinding[]): TrackedFinding[] {
  const keysOf = ({ finding, parts }: TrackedFinding): string[] => parts.map((part) => `${finding.id}\n${part}`);
  const earlierKeys = new Set(earlier.flatMap(keysOf));
  return current.filter((tracked) => keysOf(tracked).some((key) => !earlierKeys.has(key)));
}

/** Whether these findings make the command fail. With `strict`, warnings do too. */
export function fails(findings: readonly Finding[], strict = false): boolean {
  return findings.some((finding) => strict || finding.severity === 'error');
}
