// A rule is idle if it claims no asset. Either it matches none, or earlier rules claim all that it matches.
import { getOrCreate, pushTo } from '../base/collections.js';
import { candidateRules } from '../rules/candidates.js';
import { conditionsText } from '../rules/conditions.js';
import type { RuleList } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { ruleRunner, runnerWithoutProject } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { CheckContext } from './check.js';

export interface IdleRule {
  readonly rule: Rule;
  /** An asset that the rule matches, and the earlier rule that claims it. Not set if the rule matches nothing. */
  readonly shadowed?: { readonly path: string; readonly by: Rule };
}

/** The enabled rules of the enabled lists. */
export function activeRules(lists: readonly RuleList[]): Rule[] {
  return lists.flatMap(({ enabled, rules }) => (enabled ? rules.filter(({ spec }) => spec.enabled !== false) : []));
}

/** The first asset that each rule matches, even if Unity refuses its path. Pass `fold` if the rules ignore case. */
export function firstMatches(
  rules: readonly Rule[],
  assets: readonly Asset[],
  fold?: (text: string) => string,
): Map<Rule, Asset> {
  const matches = new Map<Rule, Asset>();
  if (rules.length === 0) return matches;
  const rulesFor = candidateRules(rules, fold);
  const candidates = new Map<Rule, Asset[]>();
  for (const asset of assets) for (const rule of rulesFor(asset.path)) pushTo(candidates, rule, asset);
  for (const [rule, assetsToTry] of candidates) {
    const match = runnerWithoutProject.find(assetsToTry, (asset, matcher) => matcher.matchRule(rule, asset));
    if (match) matches.set(rule, match);
  }
  return matches;
}

function idleRulesIn(list: RuleList, { plan, snapshot, lists }: CheckContext): IdleRule[] {
  const rules = activeRules([list]).filter(
    (rule) => !plan.matchCounts.has(rule) && !rule.spec.versionOnly && !rule.spec.hold,
  );
  if (rules.length === 0) return [];
  const addressableAssets = snapshot.assets.all().filter(({ path }) => !snapshot.whyNotAddressable(path));
  const matches = firstMatches(rules, addressableAssets);
  return ruleRunner(snapshot)
    .map(rules, (rule, matcher): IdleRule | undefined => {
      const asset = matches.get(rule);
      if (!asset) return { rule };
      const winner = matcher.winnerIn(list, asset);
      // A rule that wins in a standalone list still loses to the lists before that one.
      const claimingRule = winner === rule ? matcher.claims(lists, asset).at(-1)?.rule : winner;
      return claimingRule && { rule, shadowed: { path: asset.path, by: claimingRule } };
    })
    .filter((idle) => idle !== undefined);
}

/** Both `unused-rule` and `shadowed-rule` ask for the idle rules, and finding them can take long. */
const idleRulesByContext = new WeakMap<CheckContext, IdleRule[]>();

/** The result is empty if the plan has a scope, because a rule may claim an asset outside it. */
export function idleRules(context: CheckContext): IdleRule[] {
  if (context.plan.scope) return [];
  return getOrCreate(idleRulesByContext, context, () =>
    context.lists.filter((list) => list.enabled).flatMap((list) => idleRulesIn(list, context)),
  );
}

/** Identifies a rule by what it matches, so that it is still recognised after it moves within its file. */
export function ruleIdentity({ spec, conditions }: Rule): string {
  return JSON.stringify([spec.wildcard, spec.glob, spec.regex, spec.type, spec.exclude]) + conditionsText(conditions);
}
