import { groupBy } from '../../base/collections.js';
import { listSome } from '../../base/text.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

export const unseenReferences: Check = {
  id: 'unseen-references',
  level: 'warning',
  description: 'An entry stays where it is, since a file that may refer to its asset cannot be read.',
  inApply: true,
  run({ plan, pathOf }) {
    const kept = plan.kept.flatMap(({ entry, guessed }) => (guessed ? { ...guessed, path: pathOf(entry.guid) } : []));
    return [...groupBy(kept, ({ rule }) => rule).values()].map((own) => {
      const { rule, reason, remedy } = own[0] as (typeof own)[number];
      const paths = own.flatMap(({ path }) => path ?? []);
      const message =
        `No reference to ${listSome(paths, 3)} is found for ${describeRule(rule)}, but ${reason}. ` +
        `So no such entry is moved or removed. ${remedy}. ` +
        '"addrules apply --force --dry-run" shows what would change if only the readable files counted.';
      return { message, paths, ...rule.place };
    });
  },
};
