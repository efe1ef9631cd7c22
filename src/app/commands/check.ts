import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { hasChanges } from '../../pure/plan/plan.js';
import { evaluate, type EvaluationRequest } from '../engine/evaluate.js';
import { type Evaluation, type Result, resultOf } from '../engine/evaluation.js';
import { type ProjectOptions, type CommandContext, createCommandContext } from '../engine/command-context.js';
import { acceptLosses, writeBaseline } from '../engine/write-baseline.js';

export interface CheckOptions extends ProjectOptions {
  /** Check git's index, and report only what the commit introduces. */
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

/** The flag that limits the run to one change, if there is one. */
function partialFlag({ staged, since }: CheckOptions): string | undefined {
  if (staged) return '--staged';
  return since === undefined ? undefined : '--since';
}

function refuseConflictingOptions(options: CheckOptions): void {
  const partial = partialFlag(options);
  if (options.writeBaseline && partial) {
    throw new AddrulesError(
      `--write-baseline cannot be used with ${partial}, which sees only some of the findings. Run it on the whole project.`,
    );
  }
  if (!options.acceptLoss?.length) return;
  const other = [options.writeBaseline && '--write-baseline', options.fix && '--fix', partial].find(Boolean);
  if (other) throw new AddrulesError(`--accept-loss cannot be used with ${other}. Run it alone.`);
}

function evaluationRequest({ staged, since }: CheckOptions): EvaluationRequest {
  if (staged) return { command: 'check', source: 'staged', since };
  if (since !== undefined) return { command: 'check', source: 'disk-since', since };
  return { command: 'check', source: 'disk' };
}

/** Writes the pending changes, and resolves to the evaluation from before they were written. */
async function fixProject(context: CommandContext, request: EvaluationRequest): Promise<Evaluation> {
  if (request.source !== 'staged') return planAndWrite(context, () => evaluate(context, request));
  const evaluation = await evaluate(context, request);
  if (hasChanges(evaluation.plan)) {
    const { fixStaged } = await import('../engine/staged/fix-staged.js');
    await fixStaged(context, evaluation.plan);
  }
  return evaluation;
}

export async function runCheck(context: CommandContext, options: CheckOptions): Promise<Evaluation> {
  refuseConflictingOptions(options);
  const request = evaluationRequest(options);
  const evaluateProject = (): Promise<Evaluation> => evaluate(context, request);

  const beforeFix = options.fix ? await fixProject(context, request) : undefined;
  // If nothing is written, a second evaluation would give the same result.
  if (beforeFix && !hasChanges(beforeFix.plan) && !options.writeBaseline) return beforeFix;

  let addedRows;
  if (options.writeBaseline) addedRows = await writeBaseline(context, evaluateProject);
  else if (options.acceptLoss?.length) addedRows = await acceptLosses(context, options.acceptLoss, evaluateProject);

  // The result has the changes that were written, and the findings that remain.
  const remaining = await evaluateProject();
  const baseline = remaining.baseline && { ...remaining.baseline, added: addedRows };
  return { ...remaining, baseline, plan: beforeFix?.plan ?? remaining.plan };
}

/** Resolves to the pending changes and the findings. It writes only with `fix`, `writeBaseline` or `acceptLoss`. */
export async function check(options: CheckOptions = {}): Promise<Result> {
  return resultOf(await runCheck(createCommandContext(options), options));
}
