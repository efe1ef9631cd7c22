// The words for a change to a group's settings. The terminal, the findings and the report share them.
import { describeLocation } from '../../base/errors.js';
import { PAIR_INDEX_FIELD } from '../../group-settings/schema-fields.js';
import { GROUP_SETTINGS, SETTING_KEYS } from '../../group-settings/table.js';
import type { SettingsUpdate } from '../plan.js';
import type { Change, GroupUpdateChange } from './changes.js';

type SettingValue = GroupUpdateChange['settings'][string]['before'];

function valueText(key: string, value: SettingValue): string {
  if (value === null) return key === 'paths' ? '(custom)' : '(not set)';
  return value === '' ? '""' : String(value);
}

/** Each setting with one of its two values, as in "packing together". */
export function settingValues({ settings }: GroupUpdateChange, side: 'before' | 'after'): string[] {
  return Object.entries(settings).map(([key, values]) => `${key} ${valueText(key, values[side])}`);
}

/** What comes from a group template. The fields that have no key in the rule file keep their serialized names. */
export function templateNote({ template, fields, settings }: GroupUpdateChange): string[] {
  if (template === '') return [];
  const named = new Set(SETTING_KEYS.flatMap((key) => (key in settings ? GROUP_SETTINGS[key].fields : [])));
  if ('paths' in settings) named.add(PAIR_INDEX_FIELD);
  const unnamed = fields.filter((field) => !(field in settings) && !named.has(field));
  return [`${unnamed.length > 0 ? `${unnamed.join(', ')} from` : 'following'} the group template ${template}`];
}

/** "packing together -> separately, retries 0 -> 3" */
export function describeGroupUpdate(change: GroupUpdateChange): string {
  const settings = Object.entries(change.settings).map(
    ([key, { before, after }]) => `${key} ${valueText(key, before)} -> ${valueText(key, after)}`,
  );
  return [...settings, ...templateNote(change)].join(', ');
}

/** The lines of the rule file that ask for the update, as in "addrules.yaml:7". */
export function ruleLinesOf({ settings }: SettingsUpdate): string[] {
  const lines = settings.flatMap(({ location: { file, line } = {} }) => (file ? describeLocation({ file, line }) : []));
  return [...new Set(lines)];
}

const PACKING_WORDS = { together: 'packed together', separately: 'packed separately', 'by-label': 'packed by label' };

/** "remote, packed separately". Undefined for any change but a new group. */
export function describeNewGroup(change: Change): string | undefined {
  if (change.kind !== 'add-group' || change.packing === undefined) return undefined;
  if (change.packing === null) return 'not built into bundles';
  return `${change.remote ? 'remote' : 'local'}, ${PACKING_WORDS[change.packing]}`;
}
