// The patterns and excludes of a rule one by one, those under "all", "any" and "not" too.
import { getOrCreate } from '../base/collections.js';
import { FACT_KEYS } from '../rules/facts.js';
import { anyGlob } from '../rules/patterns.js';
import { compilePattern, hasType, patternKeyOf } from '../rules/rule-pattern.js';
import { type ConditionSpec, NESTING_KEYS } from '../rules/rule-spec.js';
import type { Rule } from '../rules/rule.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Spelling } from '../spelling/respellings.js';

export interface Clause {
  readonly written: Spelling;
  /** The rule's own keys, or those of the item that it stands in. */
  readonly keys: ConditionSpec;
  /** Those keys as a rule, which says how the spelling is read. */
  readonly reader: Rule;
  /** What it matches is kept from being claimed. Otherwise it is let through. */
  readonly holdsBack: boolean;
}

const readers = new WeakMap<ConditionSpec, Rule>();

function readerOf(rule: Rule, keys: ConditionSpec): Rule {
  if (keys === rule.spec) return rule;
  return getOrCreate(readers, keys, () => ({
    ...rule,
    spec: { ...keys, type: keys.type ?? rule.spec.type },
    pattern: compilePattern(keys).pattern,
    excludes: anyGlob(keys.exclude ?? [], keys.ignoreCase),
  }));
}

export function clausesOf(rule: Rule, keys: ConditionSpec = rule.spec, holdsBack = !!rule.spec.skip): Clause[] {
  const [key, reader] = [patternKeyOf(keys), readerOf(rule, keys)];
  const own = { keys, reader };
  return [
    ...(key ? [{ ...own, written: { key, text: keys[key] as string }, holdsBack }] : []),
    ...(keys.exclude ?? []).map((text): Clause => ({
      ...own,
      written: { key: 'exclude', text },
      holdsBack: !holdsBack,
    })),
    ...NESTING_KEYS.flatMap((nesting) =>
      (keys[nesting] ?? []).flatMap((item) => clausesOf(rule, item, holdsBack !== (nesting === 'not'))),
    ),
  ];
}

const OTHER_KEYS = [...FACT_KEYS, 'inGroup', 'withAddress', 'hold'] as const;

/** 1 if the keys match, 0 if not, and a half if that takes more than the path. `matching` is taken to match. */
function answerOf(rule: Rule, keys: ConditionSpec, asset: Asset, matching?: Clause): number {
  const { path, folder } = asset;
  const { pattern, excludes } = readerOf(rule, keys);
  const forced = matching?.keys === keys ? matching.written.key : undefined;
  if (forced === 'exclude' || !hasType(keys, path, folder) || excludes(path, folder)) return 0;
  if (!forced && !pattern.match(path, folder)) return 0;
  const answers = (items: readonly ConditionSpec[] = []): number[] =>
    items.map((item) => answerOf(rule, item, asset, matching));
  return Math.min(
    OTHER_KEYS.some((key) => keys[key] !== undefined) ? 0.5 : 1,
    ...answers(keys.all),
    keys.any ? Math.max(0, ...answers(keys.any)) : 1,
    1 - Math.max(0, ...answers(keys.not)),
  );
}

/** Whether the rule could treat the asset otherwise, were the clause to match it. Call it under the time limit. */
export function wouldTell(rule: Rule, clause: Clause, asset: Asset): boolean {
  return answerOf(rule, rule.spec, asset, clause) !== answerOf(rule, rule.spec, asset);
}
