import { sameSet } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { hasChanges, type Plan } from '../plan/plan.js';
import { planRules } from '../plan/planner.js';
import type { RuleList } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { withoutEntries } from './compare-plans.js';
import { inferredText } from './infer/rule-text.js';
import { searchRules } from './infer/search.js';

export interface Coverage {
  /** The entries whose asset is in the project, without the read-only ones. */
  entries: number;
  /** Those that `apply` would give back, with group, address and labels, if they were erased. */
  explained: number;
  /** The paths of the others. */
  unexplained: string[];
}

/** The rules that make the plan change or hold up anything. */
function rulesAtFault(plan: Plan): Set<Rule> {
  const changed = new Set(plan.entries.map(({ path }) => path));
  const concerns = plan.concerns.filter(({ id }) => id !== 'resources-folder');
  const culprits = [...plan.claims.filter(({ asset }) => changed.has(asset.path)), ...concerns];
  // A change to the label table alone is traced to no asset, so every rule with labels is suspect.
  const suspects =
    culprits.length === 0 && hasChanges(plan) ? plan.claims.filter(({ rule }) => rule.spec.labels?.length) : culprits;
  return new Set(suspects.map(({ rule }) => rule));
}

function coverageOf(snapshot: Snapshot, lists: readonly RuleList[]): Coverage {
  const rebuilt = new Map(
    planRules({ snapshot: withoutEntries(snapshot), lists }).entries.map(({ path, after }) => [path, after]),
  );
  const coverage: Coverage = { entries: 0, explained: 0, unexplained: [] };
  for (const { path, guid } of snapshot.assets.all()) {
    const entry = guid === undefined ? undefined : snapshot.entries.find(guid);
    if (!entry || entry.readOnly) continue;
    const again = rebuilt.get(path);
    coverage.entries++;
    if (
      again?.group === entry.group &&
      nfc(again.address) === nfc(entry.address) &&
      sameSet(again.labels, entry.labels)
    )
      coverage.explained++;
    else coverage.unexplained.push(path);
  }
  coverage.unexplained.sort();
  return coverage;
}

/**
 * A rule file under which `apply` changes nothing. The search works on a model of the planner, so the planner has the
 * last word: it runs on the text as `read` loads it, and a rule that it faults is dropped.
 */
export function inferRules(
  snapshot: Snapshot,
  read: (text: string) => readonly RuleList[],
): { text: string; rules: number; coverage: Coverage } {
  let rules = searchRules(snapshot);
  for (;;) {
    const text = inferredText(rules);
    const lists = read(text);
    const faulty = rulesAtFault(planRules({ snapshot, lists }));
    if (faulty.size === 0) return { text, rules: rules.length, coverage: coverageOf(snapshot, lists) };
    rules = rules.filter((_, i) => !faulty.has(lists[0]?.rules[i] as Rule));
  }
}
