import { sameSet } from '../base/collections.js';
import { nfc } from '../base/text.js';
import type { Plan } from '../plan/plan.js';
import { planRules } from '../plan/planner.js';
import type { Facts } from '../rules/facts.js';
import type { RuleList } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { withoutEntries } from './compare-plans.js';
import { inferGroups } from './groups/groups-text.js';
import { gatherEvidence } from './infer/evidence.js';
import { inferredText } from './infer/rule-text.js';
import { type FoundRule, searchRules } from './infer/search.js';
import { type RuleSuggestion, suggestionsFor } from './infer/suggestions.js';

export interface InferenceCoverage {
  /** The entries whose asset is in the project, without the read-only ones. */
  entries: number;
  /** Those that `apply` would give back, with group, address and labels, if they were erased. */
  explained: number;
  /** The paths of the others. */
  unexplained: string[];
}

/** The rules that make the plan change or block anything, except for the assets that lost their entries. */
function rulesAtFault(plan: Plan, restored: ReadonlySet<string>): Set<Rule> {
  const changed = new Set(plan.entries.map(({ path }) => path));
  const concerns = plan.concerns.filter(({ id }) => id !== 'resources-folder');
  const unwanted = [...plan.claims.filter(({ asset }) => changed.has(asset.path)), ...concerns].filter(
    ({ asset }) => !restored.has(asset.path),
  );
  // A change to the label table alone belongs to no asset, so any rule with labels may have caused it.
  const addsLabels = unwanted.length === 0 && plan.addedLabels.length > 0;
  const causes = addsLabels ? plan.claims.filter(({ rule }) => rule.spec.labels?.length) : unwanted;
  return new Set(causes.map(({ rule }) => rule));
}

function coverageOf(snapshot: Snapshot, lists: readonly RuleList[]): InferenceCoverage {
  const rebuilt = new Map(
    planRules({ snapshot: withoutEntries(snapshot), lists }).entries.map(({ path, after }) => [path, after]),
  );
  const coverage: InferenceCoverage = { entries: 0, explained: 0, unexplained: [] };
  for (const { path, guid } of snapshot.assets.all()) {
    const entry = guid === undefined ? undefined : snapshot.entries.find(guid);
    if (!entry || entry.readOnly) continue;
    const rebuiltEntry = rebuilt.get(path);
    coverage.entries++;
    if (
      rebuiltEntry?.group === entry.group &&
      nfc(rebuiltEntry.address) === nfc(entry.address) &&
      sameSet(rebuiltEntry.labels, entry.labels)
    )
      coverage.explained++;
    else coverage.unexplained.push(path);
  }
  coverage.unexplained.sort();
  return coverage;
}

export interface InferredRules {
  readonly text: string;
  readonly rules: number;
  readonly coverage: InferenceCoverage;
  /** How many groups the file gives settings to. */
  readonly groupsWithSettings: number;
  readonly suggestions: RuleSuggestion[];
  /** Assets that seem to have lost their entries: those that the rules give one again, and those that they exclude. */
  readonly lost: { readonly restored: readonly string[]; readonly excluded: readonly string[] };
}

/** Loads the text of a rule file, and binds its rules to the project's facts. */
export type ReadRules = (text: string) => { readonly lists: readonly RuleList[]; readonly facts: Facts };

/**
 * Writes a rule file under which `apply` changes no entry and no group, and adds only the entries that were lost. The search uses a
 * simplified model of the planner. So the real planner then runs on the text, as `read` loads it, and each rule that
 * would change something is dropped.
 */
export function inferRules(snapshot: Snapshot, read: ReadRules): InferredRules {
  const found = searchRules(snapshot, gatherEvidence(snapshot, read('rules: []').facts));
  const groups = inferGroups(snapshot);
  const planWith = (others: readonly FoundRule[]): Plan =>
    planRules({ snapshot, lists: read(inferredText(others, snapshot.entries)).lists });
  let { rules } = found;
  for (;;) {
    const text = inferredText(rules, snapshot.entries, groups.lines);
    const { lists } = read(text);
    const restored = rules.flatMap(({ restores }) => restores);
    const faulty = rulesAtFault(planRules({ snapshot, lists }), new Set(restored));
    if (faulty.size === 0) {
      const lost = {
        restored,
        excluded: [...new Set(rules.flatMap(({ excludedButMaybeLost }) => excludedButMaybeLost))],
      };
      return {
        text,
        rules: rules.length,
        coverage: coverageOf(snapshot, lists),
        groupsWithSettings: groups.declared,
        suggestions: suggestionsFor({ ...found, rules }, planWith),
        lost,
      };
    }
    rules = rules.filter((_, i) => !faulty.has(lists[0]?.rules[i] as Rule));
  }
}
