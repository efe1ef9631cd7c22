// The public form of a plan, which the library returns and `--json` prints.
import { type EntryChange, type Plan, type SettingsUpdate, settingsUpdatesOf } from '../plan.js';
import type { GroupSettings } from '../../snapshot/group-settings.js';
import type { EntryValues } from '../../unity/group.js';
import { remoteMoves } from './remote-moves.js';
import { resultingSettings } from './resulting-groups.js';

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
      /** Only if the entry moves from a local group to a remote one, or back. */
      becomes?: 'remote' | 'local';
    }
  | {
      kind: 'add-group' | 'remove-group';
      path: string;
      guid: string;
      group: string;
      /** Only for `add-group`: whether players download its bundles. */
      remote?: boolean;
      /** Only for `add-group`. Null if a build makes no bundles of the group. */
      packing?: 'together' | 'separately' | 'by-label' | null;
    }
  | {
      kind: 'update-group';
      path: string;
      group: string;
      /** Empty if no value comes from a group template. */
      template: string;
      fields: string[];
      /** By the key in the rule file. A value is null if the rule file has no word for it, or if the schema is new. */
      settings: Record<string, Record<'before' | 'after', string | number | boolean | null>>;
    }
  | { kind: 'add-label' | 'remove-label'; label: string }
  | { kind: 'write-file'; path: string; guid?: string };

type GroupLayout = Pick<Extract<Change, { kind: 'add-group' | 'remove-group' }>, 'remote' | 'packing'>;
export type GroupUpdateChange = Extract<Change, { kind: 'update-group' }>;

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

export function publicEntryChange(entryChange: EntryChange, becomes: 'remote' | 'local' | undefined): Change {
  const { guid, path, reason } = entryChange;
  const kind = kindOf(entryChange);
  const before = stateOrNull(entryChange.before);
  const after = stateOrNull(entryChange.after);
  // The keys are printed in this order. A spread would be slow for a plan with 100,000 entries.
  const change: Change = path === undefined ? { kind, guid, before, after } : { kind, path, guid, before, after };
  if (reason !== undefined) change.reason = reason;
  if (becomes !== undefined) change.becomes = becomes;
  return change;
}

export function publicUpdate({ file, group, template, fields, settings }: SettingsUpdate): GroupUpdateChange {
  return {
    kind: 'update-group',
    path: file,
    group: group.name,
    template,
    fields: [...fields],
    settings: Object.fromEntries(settings.map(({ key, before, after }) => [key, { before, after }])),
  };
}

/** What an `add-group` change says about the group's bundles. */
export function publicGroupLayout({ remote, packing }: GroupSettings): GroupLayout {
  return { remote, packing: packing === 'by label' ? 'by-label' : (packing ?? null) };
}

/** The `add-group` change of each new group, in the plan's order. */
export function publicNewGroups(plan: Plan): Change[] {
  const settingsOf = resultingSettings(plan);
  return plan.newGroups.map(({ group, guid }) => {
    const about = { path: group.file, guid, group: group.name };
    return { kind: 'add-group', ...about, ...publicGroupLayout(settingsOf(group)) };
  });
}

/** The plan as `--json` prints it. */
export function changesOf(plan: Plan): Change[] {
  const guidsByGroup = new Map([...plan.snapshot.groupsByGuid].map(([guid, group]) => [group, guid]));
  const becomes = remoteMoves(plan);
  return ([] as Change[]).concat(
    plan.metas.map(({ file, asset }) => ({ kind: 'write-file', path: file, guid: asset.guid })),
    publicNewGroups(plan),
    settingsUpdatesOf(plan).map(publicUpdate),
    plan.addedLabels.map((label) => ({ kind: 'add-label', label })),
    plan.entries.map((change) => publicEntryChange(change, becomes(change))),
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
