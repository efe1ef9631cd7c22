import { planAndWrite } from '../../io/write/transaction.js';
import { hasChanges } from '../../pure/plan/plan.js';
import { evaluate } from '../engine/evaluate.js';
import { type Evaluation, type Result, resultOf } from '../engine/evaluation.js';
import { type ProjectOptions, type Site, siteOf } from '../engine/site.js';

export interface CheckOptions extends ProjectOptions {
  /** Judge git's index, and report only what the commit brings about. */
  staged?: boolean;
  /** Report only what differs from the merge base with this git ref. */
  since?: string;
  /** Write the changes, and with `staged` stage them too. The findings are then those that remain. */
  fix?: boolean;
  /** It decides only the command's exit code. The result is the same. */
  strict?: boolean;
}

export async function runCheck(site: Site, { staged, since, fix }: CheckOptions): Promise<Evaluation> {
  const ask = (): Promise<Evaluation> =>
    evaluate(site, {
      command: 'check',
      source: staged ? 'staged' : 'disk',
      earlier: since === undefined ? undefined : { ref: since },
    });
  const first = await (fix && !staged ? planAndWrite(site, ask) : ask());
  if (!fix || !hasChanges(first.plan)) return first;
  if (staged) await (await import('./fix-staged.js')).fixStaged(site, first.plan);
  return { plan: first.plan, findings: (await ask()).findings };
}

/** Resolves to the pending changes and the findings. It writes nothing without `fix`. */
export async function check(options: CheckOptions = {}): Promise<Result> {
  return resultOf(await runCheck(siteOf(options), options));
}
