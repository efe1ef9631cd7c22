import { groupBy } from '../../base/collections.js';
import { listSome } from '../../base/text.js';
import { keptOfKind } from '../../plan/plan.js';
import { hasAssumption } from '../../rules/answer.js';
import type { UnknownMatch } from '../../rules/match-rules.js';
import { describeRule } from '../../rules/rule.js';
import type { Check, DraftFinding } from '../check.js';
import { activeRules } from '../idle-rules.js';

function keptEntriesFinding(match: UnknownMatch, paths: string[]): DraftFinding {
  const { rule, reason, howToFix } = match;
  let message = `No entry is moved or removed for ${listSome(paths, 3)}. It is unknown whether ${describeRule(rule)} matches, because ${reason}.`;
  if (howToFix) message += ` ${howToFix}`;
  // If the file is damaged, the user should fix it. Suggesting --force would only put the entries at risk.
  if (hasAssumption(match) && match.isExpected)
    message +=
      ' If you are sure that the file does not refer to these assets, "addrules apply --force" uses only the references that can be read.';
  return { message, paths, ...rule.place };
}

function unreadFileFinding({ rule, reason, howToFix = '' }: UnknownMatch): DraftFinding {
  const message = `The ${describeRule(rule)} may miss assets. It cannot follow some references, because ${reason}. ${howToFix}`;
  return { message: message.trimEnd(), paths: [], parts: [reason], ...rule.place };
}

export const unseenReferences: Check = {
  id: 'unseen-references',
  level: 'warning',
  description: 'A rule cannot follow all references, because a file cannot be read.',
  inApply: true,
  run({ plan, pathOf, lists, coverage }) {
    const kept = keptOfKind(plan, 'assumed-match');
    const findings = [...groupBy(kept, ({ match }) => match.rule).values()].map((sameRule) => {
      const { match } = sameRule[0] as (typeof kept)[number];
      const paths = sameRule.flatMap(({ entry }) => pathOf(entry.guid) ?? []);
      return keptEntriesFinding(match, paths);
    });

    // A file that cannot be read may also make a rule miss assets that have no entry yet.
    const gaps = activeRules(lists).flatMap((rule) =>
      rule.factQueries.flatMap((query) => {
        const unseen = rule.facts?.unseenReferences(query);
        return unseen ? { ...unseen, rule } : [];
      }),
    );
    if (gaps[0]) coverage.unseen.push(`some references (${gaps[0].reason})`);
    const reported = new Set(kept.map(({ match }) => match.reason));
    for (const gap of gaps) {
      if (gap.isExpected || reported.has(gap.reason)) continue;
      reported.add(gap.reason);
      findings.push(unreadFileFinding(gap));
    }
    return findings;
  },
};
