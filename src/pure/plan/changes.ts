import type { EntryValues, Plan } from './plan.js';

export interface EntryState {
  group: string;
  address: string;
  labels: string[];
}

export type Change =
  | {
      kind: 'add-entry' | 'update-entry' | 'remove-entry';
      /** Left out if the asset is not found. */
      path?: string;
      guid: string;
      before: EntryState | null;
      after: EntryState | null;
      /** Only for `remove-entry`: why, as the words that follow "because". It is for people, and may be reworded. */
      reason?: string;
    }
  | { kind: 'add-group' | 'remove-group'; path: string; guid: string; group: string }
  | { kind: 'update-group'; path: string; group: string; template: string; fields: string[] }
  | { kind: 'add-label' | 'remove-label'; label: string }
  | { kind: 'write-file'; path: string; guid?: string };

export function stateOf({ group, address, labels }: EntryValues): EntryState {
  return { group: group.name, address, labels: labels.slice() };
}

const stateOrNull = (entry: EntryValues | undefined): EntryState | null => (entry ? stateOf(entry) : null);

/** The plan as `--json` prints it. */
export function changesOf(plan: Plan): Change[] {
  const guids = new Map([...plan.snapshot.groupsByGuid].map(([guid, group]) => [group, guid]));
  return ([] as Change[]).concat(
    plan.metas.map(({ file, asset }) => ({ kind: 'write-file', path: file, guid: asset.guid })),
    plan.newGroups.map(({ group, guid }) => ({ kind: 'add-group', path: group.file, guid, group: group.name })),
    plan.schemaUpdates.map(({ file, group, template, fields }) => ({
      kind: 'update-group',
      path: file,
      group: group.name,
      template,
      fields: [...fields],
    })),
    plan.addedLabels.map((label) => ({ kind: 'add-label', label })),
    plan.entries.map(({ guid, path, before, after, reason }): Change => {
      const kind = !before ? 'add-entry' : after ? 'update-entry' : 'remove-entry';
      const change: Change =
        path === undefined
          ? { kind, guid, before: stateOrNull(before), after: stateOrNull(after) }
          : { kind, path, guid, before: stateOrNull(before), after: stateOrNull(after) };
      if (reason !== undefined) change.reason = reason;
      return change;
    }),
    plan.removedLabels.map((label) => ({ kind: 'remove-label', label })),
    plan.removedGroups.map((group) => ({
      kind: 'remove-group',
      path: group.file,
      guid: guids.get(group) as string,
      group: group.name,
    })),
    plan.generated.map(({ file }) => ({ kind: 'write-file', path: file })),
  );
}
