// An asset can have several entries, mostly after a merge. They become one, which keeps what was set by hand in any of
// them.
import { nfc, ordinal } from '../../base/text.js';
import { outcomeOf } from '../../rules/outcome.js';
import type { Claim } from '../../rules/rule-list.js';
import type { Entry } from '../../unity/group.js';
import { normalizeGroupName } from '../../unity/names.js';
import { GroupNames } from '../shared/group-names.js';
import type { EarlierEntry, PlanRequest } from '../request.js';
import { updateGroupTest } from '../shared/update-groups.js';

/**
 * Which of an asset's entries stays. The one in an update group comes first, and then the one in the group that the
 * rules give. Otherwise it is the one whose group has the lowest id, so that every machine chooses the same.
 */
export function entryToKeep(
  copies: readonly Entry[],
  claims: readonly Claim[],
  path: string,
  request: PlanRequest,
): Entry | undefined {
  if (copies.length < 2) return copies[0];
  const outcome = outcomeOf(claims, path);
  const ruleGroup = 'invalid' in outcome ? '' : GroupNames.of(request.snapshot).canonical(outcome.group);
  const sorted = copies.toSorted((a, b) => ordinal(a.group.id, b.group.id));
  const isUpdateGroup = updateGroupTest(request);
  return (
    sorted.find(({ group }) => isUpdateGroup(group.name) && !isUpdateGroup(ruleGroup)) ??
    sorted.find(({ group }) => nfc(normalizeGroupName(group.name)) === ruleGroup) ??
    sorted[0]
  );
}

/** The different addresses among the copies that the rules did not give, and would not overwrite. */
export function handSetAddresses(copies: readonly Entry[], claims: readonly Claim[], path: string): string[] {
  const addressOnTopOf = (entry: Entry | undefined): string | undefined => {
    const outcome = outcomeOf(claims, path, entry);
    return 'invalid' in outcome ? undefined : nfc(outcome.address);
  };
  const ruleAddress = addressOnTopOf(undefined);
  const handSet = copies.filter((copy) => {
    const address = addressOnTopOf(copy);
    return address !== ruleAddress && address === nfc(copy.address);
  });
  return [...new Set(handSet.map(({ address }) => address))].sort(ordinal);
}

/** The entry that stays, with the labels of all copies, and with the address that was set by hand if there is one. */
export function mergeDuplicates(
  staying: Entry,
  copies: readonly Entry[],
  handSetAddress: string | undefined,
): EarlierEntry {
  const labels = new Set([staying, ...copies].flatMap((copy) => copy.labels));
  return { group: staying.group, address: handSetAddress ?? staying.address, labels: [...labels] };
}
