// The public form of a plan, which the library returns and `--json` prints.
import type { EntryChange, Plan } from '../plan.js';
import type { EntryValues } from '../../unity/group.js';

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

function stateOrNull(entry: EntryValues | undefined): EntryState | null {
  return entry ? stateOf(entry) : null;
}

function kindOf({ before, after }: EntryChange): 'add-entry' | 'update-entry' | 'remove-entry' {
  if (!before) return 'add-entry';
  return after ? 'update-entry' : 'remove-entry';
}

function publicEntryChange(entryChange: EntryChange): Change {
  const { guid, path, reason } = entryChange;
  const kind = kindOf(entryChange);
  const before = stateOrNull(entryChange.before);
  const after = stateOrNull(entryChange.after);
  // The keys are printed in this order. A spread would be slow for a plan with 100,000 entries.
  const change: Change = path === undefined ? { kind, guid, before, after } : { kind, path, guid, before, after };
  if (reason !== undefined) change.reason = reason;
  return change;
}

/** The plan as `--json` prints it. */
export function changesOf(plan: Plan): Change[] {
  const guidsByGroup = new Map([...plan.snapshot.groupsByGuid].map(([guid, group]) => [group, guid]));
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
    plan.entries.map(publicEntryChange),
    plan.removedLabels.map((label) => ({ kind: 'remove-label', label })),
    plan.removedGroups.map((group) => ({
      kind: 'remove-group',
      path: group.file,
      guid: guidsByGroup.get(group) as string,
      group: group.name,
    })),
    plan.generated.map(({ file }) => ({ kind: 'write-file', path: file })),
  );
}
