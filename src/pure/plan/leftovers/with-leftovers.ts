import type { Entry, EntryValues } from '../../unity/group.js';
import { type EntryChange, isSameEntry, type Leftover, type Plan } from '../plan.js';
import type { PlanRequest } from '../request.js';

/**
 * Adds the leftovers to the plan, except the labels that the plan takes off anyway. With `prune`, it
 * takes all leftover labels off.
 */
export function withLeftovers({ prune }: PlanRequest, plan: Plan, leftovers: readonly Leftover[]): Plan {
  if (leftovers.length === 0) return plan;
  const writes = new Map(plan.entries.filter(({ after }) => after).map((change) => [change.guid, change]));
  const removed = new Set(plan.entries.filter(({ after }) => !after).map(({ before }) => before));
  const existingEntry = (guid: string): Entry | undefined =>
    plan.snapshot.entries.copiesOf(guid).find((entry) => !removed.has(entry));
  const resultingEntry = (guid: string): EntryValues | undefined => writes.get(guid)?.after ?? existingEntry(guid);

  const remaining = leftovers.filter(
    (leftover) => leftover.kind === 'entry' || resultingEntry(leftover.entry.guid)?.labels.includes(leftover.label),
  );
  if (!prune) return { ...plan, leftBehind: remaining };

  const prunedGuids = new Set<string>();
  for (const leftover of remaining) {
    const entry = resultingEntry(leftover.entry.guid);
    if (leftover.kind !== 'label' || !entry) continue;
    const { guid, group, address } = entry;
    const labels = entry.labels.filter((label) => label !== leftover.label);
    // An entry has at most one write, so a change that is already planned is extended.
    const change = writes.get(guid) ?? { guid, path: leftover.asset.path, before: existingEntry(guid) };
    writes.set(guid, { ...change, after: { guid, group, address, labels } });
    prunedGuids.add(guid);
  }
  const otherChanges = plan.entries.filter(({ guid, after }) => !after || !prunedGuids.has(guid));
  // Without the label, a planned change may turn out to change nothing.
  const prunedChanges = [...prunedGuids]
    .map((guid) => writes.get(guid) as EntryChange)
    .filter(({ before, after }) => !before || !isSameEntry(before, after as EntryValues));
  return {
    ...plan,
    entries: otherChanges.concat(prunedChanges),
    leftBehind: remaining.filter(({ kind }) => kind === 'entry'),
  };
}
