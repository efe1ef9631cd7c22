// A clause is one pattern or one exclude of a rule. Those under "all", "any" and "not" are clauses too.
import { getOrCreate } from '../base/collections.js';
import { type Answer, evaluateAll, evaluateNesting, type Unknown } from '../rules/answer.js';
import { anyGlob } from '../rules/patterns.js';
import { compilePattern, hasType, patternKeyOf, surelyHasType } from '../rules/rule-pattern.js';
import { type ConditionSpec, KEYS_BEYOND_PATH, NESTING_KEYS } from '../rules/rule-spec.js';
import type { Rule } from '../rules/rule.js';
import type { AssetPath, Matcher } from '../rules/runner.js';
import type { Spelling } from './typos.js';

export interface Clause {
  readonly written: Spelling;
  /** The keys beside which the clause is written: those of the rule, or of an item of "all", "any" or "not". */
  readonly keys: ConditionSpec;
  /** Those keys as a rule. Its options, such as `ignoreCase`, say how the clause is compiled. */
  readonly asRule: Rule;
  /** True if a match keeps an asset from being claimed, and false if a match helps to claim it. */
  readonly isExclusion: boolean;
}

const rulesByKeys = new WeakMap<ConditionSpec, Rule>();

function keysAsRule(rule: Rule, keys: ConditionSpec): Rule {
  if (keys === rule.spec) return rule;
  return getOrCreate(rulesByKeys, keys, () => ({
    ...rule,
    spec: { ...keys, type: keys.type ?? rule.spec.type },
    pattern: compilePattern(keys).pattern,
    excludes: anyGlob(keys.exclude ?? [], keys.ignoreCase),
  }));
}

export function clausesOf(rule: Rule, keys: ConditionSpec = rule.spec, isExclusion = !!rule.spec.skip): Clause[] {
  const asRule = keysAsRule(rule, keys);
  const clauses: Clause[] = [];
  const key = patternKeyOf(keys);
  if (key) clauses.push({ keys, asRule, written: { key, text: keys[key] as string }, isExclusion });
  for (const text of keys.exclude ?? [])
    clauses.push({ keys, asRule, written: { key: 'exclude', text }, isExclusion: !isExclusion });
  for (const nesting of NESTING_KEYS) {
    const itemRejects = nesting === 'not' ? !isExclusion : isExclusion;
    for (const item of keys[nesting] ?? []) clauses.push(...clausesOf(rule, item, itemRejects));
  }
  return clauses;
}

const NEEDS_MORE_THAN_PATH: Unknown = { kind: 'undecided', reason: 'the path does not decide it' };

/** Whether the keys match, as far as the path alone shows. The clause `assumedToMatch` is not tested. */
function answerByPath(rule: Rule, keys: ConditionSpec, asset: AssetPath, assumedToMatch?: Clause): Answer {
  const { path, folder } = asset;
  const { pattern, excludes } = keysAsRule(rule, keys);
  const assumedKey = assumedToMatch?.keys === keys ? assumedToMatch.written.key : undefined;
  if (assumedKey === 'exclude' || !hasType(keys, path, folder) || excludes(path, folder)) return false;
  if (!assumedKey && !pattern.match(path, folder)) return false;
  const nested = evaluateAll(NESTING_KEYS, (key) => {
    const items = keys[key];
    return !items || evaluateNesting(key, items, (item) => answerByPath(rule, item, asset, assumedToMatch));
  });
  const hasOtherKeys = !surelyHasType(keys, path, folder) || KEYS_BEYOND_PATH.some((key) => keys[key] !== undefined);
  return nested === true && hasOtherKeys ? NEEDS_MORE_THAN_PATH : nested;
}

/** Whether the rule could treat the asset differently if the clause matched it. */
export function matchWouldMatter(rule: Rule, clause: Clause, asset: AssetPath, matcher: Matcher): boolean {
  matcher.nowTrying(rule, asset.path);
  return answerByPath(rule, rule.spec, asset, clause) !== answerByPath(rule, rule.spec, asset);
}
