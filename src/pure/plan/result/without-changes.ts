import type { EntryChange, Plan, SchemaUpdate } from '../plan.js';
import type { EntryValues } from '../../unity/group.js';

/** Each method returns true for a change that is to be left out. */
export interface ChangeFilter {
  entry(change: EntryChange): boolean;
  label(label: string): boolean;
  schema(update: SchemaUpdate): boolean;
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
    ...plan,
    entries,
    metas: plan.metas.filter(({ asset }) => guids.has(asset.guid)),
    newGroups: plan.newGroups.filter(({ group }) => groups.has(group)),
    addedLabels: plan.addedLabels.filter((label) => labels.has(label) || !leaveOut.label(label)),
    schemaUpdates: plan.schemaUpdates.filter((update) => !leaveOut.schema(update)),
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
    schema: ({ file, fields }) =>
      earlier.schemaUpdates.some(
        (update) => update.file === file && fields.every((field) => update.fields.includes(field)),
      ),
  });
}

/** The changes that another plan for the same snapshot has too. Generated files are left out. */
export function onlySharedChanges(plan: Plan, other: Plan): Plan {
  const shared = new Set(other.entries.map(keyOf));
  const rest = withoutChanges(plan, {
    entry: (change) => !shared.has(keyOf(change)),
    label: (label) => !other.addedLabels.includes(label),
    schema: ({ file }) => !other.schemaUpdates.some((update) => update.file === file),
  });
  return { ...rest, generated: [] };
}
