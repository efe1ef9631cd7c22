import { planAndWrite } from '../../io/write/transaction.js';
import { planBaseline, type Verdict } from '../../pure/checks/baseline.js';
import type { Plan } from '../../pure/plan/plan.js';
import type { Site } from './site.js';

/** Records the findings that `judgeAll` gives, which must be those of the whole project. */
export async function writeBaseline(
  site: Site,
  judgeAll: () => Promise<Verdict & { readonly plan: Plan }>,
): Promise<void> {
  await planAndWrite(site, async () => {
    const verdict = await judgeAll();
    return { plan: planBaseline(verdict, verdict.plan.snapshot) };
  });
}
