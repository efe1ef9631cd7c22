import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { evaluate, type EvaluationRequest } from '../engine/evaluate.js';
import { type Evaluation, type Result, resultOf } from '../engine/evaluation.js';
import { type ProjectOptions, type CommandContext, createCommandContext } from '../engine/command-context.js';

export interface PlanOptions extends ProjectOptions {
  /** The folders or files to apply the rules to. Everything by default. */
  paths?: readonly string[];
  /** Only what differs from the merge base with this git ref. Entries of deleted assets are removed. */
  since?: string;
  /** Write a .meta file for each claimed asset that has none. */
  createMeta?: boolean;
  /** Move the entries of content updates back to their rules' groups. */
  fullRelease?: boolean;
  /**
   * Also remove the entries that are kept to be safe: those under `owns` while the rules seem to have a mistake,
   * and those of assets that moved out of the rules and are still in use. It also creates a renamed group again.
   */
  force?: boolean;
  /** With `since`: remove the entries and labels that only the earlier rules gave, and that nobody has changed. */
  prune?: boolean;
}

export interface ApplyOptions extends PlanOptions {
  /** Write nothing. */
  dryRun?: boolean;
}

export function runApply(
  context: CommandContext,
  { paths = [], since, createMeta, fullRelease, force, prune, dryRun }: ApplyOptions,
): Promise<Evaluation> {
  if (prune && since === undefined)
    throw new AddrulesError(
      '--prune needs --since REF, because it compares the rules with an earlier version. Name a commit that has the earlier rules, such as HEAD.',
    );
  const settings = {
    command: 'apply',
    paths,
    flags: { createMeta: createMeta ? () => true : undefined, fullRelease, force, prune },
    // A dry run is how people try out a new rule.
    reportsIdleRules: dryRun,
  } as const;
  const request: EvaluationRequest =
    since === undefined
      ? { ...settings, source: 'disk', mayCache: !dryRun }
      : { ...settings, source: 'disk-since', since };
  return dryRun ? evaluate(context, request) : planAndWrite(context, () => evaluate(context, request));
}

/** Applies the rules, and resolves to what changed. */
export async function apply(options: ApplyOptions = {}): Promise<Result> {
  return resultOf(await runApply(createCommandContext(options), options));
}

/** Resolves to what `apply` would change, and writes nothing. */
export function plan(options: PlanOptions = {}): Promise<Result> {
  return apply({ ...options, dryRun: true });
}
