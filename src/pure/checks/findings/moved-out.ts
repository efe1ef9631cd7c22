import { keptOfKind } from '../../plan/plan.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

export const movedOut: Check = {
  id: 'moved-out',
  level: 'warning',
  description: 'An asset moved to a path that no rule claims, and its entry stays.',
  inApply: true,
  run: ({ plan, placeOf }) =>
    keptOfKind(plan, 'moved-out').map(({ entry, move, reason }) => {
      const { asset, from, rule } = move;
      // The message does not suggest "--force", which could remove an entry that the game loads, and other entries too.
      const message =
        `${asset.path} moved out of ${describeRule(rule)}, and no rule claims it now. ` +
        `Its entry stays in "${entry.group.name}", because ${reason}. ` +
        `To have a rule manage it again, move it back to ${from}, or cover the new path with a rule that keeps the address "${entry.address}". ` +
        'Or, once nothing in the game loads it, remove the entry in the Addressables Groups window.';
      return { message, paths: [asset.path], parts: [entry.guid], ...placeOf(entry) };
    }),
};
