// In "*.{png, jpg}" the space is part of the second choice. The first choice still matches, so the typo is easy to miss.
import type { Plan } from '../plan/plan.js';
import type { ResultingEntries } from '../plan/result/resulting-entries.js';
import { assetsInReach } from '../plan/shared/rule-reach.js';
import type { RuleList } from '../rules/rule-list.js';
import { type Rule, seesEntry } from '../rules/rule.js';
import { type Matcher, ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type Clause, matchWouldMatter } from './clauses.js';
import { compileSpelling, type Respelling, withFixedChoices } from './respellings.js';

/** Whether the spaces are intended, as when "icon{, 2}.png" matches "icon 2.png". */
export function needsSpaces(rule: Rule, { written, asRule }: Clause, fixed: Respelling, snapshot: Snapshot): boolean {
  const asWritten = compileSpelling(written, asRule);
  const needingSpaces = ruleRunner(snapshot).find(
    assetsInReach([rule], snapshot.assets),
    (asset, matcher) => asWritten(asset, matcher) && !fixed.matches(asset, matcher),
  );
  return needingSpaces !== undefined;
}

/** The assets that the rule would also claim if the choices in this clause were fixed. */
export function assetsMissedByChoice(
  list: RuleList,
  rule: Rule,
  clause: Clause,
  { plan, resulting }: { plan: Plan; resulting: ResultingEntries },
): { respelling: Respelling; assets: Asset[] } | undefined {
  const { snapshot } = plan;
  const fixed = withFixedChoices(clause.written, clause.asRule);
  if (!fixed) return undefined;
  const isLeftForRule = (asset: Asset, matcher: Matcher): boolean => {
    if (seesEntry(rule.spec)) return !!resulting.find(asset.guid);
    const winner = matcher.winnerIn(list, asset);
    return !winner || list.rules.indexOf(winner) >= list.rules.indexOf(rule);
  };
  const candidates = plan.scope ?? assetsInReach([rule], snapshot.assets);
  const isMissed = ruleRunner(snapshot).map(
    candidates,
    (asset, matcher) =>
      fixed.matches(asset, matcher) &&
      !matcher.isRefused(asset) &&
      matchWouldMatter(rule, clause, asset, matcher) &&
      isLeftForRule(asset, matcher),
  );
  const assets = candidates.filter((_, i) => isMissed[i]);
  if (assets.length === 0 || needsSpaces(rule, clause, fixed, snapshot)) return undefined;
  return { respelling: fixed, assets };
}
