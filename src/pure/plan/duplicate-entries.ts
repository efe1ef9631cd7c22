// An asset can have several entries, mostly after a merge. They become one, which keeps what was set by hand in any of them.
import { nfc, ordinal } from '../base/text.js';
import { outcomeOf } from '../rules/outcome.js';
import type { Claim } from '../rules/rule-list.js';
import type { Entry } from '../unity/entry-list.js';
import type { EarlierEntry } from './request.js';

/** The different addresses among the copies that the rules did not give, and would not overwrite. */
export function handSetAddresses(copies: readonly Entry[], steps: readonly Claim[], path: string): string[] {
  const addressFor = (entry?: Entry): string | undefined => {
    const outcome = outcomeOf(steps, path, entry);
    return 'invalid' in outcome ? undefined : nfc(outcome.address);
  };
  const ruleAddress = addressFor();
  const handSet = copies.filter((copy) => {
    const address = addressFor(copy);
    return address !== ruleAddress && address === nfc(copy.address);
  });
  return [...new Set(handSet.map(({ address }) => address))].sort(ordinal);
}

/** The entry that stays, with the labels of all copies, and with the hand-set address if one of them has it. */
export function mergeCopies(
  staying: Entry,
  copies: readonly Entry[],
  handSetAddress: string | undefined,
): EarlierEntry {
  const labels = new Set([staying, ...copies].flatMap((copy) => copy.labels));
  return { group: staying.group, address: handSetAddress ?? staying.address, labels: [...labels] };
}
