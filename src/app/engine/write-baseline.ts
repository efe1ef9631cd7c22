import { findWhyNotCheckedOut } from '../../io/git/not-checked-out.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { nfc } from '../../pure/base/text.js';
import {
  planBaseline,
  planBaselineAdditions,
  baselineRowsOf,
  type FindingsAfterBaseline,
} from '../../pure/checks/baseline.js';
import type { BaselineRow } from '../../pure/checks/baseline-file.js';
import { baselineKeyOfLoss, lostAddress } from '../../pure/checks/findings/lost-address.js';
import type { Plan } from '../../pure/plan/plan.js';
import type { CommandContext } from './command-context.js';

/** The findings of the whole project. */
type ProjectFindings = FindingsAfterBaseline & { readonly plan: Plan };

/** Records the findings that `evaluateProject` gives, which must be those of the whole project. Resolves to the new rows. */
export async function writeBaseline(
  context: CommandContext,
  evaluateProject: () => Promise<ProjectFindings>,
): Promise<BaselineRow[]> {
  // If assets are not checked out, their rows would be dropped, and their entries would be recorded as dangling.
  const whyIncomplete = findWhyNotCheckedOut(context.root)('');
  if (whyIncomplete) throw new AddrulesError(`--write-baseline needs the whole project, but ${whyIncomplete}.`);
  const { added } = await planAndWrite(context, async () => {
    const evaluation = await evaluateProject();
    return planBaseline(evaluation, evaluation.plan.snapshot);
  });
  return added;
}

function rowsOfLoss(loss: string, { findings, baseline, ids, plan }: ProjectFindings): BaselineRow[] {
  const key = baselineKeyOfLoss(loss);
  // Without "released:" only "diff REF" finds a loss, so there is nothing here to compare the name with.
  if (!ids.includes(lostAddress.id)) return [{ id: lostAddress.id, key }];
  const found = [...findings, ...(baseline?.recorded ?? [])].find(
    ({ finding, parts }) => finding.id === lostAddress.id && parts.map(nfc).includes(nfc(key)),
  );
  if (found) return baselineRowsOf(found, plan.snapshot);
  throw new AddrulesError(
    `--accept-loss: "${loss}" is not one of the addresses or labels that were lost after the release, so nothing was recorded. Run "addrules check" to list them.`,
  );
}

/** Records these `lost-address` findings, and no other finding. Resolves to the new rows. */
export async function acceptLosses(
  context: CommandContext,
  losses: readonly string[],
  evaluateProject: () => Promise<ProjectFindings>,
): Promise<BaselineRow[]> {
  const { added } = await planAndWrite(context, async () => {
    const evaluation = await evaluateProject();
    const rows = losses.flatMap((loss) => rowsOfLoss(loss, evaluation));
    return planBaselineAdditions(rows, evaluation.plan.snapshot);
  });
  return added;
}
