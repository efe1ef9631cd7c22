// The two steps of an evaluation: planning a project, and running the checks on the plan.
import type { Config } from '../../pure/config/load-config.js';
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
import { idsInUse, runChecks } from '../../pure/checks/run-checks.js';
import { findEntryUses } from '../../pure/facts/entry-uses.js';
import { withKeysFile } from '../../pure/keys/keys-file.js';
import { type Change, changesOf } from '../../pure/plan/result/changes.js';
import type { Plan } from '../../pure/plan/plan.js';
import { planRules } from '../../pure/plan/planner.js';
import type { PlanRequest } from '../../pure/plan/request.js';
import type { RuleSet } from '../../pure/rules/rule-list.js';
import type { Asset } from '../../pure/snapshot/asset.js';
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
  /** The rule file has `groups`, and there are no rules for assets. */
  readonly hasOnlyGroups?: boolean;
}

/** The part of a plan request that does not come from the project. */
export type PlanSettings = Omit<PlanRequest, 'snapshot' | keyof RuleSet | 'onProgress'>;

export function requestFor(project: Project, settings: PlanSettings = {}): PlanRequest {
  const { snapshot, config, outside } = project;
  const { lists, groups, updateGroups, onMoveOut } = config;
  const findUses: PlanRequest['findUses'] = (entries) => findEntryUses(entries, project);
  return { snapshot, outside, lists, groups, updateGroups, onMoveOut, findUses, ...settings };
}

/** Adds the keys file, if the rule file asks for one. Call this again after any change to the plan's entries. */
export function withGeneratedFiles(plan: Plan, { keys }: Pick<Config, 'keys'>): Plan {
  return keys ? withKeysFile(plan, keys) : plan;
}

export function planProject(project: Project, settings: PlanSettings = {}, progress?: Progress): Plan {
  const plan = planRules({
    ...requestFor(project, settings),
    onProgress: progress && ((done, total) => progress('Matching rules', done, total)),
  });
  return withGeneratedFiles(project.limitPlan?.(plan) ?? plan, project.config);
}

export interface CheckRunOptions {
  /** `apply` reports only what concerns the assets that it writes. */
  readonly command: 'apply' | 'check';
  /** Report the rules that claim no asset, as `check` always does. */
  readonly reportsIdleRules?: boolean;
  /** The command that carries out the plan, for messages. */
  readonly fixCommand?: CheckContext['fixCommand'];
  /** The command that removes what only the earlier rules gave, for messages. */
  readonly pruneCommand?: string;
  /** For git's index: whether the file on disk differs from the staged one. */
  readonly isUnstaged?: (file: string) => boolean;
  readonly untracked?: CheckContext['untracked'];
  /** For a plan with a scope: the GUIDs of other entries to check. If they are given, the groups are checked too. */
  readonly changedGuids?: ReadonlySet<string>;
  /** For a run on one change: whether it touches the file. The checks then need not read every group's schemas. */
  readonly hasChanged?: (file: string) => boolean;
}

/** The GUIDs that the checks look at, worked out on demand. Undefined stands for all of them. */
function guidsToCheck(
  plan: Plan,
  { command, changedGuids = new Set() }: CheckRunOptions,
): (() => (string | undefined)[]) | undefined {
  if (command === 'apply') return () => [...plan.claims, ...plan.metas].map(({ asset }) => asset.guid);
  const { scope } = plan;
  return scope && (() => [...scope.map(({ guid }) => guid), ...changedGuids]);
}

/** The assets that the checks looked at. Only their rows in the baseline can be reported as fixed. */
function checkedAssets(plan: Plan, { command }: CheckRunOptions): (() => readonly Asset[]) | undefined {
  if (command === 'apply') return () => plan.claims.map(({ asset }) => asset);
  const { scope } = plan;
  return scope && (() => scope);
}

export function checkPlanWithoutBaseline(
  { config, outside }: Project,
  plan: Plan,
  options: CheckRunOptions,
): Evaluation {
  const {
    command,
    reportsIdleRules,
    fixCommand = { command: 'addrules apply' },
    pruneCommand,
    isUnstaged,
    untracked,
  } = options;
  const { scope, snapshot } = plan;
  const context = checkContext(plan, {
    lists: config.lists,
    groups: config.groups,
    examples: config.examples,
    command,
    reportsIdleRules,
    fixCommand,
    pruneCommand,
    isUnstaged,
    untracked,
    hasChanged: options.hasChanged,
    ignoredRuleFiles: config.ignoredRuleFiles,
    findScopeGuids: guidsToCheck(plan, options),
    whole: !scope || options.changedGuids !== undefined,
    outside,
  });
  const checks = PROJECT_CHECKS.filter((check) => command === 'check' || check.inApply);
  const findings = runChecks(checks, context, config.checks, snapshot.assets);
  return { plan, findings, ids: idsInUse(checks, config.checks), coverage: coverageOf(context, checks, config.checks) };
}

/** Runs the checks, and leaves out the findings that the baseline records. */
export function checkPlan(project: Project, plan: Plan, options: CheckRunOptions): Evaluation {
  const { findings, ids, coverage } = checkPlanWithoutBaseline(project, plan, options);
  const hasOnlyGroups = !project.config.hasRules && project.config.groups !== undefined;
  return {
    plan,
    coverage,
    hasOnlyGroups,
    ...applyBaseline(findings, ids, plan.snapshot, checkedAssets(plan, options)),
  };
}

export function resultOf({ plan, findings, baseline }: Evaluation): Result {
  return {
    changes: changesOf(plan),
    findings: findings.map(({ finding }) => finding),
    ...baselineSummary({ baseline }),
  };
}
