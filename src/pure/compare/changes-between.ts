import { ordinal } from '../base/text.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type Change, publicEntryChange, publicGroupLayout } from '../plan/result/changes.js';
import { remoteMoveTest } from '../plan/result/remote-moves.js';
import { resultingSettings } from '../plan/result/resulting-groups.js';
import { groupSettings } from '../snapshot/group-settings.js';
import { changedSettings } from './changed-settings.js';
import { changedEntries } from './differences.js';
import { emptyPlan, type EntryChange, isSameEntry } from '../plan/plan.js';

/** The groups that `other` does not have. A renamed group counts as one removed group and one added group. */
function groupsOnlyIn(snapshot: Snapshot, other: Snapshot, kind: 'add-group' | 'remove-group'): Change[] {
  const known = new Set(other.groups.map(({ id, name }) => `${id} ${name}`));
  return [...snapshot.groupsByGuid]
    .filter(([, { id, name }]) => !known.has(`${id} ${name}`))
    .map(([guid, group]) => {
      const layout = kind === 'add-group' ? publicGroupLayout(groupSettings(snapshot, group)) : {};
      return { kind, path: group.file, guid, group: group.name, ...layout };
    })
    .sort((a, b) => ordinal(a.group, b.group));
}

function labelsOnlyIn(snapshot: Snapshot, other: Snapshot): string[] {
  const known = new Set(other.settings.labels);
  return snapshot.settings.labels.filter((label) => !known.has(label));
}

function entryChangeOf(guid: string, earlier: Snapshot, now: Snapshot): EntryChange | undefined {
  const before = earlier.entries.find(guid);
  const after = now.entries.find(guid);
  if (before && after && isSameEntry(before, after) && before.group.name === after.group.name) return undefined;
  const asset = now.assets.find(guid) ?? earlier.assets.find(guid);
  return { guid, path: asset?.path, before, after };
}

/** How the entries, groups and labels of two snapshots differ, in the same form as a plan's changes. */
export function changesBetween(earlier: Snapshot, now: Snapshot): Change[] {
  const entries = [...changedEntries(earlier.groups, now.groups)]
    .flatMap((guid) => entryChangeOf(guid, earlier, now) ?? [])
    .sort((a, b) => ordinal(a.path ?? a.guid, b.path ?? b.guid));
  const addedLabels = labelsOnlyIn(now, earlier);
  const removedLabels = labelsOnlyIn(earlier, now);
  const becomes = remoteMoveTest(resultingSettings(emptyPlan(earlier)), resultingSettings(emptyPlan(now)));
  return groupsOnlyIn(now, earlier, 'add-group').concat(
    changedSettings(earlier, now),
    addedLabels.map((label) => ({ kind: 'add-label', label })),
    entries.map((change) => publicEntryChange(change, becomes(change))),
    removedLabels.map((label) => ({ kind: 'remove-label', label })),
    groupsOnlyIn(earlier, now, 'remove-group'),
  );
}
