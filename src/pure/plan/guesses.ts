import { sameSet } from '../base/collections.js';
import { type Outcome, outcomeOf } from '../rules/outcome.js';
import { withTimeLimit } from '../rules/time-limit.js';
import { type UnknownMatch, matchRules } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Entry } from '../unity/entry-list.js';
import { normalizeGroupName } from '../unity/names.js';
import { GroupNames } from './group-names.js';
import type { PlanRequest } from './request.js';
import { rulesGiving } from './rule-reach.js';
import { updateGroupTest } from './update-groups.js';

/** Whether the entry owes its group to a rule that goes by other things, so that no reference is at stake if it leaves. */
function isFreeToLeave(group: string, assumptions: readonly UnknownMatch[], { lists, snapshot }: PlanRequest): boolean {
  const givers = rulesGiving(group, lists, GroupNames.of(snapshot));
  return (
    givers.length > 0 && assumptions.every(({ rule, guess }) => !guess && !rule.spec.skip && !givers.includes(rule))
  );
}

/**
 * For an outcome that takes a reference to be absent because it cannot be seen. Undefined if the entry must not move.
 * Otherwise the entry keeps what the reference would account for, and follows the rules in all else.
 */
export function conservativeOutcome(
  assumptions: readonly UnknownMatch[],
  outcome: Outcome,
  entry: Entry,
  { path, folder }: Asset,
  request: PlanRequest,
): Outcome | undefined {
  const names = GroupNames.of(request.snapshot);
  const group = names.canonical(normalizeGroupName(entry.group.name));
  const stays = group === names.canonical(outcome.group) || (!request.fullRelease && updateGroupTest(request)(group));
  if (!stays && !isFreeToLeave(group, assumptions, request)) return undefined;
  if (outcome.address === entry.address && sameSet(outcome.labels, entry.labels)) return outcome;

  const others = withTimeLimit(() =>
    assumptions.flatMap(({ rule }) => {
      const { claims: steps } = matchRules(request.lists, path, folder, { contrary: rule });
      const other = steps.length > 0 ? outcomeOf(steps, path) : entry;
      return 'invalid' in other ? [] : other;
    }),
  );
  const spared = entry.labels.filter((label) => others.some(({ labels }) => labels.includes(label)));
  return {
    ...outcome,
    address: others.some(({ address }) => address === entry.address) ? entry.address : outcome.address,
    labels: [...new Set([...outcome.labels, ...spared])],
  };
}
