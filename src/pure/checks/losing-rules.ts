import { getOrCreate } from '../base/collections.js';
import { candidateRules } from '../rules/candidates.js';
import { conditionsText } from '../rules/conditions.js';
import { learnFacts, type RuleList, claimsFor, tryRule, winnerIn } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { forEachWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { CheckContext } from './check.js';

/** A rule that took no asset. */
export interface LosingRule {
  readonly rule: Rule;
  /** An asset that it matches, and the earlier rule that took it. */
  readonly lost?: { readonly path: string; readonly to: Rule };
}

/** The rules that run. */
export function activeRules(lists: readonly RuleList[]): Rule[] {
  return lists.flatMap(({ enabled, rules }) => (enabled ? rules.filter(({ spec }) => spec.enabled !== false) : []));
}

/** The first asset that each rule matches. `fold` is for rules that ignore letter case. */
export function firstMatches(
  rules: readonly Rule[],
  assets: readonly Asset[],
  fold?: (text: string) => string,
): Map<Rule, Asset> {
  const matches = new Map<Rule, Asset>();
  const candidates = candidateRules(rules, fold);
  learnFacts(rules, assets);
  forEachWithTimeLimit(rules.length > 0 ? assets : [], (asset) => {
    for (const rule of candidates(asset.path))
      if (!matches.has(rule) && tryRule(rule, asset.path, asset.folder)) matches.set(rule, asset);
  });
  return matches;
}

const known = new WeakMap<CheckContext, LosingRule[]>();

/** Empty unless the plan looked at every asset. */
export function losingRules(context: CheckContext): LosingRule[] {
  const { plan, snapshot, lists } = context;
  const losersOf = (list: RuleList): LosingRule[] => {
    const rules = activeRules([list]).filter(
      (rule) => !plan.matchCounts.has(rule) && !rule.spec.versionOnly && !rule.spec.hold,
    );
    if (rules.length === 0) return [];
    const matches = firstMatches(
      rules,
      snapshot.assets.all().filter(({ path }) => !snapshot.whyNotAddressable(path)),
    );
    const losers: LosingRule[] = [];
    forEachWithTimeLimit(rules, (rule) => {
      const asset = matches.get(rule);
      const winner = asset && winnerIn(list, asset.path, asset.folder);
      // A standalone list loses to the lists before it.
      const to = asset && winner === rule ? claimsFor(lists, asset.path, asset.folder).at(-1)?.rule : winner;
      if (!asset || to) losers.push({ rule, lost: asset && { path: asset.path, to: to as Rule } });
    });
    return losers;
  };
  return getOrCreate(known, context, () => (plan.scope ? [] : lists.filter((list) => list.enabled).flatMap(losersOf)));
}

/** Tells a rule from the others, wherever it moves in its file. */
export function ruleIdentity({ spec, conditions }: Rule): string {
  return JSON.stringify([spec.wildcard, spec.glob, spec.regex, spec.type, spec.exclude]) + conditionsText(conditions);
}
