import { PROJECT_CHECKS } from '../checks/all.js';
import type { Finding } from '../checks/check.js';
import { checkContext } from '../checks/context.js';
import { type Judged, runChecks } from '../checks/run-checks.js';
import type { Config } from '../config/load-config.js';
import { findOutsideAssets } from '../disk/outside-assets.js';
import { withKeysFile } from '../keys/keys-file.js';
import { type Change, changesOf } from '../plan/changes.js';
import type { Plan } from '../plan/plan.js';
import { planRules } from '../plan/planner.js';
import type { PlanRequest } from '../plan/request.js';
import type { Progress, Project } from './project.js';

/** What `--json` prints. */
export interface Result {
  changes: Change[];
  findings: Finding[];
}

export interface Evaluation {
  readonly plan: Plan;
  readonly findings: readonly Judged[];
}

export type Planning = Omit<PlanRequest, 'snapshot' | 'lists' | 'onProgress'>;

/** Call it again after any change to the plan's entries. */
export function withGeneratedFiles(plan: Plan, { keys }: Pick<Config, 'keys'>): Plan {
  return keys ? withKeysFile(plan, keys) : plan;
}

export function planProject({ snapshot, config }: Project, options: Planning = {}, progress?: Progress): Plan {
  const plan = planRules({
    ...options,
    snapshot,
    lists: config.lists,
    onProgress: progress && ((done, total) => progress('Matching rules', done, total)),
  });
  return withGeneratedFiles(plan, config);
}

export interface Purpose {
  /** `apply` reports only what concerns the assets that it writes. */
  readonly command: 'apply' | 'check';
  /** The command that carries out the plan, for messages. */
  readonly mend?: string;
  readonly isUnstaged?: (file: string) => boolean;
  /** For a plan with a scope: the GUIDs of other entries to judge. With them, the groups are judged as well. */
  readonly changedGuids?: ReadonlySet<string>;
}

export function judge(
  { root, config }: Project,
  plan: Plan,
  { command, mend = 'addrules apply', isUnstaged, changedGuids }: Purpose,
): Judged[] {
  const { scope, snapshot } = plan;
  const subjects =
    command === 'apply'
      ? () => [...plan.claims, ...plan.metas].map(({ asset }) => asset.guid)
      : scope && (() => [...scope.map(({ guid }) => guid), ...(changedGuids ?? [])]);
  const context = checkContext(plan, {
    lists: config.lists,
    mend,
    isUnstaged,
    subjects,
    whole: !scope || changedGuids !== undefined,
    outside: () => findOutsideAssets(root, snapshot),
  });
  const checks = PROJECT_CHECKS.filter((check) => command === 'check' || check.inApply);
  return runChecks(checks, context, config.checks, snapshot.assets);
}

export function resultOf({ plan, findings }: Evaluation): Result {
  return { changes: changesOf(plan), findings: findings.map(({ finding }) => finding) };
}
