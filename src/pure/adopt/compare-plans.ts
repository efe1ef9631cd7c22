import { changesOf } from '../plan/changes.js';
import { planRules } from '../plan/planner.js';
import type { RuleList } from '../rules/rule-list.js';
import { EntryTable } from '../snapshot/entry-table.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** The project as the planner would see it if every entry were erased. */
export function withoutEntries(snapshot: Snapshot): Snapshot {
  return { ...snapshot, entries: new EntryTable([]) };
}

/** All that a plan does or reports, as comparable text, each with what it concerns. */
function factsOf(snapshot: Snapshot, lists: readonly RuleList[]): Map<string, string> {
  const plan = planRules({ snapshot, lists });
  const facts = new Map<string, string>();
  for (const change of changesOf(plan)) {
    if ('after' in change) change.after?.labels.sort();
    facts.set(JSON.stringify(change), 'label' in change ? `the label "${change.label}"` : (change.path ?? 'an entry'));
  }
  for (const { file, text } of plan.newGroups.flatMap(({ companions }) => companions))
    facts.set(`${file}\n${text}`, file);
  for (const { id, asset } of plan.concerns) facts.set(`${id}\n${asset.path}`, asset.path);
  return facts;
}

/** Something that two sets of lists plan differently: today, or if every entry had to be made again. */
export function firstDisagreement(
  snapshot: Snapshot,
  a: readonly RuleList[],
  b: readonly RuleList[],
): string | undefined {
  for (const state of [snapshot, withoutEntries(snapshot)]) {
    const [first, second] = [factsOf(state, a), factsOf(state, b)];
    for (const [fact, subject] of first) if (!second.delete(fact)) return subject;
    for (const subject of second.values()) return subject;
  }
  return undefined;
}
