import { groupBy } from '../../base/collections.js';
import { type EntryChange, type Plan, type SettingsUpdate, settingsUpdatesOf } from '../plan.js';
import type { EntryValues, GroupFile } from '../../unity/group.js';

/** Each method returns true for a change that is to be left out. */
export interface ChangeFilter {
  entry(change: EntryChange): boolean;
  label(label: string): boolean;
  settings: SettingsFilter;
}

/** It gets all the updates of one group. They stay or go together, because a part of them might fail the build. */
type SettingsFilter = (updates: readonly SettingsUpdate[], group: GroupFile) => boolean;

/** The plan without the changes to the settings of some groups. */
export function withoutSettingsUpdates(plan: Plan, leaveOut: SettingsFilter): Plan {
  const byGroup = groupBy(settingsUpdatesOf(plan), ({ group }) => group);
  const leftOut = new Set([...byGroup].flatMap(([group, updates]) => (leaveOut(updates, group) ? group : [])));
  return {
    ...plan,
    schemaUpdates: plan.schemaUpdates.filter(({ group }) => !leftOut.has(group)),
    groupUpdates: plan.groupUpdates.filter(({ group }) => !leftOut.has(group)),
  };
}

/** The ids of the existing groups whose settings the plan changes. */
export function idsOfUpdatedGroups(plan: Plan): Set<string> {
  return new Set(settingsUpdatesOf(plan).map(({ group }) => group.id));
}

/** A text for each difference that the update removes. It is equal for the same difference in two plans. */
function differencesOf({ group, fields, settings }: SettingsUpdate): string[] {
  const values = settings.map(({ key, before, after }) => [key, before, after]);
  return [...fields, ...values].map((difference) => JSON.stringify([group.id, difference]));
}

/** Returns a test of whether the earlier plan had all of these changes to a group's settings already. */
export function pendingSettingsTest(earlier: Plan): (updates: readonly SettingsUpdate[]) => boolean {
  const pending = new Set(settingsUpdatesOf(earlier).flatMap(differencesOf));
  return (updates) => updates.flatMap(differencesOf).every((difference) => pending.has(difference));
}

/**
 * The plan without some changes, and without the new groups and .meta files that only those changes need. A new label
 * stays in the plan if a remaining change uses it.
 */
export function withoutChanges(plan: Plan, leaveOut: ChangeFilter): Plan {
  const leftOut = new Set(plan.entries.filter((change) => leaveOut.entry(change)));
  // A duplicate entry is merged into the entry that stays. If that update is left out, the duplicate must stay too, or
  // its address and labels would be lost.
  const guidsNotUpdated = new Set([...leftOut].flatMap(({ guid, after }) => (after ? guid : [])));
  const entries = plan.entries.filter((change) => !leftOut.has(change) && !guidsNotUpdated.has(change.guid));
  const guids = new Set<string | undefined>(entries.map(({ guid }) => guid));
  const groups = new Set(entries.map(({ after }) => after?.group));
  const labels = new Set(entries.flatMap(({ after }) => after?.labels ?? []));
  return {
    ...withoutSettingsUpdates(plan, leaveOut.settings),
    entries,
    metas: plan.metas.filter(({ asset }) => guids.has(asset.guid)),
    newGroups: plan.newGroups.filter(({ group }) => groups.has(group)),
    addedLabels: plan.addedLabels.filter((label) => labels.has(label) || !leaveOut.label(label)),
  };
}

/** Equal for the same change in two plans. */
function keyOf({ guid, path, before, after }: EntryChange): string {
  const state = (entry: EntryValues | undefined): unknown =>
    entry && [entry.group.name, entry.address, entry.labels.toSorted()];
  return JSON.stringify([guid, path, state(before), state(after)]);
}

/** The plan without the changes that were already pending in the earlier plan. */
export function withoutEarlierChanges(plan: Plan, earlier: Plan): Plan {
  const alreadyPending = new Set(earlier.entries.map(keyOf));
  return withoutChanges(plan, {
    entry: (change) => alreadyPending.has(keyOf(change)),
    label: (label) => earlier.addedLabels.includes(label),
    settings: pendingSettingsTest(earlier),
  });
}

/** The changes that another plan for the same snapshot has too. Generated files are left out. */
export function onlySharedChanges(plan: Plan, other: Plan): Plan {
  const shared = new Set(other.entries.map(keyOf));
  const sharedGroups = idsOfUpdatedGroups(other);
  const rest = withoutChanges(plan, {
    entry: (change) => !shared.has(keyOf(change)),
    label: (label) => !other.addedLabels.includes(label),
    settings: (_, { id }) => !sharedGroups.has(id),
  });
  return { ...rest, generated: [] };
}
