import { Blobs } from '../../../io/git/blobs.js';
import { workingDiff } from '../../../io/git/changed-files.js';
import { pathsByGuidSince } from '../../../io/git/history.js';
import { Repository } from '../../../io/git/repository.js';
import { isPending, newSince, type TrackedFinding } from '../../../pure/checks/run-checks.js';
import type { CommandContext } from '../command-context.js';
import { checkPlan, checkPlanWithoutBaseline, type CheckRunOptions, type Evaluation } from '../evaluation.js';
import type { Project } from '../project.js';
import { type Comparison, comparisonOf } from './comparison.js';
import { type BeforeChange, type ChangeSettings, planChange } from './plan-change.js';

/** Compares the working folder with its merge base with a git ref. */
export async function compareWorkingFolder(
  context: CommandContext,
  project: Project,
  ref: string,
): Promise<Comparison> {
  const repository = Repository.around(context.root);
  const base = repository.mergeBase(ref);
  const comparison = comparisonOf(context, project, await workingDiff(repository, base), new Blobs(repository));
  return { ...comparison, intermediatePaths: pathsByGuidSince(repository, base) };
}

/** Plans and checks only what a change introduces, so that nobody is blocked by a problem that was there before. */
export function evaluateChange(
  project: Project,
  comparison: Comparison,
  checkOptions: Omit<CheckRunOptions, 'changedGuids'>,
  settings: ChangeSettings = {},
): Evaluation {
  const { plan, before } = planChange(project, comparison, settings);
  if (!before) return checkPlan(project, plan, checkOptions);

  const hasChanged = (file: string): boolean => before.project.changed.has(file);
  const evaluation = checkPlan(project, plan, { ...checkOptions, changedGuids: before.changedGuids, hasChanged });
  evaluation.coverage.unseen.unshift('assets that the change does not affect');
  const introduced = withoutEarlierFindings(evaluation.findings, before, checkOptions);
  return { ...evaluation, findings: withoutFindingsOfParents(introduced, settings.otherParents ?? []) };
}

/** Findings about pending changes all stay, because `planChange` has compared those already, and more exactly. */
function withoutEarlierFindings(
  findings: readonly TrackedFinding[],
  { project, plan, changedGuids }: BeforeChange,
  { command, reportsIdleRules }: CheckRunOptions,
): readonly TrackedFinding[] {
  const earlierFindings = findings.every(isPending)
    ? []
    : checkPlanWithoutBaseline(project, plan(), { command, reportsIdleRules, changedGuids }).findings;
  return newSince(
    findings,
    earlierFindings.filter((finding) => !isPending(finding)),
  );
}

/** In a merge, a finding that is not new against one of the other parents came from that parent. */
function withoutFindingsOfParents(
  findings: readonly TrackedFinding[],
  otherParents: readonly Evaluation[],
): TrackedFinding[] {
  const inherited = new Set(otherParents.flatMap((parent) => newSince(findings, parent.findings)));
  return findings.filter((finding) => isPending(finding) || !inherited.has(finding));
}
