import type { Plan } from '../../plan/plan.js';
import { rulesLines } from '../yaml-text.js';
import { ruleNames } from './rule-names.js';
import { commentedRule } from './rule-text.js';
import type { FoundRule, SearchResult } from './search.js';
import { sharedAddressesAfter } from './shared-addresses.js';

/** A simpler rule that `init` did not write, because it would add entries. */
export interface RuleSuggestion {
  /** The rule, as YAML lines for the end of `rules`. */
  text: string;
  /** The names of the rules that it would make needless. */
  replaces: string[];
  /** The paths of the assets that would get an entry. */
  adds: string[];
}

/** The plan's new entries, unless it does anything else or gives an address that another asset has. */
function harmlessAdditions(plan: Plan, restored: ReadonlySet<string>): string[] {
  const added = new Set(plan.entries.map(({ path }) => path as string).filter((path) => !restored.has(path)));
  const isHarmless =
    plan.entries.every(({ before }) => !before) &&
    plan.newGroups.length === 0 &&
    !plan.concerns.some(({ asset }) => !restored.has(asset.path)) &&
    !sharedAddressesAfter(plan).some((paths) => paths.some((path) => added.has(path)));
  return isHarmless ? [...added].sort() : [];
}

/** The simpler rules that are safe to take. `planWith` runs the real planner on a file with the given rules. */
export function suggestionsFor(
  { rules, simpler }: SearchResult,
  planWith: (rules: readonly FoundRule[]) => Plan,
): RuleSuggestion[] {
  const names = ruleNames(rules);
  const suggestedNames = ruleNames(
    simpler.map(({ rule }) => rule),
    names.filter((_, i) => !simpler.some(({ replaces }) => replaces.includes(rules[i] as FoundRule))),
  );
  const restored = new Set(rules.flatMap(({ restores }) => restores));
  return simpler.flatMap(({ rule, replaces }, i) => {
    const adds = harmlessAdditions(planWith([...rules.filter((other) => !replaces.includes(other)), rule]), restored);
    if (adds.length === 0) return [];
    const { spec } = commentedRule(rule, suggestedNames[i] as string);
    const [, ...lines] = rulesLines([{ spec, comments: [] }]);
    return { text: lines.join('\n'), replaces: names.filter((_, n) => replaces.includes(rules[n] as FoundRule)), adds };
  });
}
