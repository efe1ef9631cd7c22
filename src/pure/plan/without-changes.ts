import type { EntryChange, EntryValues, Plan, SchemaUpdate } from './plan.js';

/** Says which changes to leave out. */
export interface ChangeFilter {
  entry(change: EntryChange): boolean;
  label(label: string): boolean;
  schema(update: SchemaUpdate): boolean;
}

/** The plan without some changes, and without what only they need. A label stays while a remaining entry has it. */
export function withoutChanges(plan: Plan, drops: ChangeFilter): Plan {
  const dropped = new Set(plan.entries.filter((change) => drops.entry(change)));
  // A second copy of an entry may go only together with the change that merges it into the copy that stays.
  const unmerged = new Set([...dropped].flatMap(({ guid, after }) => (after ? guid : [])));
  const entries = plan.entries.filter((change) => !dropped.has(change) && !unmerged.has(change.guid));
  const guids = new Set<string | undefined>(entries.map(({ guid }) => guid));
  const groups = new Set(entries.map(({ after }) => after?.group));
  const labels = new Set(entries.flatMap(({ after }) => after?.labels ?? []));
  return {
    ...plan,
    entries,
    metas: plan.metas.filter(({ asset }) => guids.has(asset.guid)),
    newGroups: plan.newGroups.filter(({ group }) => groups.has(group)),
    addedLabels: plan.addedLabels.filter((label) => labels.has(label) || !drops.label(label)),
    schemaUpdates: plan.schemaUpdates.filter((update) => !drops.schema(update)),
  };
}

function keyOf({ guid, path, before, after }: EntryChange): string {
  const state = (entry: EntryValues | undefined): unknown =>
    entry && [entry.group.name, entry.address, entry.labels.toSorted()];
  return JSON.stringify([guid, path, state(before), state(after)]);
}

/** The plan without the changes that an earlier snapshot had pending just the same. */
export function withoutOldChanges(plan: Plan, earlier: Plan): Plan {
  const old = new Set(earlier.entries.map(keyOf));
  return withoutChanges(plan, {
    entry: (change) => old.has(keyOf(change)),
    label: (label) => earlier.addedLabels.includes(label),
    schema: ({ file, fields }) =>
      earlier.schemaUpdates.some((own) => own.file === file && fields.every((field) => own.fields.includes(field))),
  });
}

/** The changes that another plan for the same snapshot has too. Generated files are left out. */
export function onlySharedChanges(plan: Plan, other: Plan): Plan {
  const shared = new Set(other.entries.map(keyOf));
  const rest = withoutChanges(plan, {
    entry: (change) => !shared.has(keyOf(change)),
    label: (label) => !other.addedLabels.includes(label),
    schema: ({ file }) => !other.schemaUpdates.some((own) => own.file === file),
  });
  return { ...rest, generated: [] };
}
