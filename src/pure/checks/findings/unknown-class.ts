import { groupBy } from '../../base/collections.js';
import { listSome } from '../../base/text.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

export const unknownClass: Check = {
  id: 'unknown-class',
  level: 'warning',
  description: "A rule asks for an asset's class, and the files do not show it.",
  inApply: true,
  run: (context) =>
    [...groupBy(context.concerns('unknown-class'), ({ reason }) => reason).values()].map((sameReason) => {
      const { rule, reason, howToFix } = sameReason[0] as (typeof sameReason)[number];
      const paths = [...new Set(sameReason.map(({ asset }) => asset.path))];
      const effect = rule.spec.labelsOnly ? 'gives no label and takes none' : 'leaves each such asset as it is';
      const message = `The class of ${listSome(paths, 3)} is unknown, since ${reason}. So ${describeRule(rule)} ${effect}. ${howToFix}`;
      return { message, paths, ...rule.place };
    }),
};
