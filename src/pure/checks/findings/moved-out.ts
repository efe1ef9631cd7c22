import { keptOfKind } from '../../plan/plan.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

export const movedOut: Check = {
  id: 'moved-out',
  level: 'warning',
  description: 'An asset moved to a path that no rule matches, and its entry was kept.',
  inApply: true,
  run: ({ plan, placeOf }) =>
    keptOfKind(plan, 'moved-out').map(({ entry, move, reason }) => {
      const { asset, from, rule } = move;
      // The message does not suggest "--force", which could remove an entry that the game loads, and other entries too.
      const message =
        `${asset.path} moved out of ${describeRule(rule)}, and no rule matches it now. ` +
        `Its entry stays in "${entry.group.name}", because ${reason}. No rule keeps this entry up to date. ` +
        `Move the asset back to ${from}, or add a rule for the new path that keeps the address "${entry.address}". ` +
        'If the game no longer loads it, remove the entry in the Addressables Groups window.';
      return { message, paths: [asset.path], parts: [entry.guid], ...placeOf(entry) };
    }),
};
