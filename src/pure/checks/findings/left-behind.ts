import { groupBy } from '../../base/collections.js';
import { count, listSome } from '../../base/text.js';
import type { Leftover } from '../../plan/plan.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

function messageFor(leftover: Leftover, paths: readonly string[], pruneCommand: string): string {
  const { rule } = leftover;
  const entries = `${count(paths.length, 'entry', 'entries')} (${listSome(paths, 3)})`;
  if (leftover.kind === 'label')
    return `The earlier rule "${rule.name}" gave the label "${leftover.label}" to ${entries}. Today's rules do not, but it stays on. To take it off, run "${pruneCommand}".`;
  const { byHand, unmatchedRule } = leftover;
  const howToFix = byHand
    ? 'What was set by hand in an entry cannot be worked out again, so --prune leaves these. Remove them in the Groups window.'
    : `To remove them, run "${pruneCommand}".`;
  const typoHint = unmatchedRule
    ? `No asset matches ${describeRule(unmatchedRule)}: if that is a slip, correct it instead. `
    : '';
  return `The earlier rule "${rule.name}" gave ${entries}. Today's rules do not, but such entries stay, and ship. ${typoHint}${howToFix}`;
}

/** Leftovers with the same key are reported together. */
function findingKeyOf(leftover: Leftover): string {
  const detail = leftover.kind === 'label' ? leftover.label : leftover.byHand;
  return JSON.stringify([leftover.rule.name, detail]);
}

function partOf(leftover: Leftover): string {
  return `${leftover.entry.guid} ${leftover.kind === 'label' ? leftover.label : ''}`;
}

export const leftBehind: Check = {
  id: 'left-behind',
  level: 'warning',
  description: "The earlier rules gave an entry or a label, and today's do not.",
  inApply: true,
  run: ({ plan, pruneCommand, placeOf }) =>
    [...groupBy(plan.leftBehind, findingKeyOf).values()].map((leftovers) => {
      const first = leftovers[0] as Leftover;
      const paths = leftovers.map(({ asset }) => asset.path);
      const parts = leftovers.map(partOf);
      return { message: messageFor(first, paths, pruneCommand), paths, parts, ...placeOf(first.entry) };
    }),
};
