import { checkContext } from '../../checks/context.js';
import { duplicateAddress } from '../../checks/findings/duplicate-address.js';
import type { Plan } from '../../plan/plan.js';
import { NOTHING_OUTSIDE } from '../../snapshot/outside-assets.js';

/** The paths of each set of assets that `check` would report as `duplicate-address` after this plan. */
export function sharedAddressesAfter(plan: Plan): (readonly string[])[] {
  const context = checkContext(plan, {
    lists: [],
    command: 'check',
    fixCommand: { command: 'addrules apply' },
    whole: true,
    outside: NOTHING_OUTSIDE,
  });
  return duplicateAddress.run(context, undefined).map(({ paths = [] }) => paths);
}
