// Older versions of Addressables pack "a, b" and "b, a" into different bundles. Newer ones sort the labels.
import { getOrCreate } from '../../base/collections.js';
import type { GroupFile } from '../../unity/group.js';
import type { EntryChange, Plan } from '../plan.js';
import { resultingSettings } from '../result/resulting-groups.js';

type Labels = readonly string[];

const keyOf = (labels: Labels): string => labels.toSorted().join('\n');

/** For each set of labels in the group, the order that its first entry has. */
function ordersIn({ entries }: GroupFile): Map<string, Labels> {
  return new Map(entries.toReversed().map(({ labels }) => [keyOf(labels), labels]));
}

/**
 * In a group that is packed by label, gives each entry that arrives or gets other labels the order that the group
 * already has for them. The other entries stay as they are, because a new order would move them to another bundle.
 */
export function withOneLabelOrder(plan: Plan): Plan {
  if (plan.snapshot.dialect.sorted || plan.entries.length === 0) return plan;
  const settingsOf = resultingSettings(plan);
  const ordersByGroup = new Map<GroupFile, Map<string, Labels>>();
  const entries = plan.entries.map((change): EntryChange => {
    const { before, after } = change;
    if (!after || after.labels.length < 2 || settingsOf(after.group).packing !== 'by label') return change;
    const { guid, group, address } = after;
    const key = keyOf(after.labels);
    const orders = getOrCreate(ordersByGroup, group, () => ordersIn(group));
    const stays = before?.group === group && keyOf(before.labels) === key;
    const labels = stays ? before.labels : getOrCreate(orders, key, () => after.labels);
    return { ...change, after: { guid, group, address, labels } };
  });
  return { ...plan, entries };
}
