import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { hasChanges } from '../../pure/plan/plan.js';
import { evaluate } from '../engine/evaluate.js';
import { type Evaluation, type Result, resultOf } from '../engine/evaluation.js';
import { type ProjectOptions, type CommandContext, createCommandContext } from '../engine/command-context.js';
import { acceptLosses, writeBaseline } from '../engine/write-baseline.js';

export interface CheckOptions extends ProjectOptions {
  /** Judge git's index, and report only what the commit brings about. */
  staged?: boolean;
  /** Report only what differs from the merge base with this git ref. */
  since?: string;
  /** Write the changes, and with `staged` stage them too. The findings are then those that remain. */
  fix?: boolean;
  /** It decides only the command's exit code. The result is the same. */
  strict?: boolean;
  /** Record the findings in addrules-baseline.json. From then on they are counted, and not reported. */
  writeBaseline?: boolean;
  /** Record just these `lost-address` findings in the baseline. Each is "address:NAME" or "label:NAME". */
  acceptLoss?: readonly string[];
}

function refuseConflictingOptions({ staged, since, fix, writeBaseline, acceptLoss = [] }: CheckOptions): void {
  const partial = staged ? '--staged' : since !== undefined ? '--since' : undefined;
  if (writeBaseline && partial) {
    throw new AddrulesError(
      `--write-baseline cannot go with ${partial}, which sees only a part of the findings. Run it on the whole project.`,
    );
  }
  const other = writeBaseline ? '--write-baseline' : fix ? '--fix' : partial;
  if (acceptLoss.length > 0 && other) throw new AddrulesError(`--accept-loss cannot go with ${other}. Run it alone.`);
}

export async function runCheck(context: CommandContext, options: CheckOptions): Promise<Evaluation> {
  refuseConflictingOptions(options);
  const { staged, since, fix, writeBaseline: record, acceptLoss = [] } = options;
  const ask = (): Promise<Evaluation> =>
    evaluate(context, {
      command: 'check',
      source: staged ? 'staged' : 'disk',
      earlier: since === undefined ? undefined : { ref: since },
    });
  const fixed = fix ? await (staged ? ask() : planAndWrite(context, ask)) : undefined;
  if (fixed && !hasChanges(fixed.plan) && !record) return fixed;
  if (fixed && staged) await (await import('./fix-staged.js')).fixStaged(context, fixed.plan);
  let added;
  if (record) added = await writeBaseline(context, ask);
  else if (acceptLoss.length > 0) added = await acceptLosses(context, acceptLoss, ask);
  const remaining = await ask();
  const baseline = remaining.baseline && { ...remaining.baseline, added };
  return { ...remaining, baseline, plan: fixed?.plan ?? remaining.plan };
}

/** Resolves to the pending changes and the findings. It writes only with `fix`, `writeBaseline` or `acceptLoss`. */
export async function check(options: CheckOptions = {}): Promise<Result> {
  return resultOf(await runCheck(createCommandContext(options), options));
}
