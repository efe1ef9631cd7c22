import { whatGitWithholds } from '../../io/git/withheld.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { planBaseline, type Verdict } from '../../pure/checks/baseline.js';
import type { Plan } from '../../pure/plan/plan.js';
import type { Site } from './site.js';

/** Records the findings that `judgeAll` gives, which must be those of the whole project. */
export async function writeBaseline(
  site: Site,
  judgeAll: () => Promise<Verdict & { readonly plan: Plan }>,
): Promise<void> {
  // The rows of hidden assets would be dropped, and their entries recorded as dangling.
  const gap = whatGitWithholds(site.root)('');
  if (gap) throw new AddrulesError(`--write-baseline needs the whole project, but ${gap}.`);
  await planAndWrite(site, async () => {
    const verdict = await judgeAll();
    return { plan: planBaseline(verdict, verdict.plan.snapshot) };
  });
}
