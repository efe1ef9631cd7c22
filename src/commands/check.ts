import { hasChanges } from '../plan/plan.js';
import { planAndWrite } from '../write/transaction.js';
import { type Evaluation, judge, planProject, type Result, resultOf } from './evaluate.js';
import { withFullScan } from './large-projects.js';
import { openProject, type ProjectOptions, type Site, siteOf } from './project.js';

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

async function evaluate(site: Site, { staged, since }: CheckOptions): Promise<Evaluation> {
  if (staged) return (await import('./check-staged.js')).evaluateStaged(site, since);
  if (since !== undefined) {
    const project = openProject(site);
    const { compareWorkingFolder, evaluateChange } = await import('./compare.js');
    const comparison = await compareWorkingFolder(site, project, since);
    return evaluateChange(project, comparison, { command: 'check', mend: `addrules apply --since ${since}` });
  }
  return withFullScan(site, false, (project, progress) => {
    const plan = planProject(project, {}, progress);
    return { plan, findings: judge(project, plan, { command: 'check' }) };
  });
}

export async function runCheck(site: Site, options: CheckOptions): Promise<Evaluation> {
  if (!options.fix) return evaluate(site, options);
  const first = options.staged
    ? await evaluate(site, options)
    : await planAndWrite(site.root, () => evaluate(site, options));
  if (!hasChanges(first.plan)) return first;
  if (options.staged) await (await import('./check-staged.js')).fixStaged(site, first.plan);
  return { plan: first.plan, findings: (await evaluate(site, options)).findings };
}

/** Resolves to the pending changes and the findings. It writes nothing without `fix`. */
export async function check(options: CheckOptions = {}): Promise<Result> {
  return resultOf(await runCheck(siteOf(options), options));
}
