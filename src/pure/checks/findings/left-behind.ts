import { groupBy } from '../../base/collections.js';
import { count, listSome } from '../../base/text.js';
import type { Leftover } from '../../plan/left-behind.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

function messageOf(
  { rule, label, byHand, unmatchedRule: slip }: Leftover,
  paths: readonly string[],
  pruneCommand: string,
): string {
  const entries = `${count(paths.length, 'entry', 'entries')} (${listSome(paths, 3)})`;
  const lead = `The earlier rule "${rule.name}"`;
  if (label !== undefined)
    return `${lead} gave the label "${label}" to ${entries}. Today's rules do not, but it stays on. To take it off, run "${pruneCommand}".`;
  const howToFix = byHand
    ? 'What was set by hand in an entry cannot be worked out again, so --prune leaves these. Remove them in the Groups window.'
    : `To remove them, run "${pruneCommand}".`;
  const doubt = slip ? `No asset matches ${describeRule(slip)}: if that is a slip, correct it instead. ` : '';
  return `${lead} gave ${entries}. Today's rules do not, but such entries stay, and ship. ${doubt}${howToFix}`;
}

export const leftBehind: Check = {
  id: 'left-behind',
  level: 'warning',
  description: "The earlier rules gave an entry or a label, and today's do not.",
  inApply: true,
  run: ({ plan, pruneCommand, placeOf }) =>
    [...groupBy(plan.leftBehind, ({ rule, label, byHand }) => JSON.stringify([rule.name, label, byHand])).values()].map(
      (own) => {
        const first = own[0] as Leftover;
        const paths = own.map(({ asset }) => asset.path);
        const parts = own.map(({ entry, label = '' }) => `${entry.guid} ${label}`);
        return { message: messageOf(first, paths, pruneCommand), paths, parts, ...placeOf(first.entry) };
      },
    ),
};
