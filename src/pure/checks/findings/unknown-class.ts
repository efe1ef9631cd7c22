import { groupBy } from '../../base/collections.js';
import { listSome } from '../../base/text.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

export const unknownClass: Check = {
  id: 'unknown-class',
  level: 'warning',
  description: 'A rule tests the class of an asset, and the class cannot be read from the files.',
  inApply: true,
  run: (context) =>
    [...groupBy(context.concerns('unknown-class'), ({ reason }) => reason).values()].map((sameReason) => {
      const { rule, reason, howToFix } = sameReason[0] as (typeof sameReason)[number];
      const paths = [...new Set(sameReason.map(({ asset }) => asset.path))];
      const effect = rule.spec.labelsOnly
        ? 'does not add or remove labels for such assets'
        : 'does not add, change or remove entries for such assets';
      const message = `The class of ${listSome(paths, 3)} is unknown, because ${reason}. So ${describeRule(rule)} ${effect}. ${howToFix}`;
      return { message, paths, ...rule.place };
    }),
};
