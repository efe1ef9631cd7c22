// A `usedBy` rule cannot see the references in some files, such as a binary scene or a Git LFS pointer. The rules then
// go by the references that can be seen. That is good enough to add an entry, but an existing entry may have been made
// on a machine that could see more, and must not lose what it got there.
import { sameSet } from '../../base/collections.js';
import { assumptionOf } from '../../rules/answer.js';
import type { UnknownMatch } from '../../rules/match-rules.js';
import { type AddressAndLabels, type Outcome, outcomeOf } from '../../rules/outcome.js';
import { ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Entry } from '../../unity/group.js';
import { normalizeGroupName } from '../../unity/names.js';
import { GroupNames } from '../shared/group-names.js';
import type { PlanRequest } from '../request.js';
import { rulesGiving } from '../shared/rule-reach.js';
import { updateGroupTest } from '../shared/update-groups.js';

/**
 * An entry may leave its group if no wrong assumption could be the reason why it is there. So the group must come from
 * other rules, and each unknown rule must be one that we assume not to match, and that is not a `skip` rule.
 */
function mayLeaveGroup({ lists, snapshot }: PlanRequest, group: string, assumptions: readonly UnknownMatch[]): boolean {
  const groupRules = rulesGiving(group, lists, GroupNames.of(snapshot));
  const isUnrelated = (match: UnknownMatch): boolean =>
    !assumptionOf(match) && !match.rule.spec.skip && !groupRules.includes(match.rule);
  return groupRules.length > 0 && assumptions.every(isUnrelated);
}

/** For each assumption, the address and labels that the entry would have if that assumption is wrong. */
function outcomesIfWrong(
  { lists, snapshot }: PlanRequest,
  asset: Asset,
  entry: Entry,
  assumptions: readonly UnknownMatch[],
): AddressAndLabels[] {
  return ruleRunner(snapshot)
    .map(assumptions, ({ rule }, matcher) => matcher.claims(lists, asset, { assumeOppositeFor: rule }))
    .flatMap((claims) => {
      const outcome = claims.length > 0 ? outcomeOf(claims, asset.path) : entry;
      return 'invalid' in outcome ? [] : outcome;
    });
}

/**
 * Adjusts an outcome that rests on assumptions. The entry keeps the address and labels that a wrong assumption would
 * explain, and follows the rules in everything else. Undefined if the entry would change groups and must not.
 */
export function conservativeOutcome(
  request: PlanRequest,
  asset: Asset,
  entry: Entry,
  outcome: Outcome,
  assumptions: readonly UnknownMatch[],
): Outcome | undefined {
  const names = GroupNames.of(request.snapshot);
  const group = names.canonical(normalizeGroupName(entry.group.name));
  const staysInGroup =
    group === names.canonical(outcome.group) || (!request.fullRelease && updateGroupTest(request)(group));
  if (!staysInGroup && !mayLeaveGroup(request, group, assumptions)) return undefined;
  if (outcome.address === entry.address && sameSet(outcome.labels, entry.labels)) return outcome;

  const alternatives = outcomesIfWrong(request, asset, entry, assumptions);
  const keptLabels = entry.labels.filter((label) => alternatives.some(({ labels }) => labels.includes(label)));
  const keepsAddress = alternatives.some(({ address }) => address === entry.address);
  return {
    ...outcome,
    address: keepsAddress ? entry.address : outcome.address,
    labels: [...new Set([...outcome.labels, ...keptLabels])],
  };
}
