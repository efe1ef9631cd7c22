import { listSome, quote } from '../../base/text.js';
import type { Entry } from '../../unity/group.js';
import { isIsolationGroup } from '../../unity/names.js';
import { commandsToRun, runSentence } from '../advice.js';
import type { Check } from '../check.js';
import { entryFinding } from '../draft-findings.js';

export const duplicateEntry: Check = {
  id: 'duplicate-entry',
  level: 'error',
  description: 'One asset has more than one entry.',
  inApply: true,
  run(context) {
    const conflictingAddresses = new Map(
      context.concerns('duplicate-entry').map(({ asset, addresses }) => [asset.guid, addresses]),
    );
    // "apply" reports only the copies that it refuses to merge.
    if (context.command === 'apply' && conflictingAddresses.size === 0) return [];
    const repeated = [...context.repeatedEntries()].filter(
      ([guid]) => context.command === 'check' || conflictingAddresses.has(guid),
    );
    const plannedGuids = new Set(repeated.length > 0 ? context.plan.entries.map(({ guid }) => guid) : []);

    const howToFix = (guid: string, copies: readonly Entry[]): string => {
      const addresses = conflictingAddresses.get(guid);
      if (addresses)
        return `The copies have different addresses that were set by hand: ${listSome(addresses.map(quote))}. The game may load by any of them, so all copies are kept. Edit the group files so that every copy has the address that you want. Then run ${commandsToRun(context.fixCommand)}.`;
      if (plannedGuids.has(guid)) return runSentence(context.fixCommand);
      if (copies.some(({ group }) => isIsolationGroup(group))) return 'Run "addrules analyze --fix".';
      return 'Edit the group files: keep one entry with the address and labels that you need, and delete the others.';
    };
    return repeated.map(([guid, copies]) => {
      const groups = listSome(copies.map(({ group }) => quote(group.name)));
      return entryFinding(
        context,
        copies[1] as Entry,
        (subject) =>
          `${subject} is listed ${copies.length} times: in ${groups}. This often happens after a merge, and Unity keeps only one of the entries. ${howToFix(guid, copies)}`,
      );
    });
  },
};
