import { groupBy } from '../../base/collections.js';
import { listSome } from '../../base/text.js';
import { describeRule } from '../../rules/rule.js';
import type { UnknownMatch } from '../../rules/match-rules.js';
import type { Check, Issue } from '../check.js';
import { activeRules } from '../losing-rules.js';

function keptEntriesIssue({ rule, reason, howToFix, usual }: UnknownMatch, paths: string[]): Issue {
  // Where the file can be fixed, forcing would only risk the entries.
  const force =
    usual && 'If you are sure that it does not refer to them, "addrules apply --force" goes by what can be seen.';
  const sentences = [
    `It is unknown whether ${describeRule(rule)} matches ${listSome(paths, 3)}, since ${reason}.`,
    'So no such entry is moved or removed.',
    howToFix,
    force,
  ];
  return { message: sentences.filter(Boolean).join(' '), paths, ...rule.place };
}

function unreadFileIssue({ rule, reason, howToFix = '' }: UnknownMatch): Issue {
  const message = `Some references could not be followed for ${describeRule(rule)}, since ${reason}. So the rule may miss assets. ${howToFix}`;
  return { message, paths: [], parts: [reason], ...rule.place };
}

export const unseenReferences: Check = {
  id: 'unseen-references',
  level: 'warning',
  description: 'An entry stays where it is, since a file that may refer to its asset cannot be read.',
  inApply: true,
  run({ plan, pathOf, lists, coverage }) {
    const kept = plan.kept.flatMap(({ entry, guessed }) => (guessed ? { guessed, path: pathOf(entry.guid) } : []));
    const issues = [...groupBy(kept, ({ guessed }) => guessed.rule).values()].map((entries) =>
      keptEntriesIssue(
        (entries[0] as (typeof kept)[number]).guessed,
        entries.flatMap(({ path }) => path ?? []),
      ),
    );

    const gaps = activeRules(lists).flatMap((rule) =>
      rule.factQueries.flatMap((question) => {
        const unseen = rule.facts?.unseenReferences(question);
        return unseen ? { ...unseen, rule } : [];
      }),
    );
    if (gaps[0]) coverage.unseen.push(`some references (${gaps[0].reason})`);
    const reported = new Set(kept.map(({ guessed }) => guessed.reason));
    for (const gap of gaps) {
      if (gap.usual || reported.has(gap.reason)) continue;
      reported.add(gap.reason);
      issues.push(unreadFileIssue(gap));
    }
    return issues;
  },
};
