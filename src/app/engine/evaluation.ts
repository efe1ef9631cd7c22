import type { Config } from '../../io/config/load-config.js';
import { PROJECT_CHECKS } from '../../pure/checks/all.js';
import {
  applyBaseline,
  type BaselineSummary,
  baselineSummary,
  type FindingsAfterBaseline,
} from '../../pure/checks/baseline.js';
import type { CheckContext, Finding } from '../../pure/checks/check.js';
import { checkContext } from '../../pure/checks/context.js';
import { type Coverage, coverageOf } from '../../pure/checks/coverage.js';
import { idsInUse, type TrackedFinding, runChecks } from '../../pure/checks/run-checks.js';
import { findEntryUses } from '../../pure/facts/entry-uses.js';
import { withKeysFile } from '../../pure/keys/keys-file.js';
import { type Change, changesOf } from '../../pure/plan/changes.js';
import type { Plan } from '../../pure/plan/plan.js';
import { planRules } from '../../pure/plan/planner.js';
import type { PlanRequest } from '../../pure/plan/request.js';
import type { RuleSet } from '../../pure/rules/rule-list.js';
import type { Project } from './project.js';
import type { Progress } from './command-context.js';

/** What `--json` prints. */
export interface Result {
  changes: Change[];
  findings: Finding[];
  /** Only where the project has a baseline. */
  baseline?: BaselineSummary;
}

export interface Evaluation extends FindingsAfterBaseline {
  readonly plan: Plan;
  readonly coverage: Coverage;
}

export type Planning = Omit<PlanRequest, 'snapshot' | keyof RuleSet | 'onProgress'>;

export function requestFor(project: Project, options: Planning = {}): PlanRequest {
  const { snapshot, config, outside } = project;
  const { lists, updateGroups, onMoveOut } = config;
  const findUses: PlanRequest['findUses'] = (entries) => findEntryUses(entries, project);
  return { snapshot, outside, lists, updateGroups, onMoveOut, findUses, ...options };
}

/** Call it again after any change to the plan's entries. */
export function withGeneratedFiles(plan: Plan, { keys }: Pick<Config, 'keys'>): Plan {
  return keys ? withKeysFile(plan, keys) : plan;
}

export function planProject(project: Project, options: Planning = {}, progress?: Progress): Plan {
  const plan = planRules({
    ...requestFor(project, options),
    onProgress: progress && ((done, total) => progress('Matching rules', done, total)),
  });
  return withGeneratedFiles(project.restrain?.(plan) ?? plan, project.config);
}

export interface CheckRunOptions {
  /** `apply` reports only what concerns the assets that it writes. */
  readonly command: 'apply' | 'check';
  /** Report the rules that take no asset, as `check` always does. */
  readonly reportsIdleRules?: boolean;
  /** The command that carries out the plan, for messages. */
  readonly fixCommand?: string;
  readonly pruneCommand?: string;
  readonly isUnstaged?: (file: string) => boolean;
  readonly untracked?: CheckContext['untracked'];
  /** For a plan with a scope: the GUIDs of other entries to judge. With them, the groups are judged as well. */
  readonly changedGuids?: ReadonlySet<string>;
}

/** Runs the checks. It knows nothing of the baseline. */
export function checkPlanWithoutBaseline(
  { config, outside }: Project,
  plan: Plan,
  {
    command,
    reportsIdleRules,
    fixCommand = 'addrules apply',
    pruneCommand,
    isUnstaged,
    untracked,
    changedGuids,
  }: CheckRunOptions,
): Evaluation {
  const { scope, snapshot } = plan;
  const subjects =
    command === 'apply'
      ? () => [...plan.claims, ...plan.metas].map(({ asset }) => asset.guid)
      : scope && (() => [...scope.map(({ guid }) => guid), ...(changedGuids ?? [])]);
  const context = checkContext(plan, {
    lists: config.lists,
    examples: config.examples,
    command,
    reportsIdleRules,
    fixCommand,
    pruneCommand,
    isUnstaged,
    untracked,
    passedOver: config.passedOver,
    subjects,
    whole: !scope || changedGuids !== undefined,
    outside,
  });
  const checks = PROJECT_CHECKS.filter((check) => command === 'check' || check.inApply);
  const findings = runChecks(checks, context, config.checks, snapshot.assets);
  return { plan, findings, ids: idsInUse(checks, config.checks), coverage: coverageOf(context, checks, config.checks) };
}

/** Runs the checks, and takes off what the baseline holds. */
export function checkPlan(project: Project, plan: Plan, purpose: CheckRunOptions): Evaluation {
  const { findings, ids, coverage } = checkPlanWithoutBaseline(project, plan, purpose);
  const { scope, claims, snapshot } = plan;
  const subjects = purpose.command === 'apply' ? () => claims.map(({ asset }) => asset) : scope && (() => scope);
  return { plan, coverage, ...applyBaseline(findings, ids, snapshot, subjects) };
}

export function judge(project: Project, plan: Plan, purpose: CheckRunOptions): readonly TrackedFinding[] {
  return checkPlan(project, plan, purpose).findings;
}

export function resultOf({ plan, findings, baseline }: Evaluation): Result {
  return {
    changes: changesOf(plan),
    findings: findings.map(({ finding }) => finding),
    ...baselineSummary({ baseline }),
  };
}
