import type { AssetIndex } from '../snapshot/asset-index.js';
import type { Check, CheckInfo, CheckSetting, Finding, Issue, Level } from './check.js';

/** A finding, with the parts by which it is compared with an earlier snapshot's. */
export interface TrackedFinding {
  readonly finding: Finding;
  readonly parts: readonly string[];
}

/** Whether it only restates the plan, so that `apply` mends it. */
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

function exempting(issue: Issue, { ignores }: CheckSetting, assets: AssetIndex): Issue | undefined {
  if (issue.paths.length === 0) return issue.file !== undefined && ignores(issue.file, false) ? undefined : issue;
  const paths = issue.paths.filter((path) => !ignores(path, assets.at(path)?.folder ?? false));
  return paths.length >= Math.min(issue.needs ?? 1, issue.paths.length) ? { ...issue, paths } : undefined;
}

/** Runs the checks that are not off, and applies the user's severities and exemptions. */
export function runChecks<Context>(
  checks: readonly Check<Context>[],
  context: Context,
  settings: Settings,
  assets: AssetIndex,
): TrackedFinding[] {
  return checks.flatMap((check) => {
    const { id, run } = check;
    const setting = settings.get(id);
    const severity = levelOf(check, settings);
    if (severity === 'off') return [];
    return run(context, setting).flatMap((found) => {
      const issue = setting ? exempting(found, setting, assets) : found;
      if (!issue) return [];
      const { message, paths, file, line } = issue;
      const finding: Finding = { id, severity, message, paths };
      if (file !== undefined) finding.file = file;
      if (line !== undefined) finding.line = line;
      return { finding, parts: issue.parts ?? (paths.length > 0 ? paths : [message]) };
    });
  });
}

/** Those findings that have a part which none of the earlier ones had. */
export function newSince(now: readonly TrackedFinding[], earlier: readonly TrackedFinding[]): TrackedFinding[] {
  const old = new Set(earlier.flatMap(({ finding, parts }) => parts.map((part) => `${finding.id}\n${part}`)));
  return now.filter(({ finding, parts }) => parts.some((part) => !old.has(`${finding.id}\n${part}`)));
}

export function fails(findings: readonly Finding[], strict = false): boolean {
  return findings.some((finding) => strict || finding.severity === 'error');
}
