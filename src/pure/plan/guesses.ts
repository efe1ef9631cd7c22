import { sameSet } from '../base/collections.js';
import { type Outcome, outcomeOf } from '../rules/outcome.js';
import { withTimeLimit } from '../rules/time-limit.js';
import { verdictOn } from '../rules/verdict.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Entry } from '../unity/entry-list.js';
import { normalizeGroupName } from '../unity/names.js';
import { GroupNames } from './group-names.js';
import type { PlanRequest } from './request.js';
import { updateGroupTest } from './update-groups.js';

/**
 * For an outcome that takes a reference to be absent because it cannot be seen. Undefined if that would move the entry.
 * Otherwise the entry keeps what the reference would account for, and follows the rules in all else.
 */
export function despiteGuess(
  outcome: Outcome,
  entry: Entry,
  { path, folder }: Asset,
  request: PlanRequest,
): Outcome | undefined {
  const names = GroupNames.of(request.snapshot);
  const group = names.canonical(normalizeGroupName(entry.group.name));
  const stays = group === names.canonical(outcome.group) || (!request.fullRelease && updateGroupTest(request)(group));
  if (!stays) return undefined;
  if (outcome.address === entry.address && sameSet(outcome.labels, entry.labels)) return outcome;

  const { steps } = withTimeLimit(() => verdictOn(request.lists, path, folder, { contrary: true }));
  const other = steps.length > 0 ? outcomeOf(steps, path) : entry;
  if ('invalid' in other) return outcome;
  return {
    ...outcome,
    address: other.address === entry.address ? entry.address : outcome.address,
    labels: [...new Set([...outcome.labels, ...entry.labels.filter((label) => other.labels.includes(label))])],
  };
}
