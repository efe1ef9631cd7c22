import { ordinal } from '../base/text.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type Change, changesOf } from '../plan/changes.js';
import { changedEntries, isSameEntry } from './differences.js';
import { emptyPlan, type EntryChange } from '../plan/plan.js';

/** The groups that `other` lacks. One that is renamed counts as another. */
function groupsOnlyIn(snapshot: Snapshot, other: Snapshot, kind: 'add-group' | 'remove-group'): Change[] {
  const known = new Set(other.groups.map(({ id, name }) => `${id} ${name}`));
  return [...snapshot.groupsByGuid]
    .filter(([, { id, name }]) => !known.has(`${id} ${name}`))
    .map(([guid, { file, name }]) => ({ kind, path: file, guid, group: name }))
    .sort((a, b) => ordinal(a.group, b.group));
}

function labelsOnlyIn(snapshot: Snapshot, other: Snapshot): string[] {
  const known = new Set(other.settings.labels);
  return snapshot.settings.labels.filter((label) => !known.has(label));
}

/** How the entries, groups and labels of two snapshots differ, in the terms of a plan's changes. */
export function changesBetween(then: Snapshot, now: Snapshot): Change[] {
  const entries = [...changedEntries(then.groups, now.groups)]
    .flatMap((guid): EntryChange | [] => {
      const [before, after] = [then.entries.find(guid), now.entries.find(guid)];
      if (before && after && isSameEntry(before, after) && before.group.name === after.group.name) return [];
      return { guid, path: (now.assets.find(guid) ?? then.assets.find(guid))?.path, before, after };
    })
    .sort((a, b) => ordinal(a.path ?? a.guid, b.path ?? b.guid));
  const [addedLabels, removedLabels] = [labelsOnlyIn(now, then), labelsOnlyIn(then, now)];
  return groupsOnlyIn(now, then, 'add-group').concat(
    changesOf({ ...emptyPlan(now), entries, addedLabels, removedLabels }),
    groupsOnlyIn(then, now, 'remove-group'),
  );
}
