import { groupBy } from '../../base/collections.js';
import { count, listSome } from '../../base/text.js';
import type { Leftover } from '../../plan/plan.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';

function messageFor(leftover: Leftover, paths: readonly string[], pruneCommand: string): string {
  const { rule } = leftover;
  const entries = `${count(paths.length, 'entry', 'entries')} (${listSome(paths, 3)})`;
  if (leftover.kind === 'label')
    return `The earlier rule "${rule.name}" added the label "${leftover.label}" to ${entries}. The current rules do not set this label, but it is not removed automatically. To remove it, run "${pruneCommand}".`;
  const { byHand, unmatchedRule } = leftover;
  const howToFix = byHand
    ? 'They have values that were set by hand, so --prune keeps them. Remove them in the Addressables Groups window.'
    : `To remove them, run "${pruneCommand}".`;
  const typoHint = unmatchedRule
    ? `No asset matches ${describeRule(unmatchedRule)}. If that rule has a typo, correct it and keep the entries. `
    : '';
  return `The earlier rule "${rule.name}" added ${entries}. The current rules do not match these assets, but the entries are not removed automatically, so they still ship. ${typoHint}${howToFix}`;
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
  description: 'The rules have changed, and an entry or a label from the earlier rules is still there.',
  inApply: true,
  run: ({ plan, pruneCommand, placeOf }) =>
    [...groupBy(plan.leftBehind, findingKeyOf).values()].map((leftovers) => {
      const first = leftovers[0] as Leftover;
      const paths = leftovers.map(({ asset }) => asset.path);
      const parts = leftovers.map(partOf);
      return { message: messageFor(first, paths, pruneCommand), paths, parts, ...placeOf(first.entry) };
    }),
};
