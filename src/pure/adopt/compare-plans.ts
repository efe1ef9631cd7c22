import { changesOf } from '../plan/result/changes.js';
import { planRules } from '../plan/planner.js';
import type { RuleList } from '../rules/rule-list.js';
import { EntryTable } from '../snapshot/entry-table.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** The project as the planner would see it if every entry were erased. */
export function withoutEntries(snapshot: Snapshot): Snapshot {
  return { ...snapshot, entries: new EntryTable([]) };
}

/** Everything that a plan does or reports. The key is text to compare, and the value names what it is about. */
function effectsOf(snapshot: Snapshot, lists: readonly RuleList[]): Map<string, string> {
  const plan = planRules({ snapshot, lists });
  const effects = new Map<string, string>();
  for (const change of changesOf(plan)) {
    if ('after' in change) change.after?.labels.sort();
    effects.set(
      JSON.stringify(change),
      'label' in change ? `the label "${change.label}"` : (change.path ?? 'an entry'),
    );
  }
  for (const { file, text } of plan.newGroups.flatMap(({ companions }) => companions))
    effects.set(`${file}\n${text}`, file);
  for (const { id, asset } of plan.concerns) effects.set(`${id}\n${asset.path}`, asset.path);
  return effects;
}

/** Names something that two sets of lists plan differently, either today or if every entry had to be created again. */
export function firstDisagreement(
  snapshot: Snapshot,
  a: readonly RuleList[],
  b: readonly RuleList[],
): string | undefined {
  for (const state of [snapshot, withoutEntries(snapshot)]) {
    const first = effectsOf(state, a);
    const second = effectsOf(state, b);
    for (const [effect, subject] of first) if (!second.has(effect)) return subject;
    for (const [effect, subject] of second) if (!first.has(effect)) return subject;
  }
  return undefined;
}
