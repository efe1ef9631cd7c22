// Compares a group as it is with what it should be, and gives the update of each file.
import type { DeclaredSettings } from '../../group-settings/declared.js';
import { schemaHolding, storedSetting } from '../../group-settings/read.js';
import { fieldText } from '../../group-settings/set-fields.js';
import { GROUP_SETTINGS, SETTING_KEYS } from '../../group-settings/table.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { GroupFile } from '../../unity/group.js';
import { changedFields, type Schema } from '../../unity/schema.js';
import type { GroupUpdate, NewSchema, SchemaUpdate, SettingChange } from '../plan.js';
import type { GroupState } from './from-template.js';

/** What an existing group should be. */
export interface DesiredGroup {
  readonly group: GroupFile;
  readonly currentSchemas: readonly Schema[];
  /** Its schemas start with the new versions of `currentSchemas`, in the same order. The new schemas follow. */
  readonly result: GroupState;
  readonly newSchemas: readonly NewSchema[];
  readonly declared: DeclaredSettings | undefined;
  /** The name of the group template that it follows, or ''. */
  readonly template: string;
}

/** `schema` is the one in the result that holds the setting. It is undefined if the group's own file does. */
type HeldChange = SettingChange & { readonly schema: Schema | undefined };

function settingChanges(snapshot: Snapshot, { group, currentSchemas, result, declared }: DesiredGroup): HeldChange[] {
  const changes: HeldChange[] = [];
  for (const key of SETTING_KEYS) {
    const before = storedSetting(snapshot, group, currentSchemas, key) ?? null;
    const after = storedSetting(snapshot, result.group, result.schemas, key) ?? null;
    if (before === after) continue;
    const isOnGroup = key === 'includeInBuild' && group.includeInBuild !== undefined;
    const schema = isOnGroup ? undefined : schemaHolding(key, result.schemas, snapshot.dialect);
    const location = declared?.settings.get(key)?.place;
    // The defaults of a new schema are not worth a mention.
    const isInNewSchema = schema && result.schemas.indexOf(schema) >= currentSchemas.length;
    // A value that is set under `fields` is listed under that name only.
    const isSetAsField = [...(declared?.fields.keys() ?? [])].some((name) =>
      GROUP_SETTINGS[key].fields.some((field) => name.startsWith(`${field}.`)),
    );
    if (location || !(isInNewSchema || isSetAsField)) changes.push({ key, before, after, location, schema });
  }
  for (const [key, { place }] of declared?.fields ?? []) {
    result.schemas.forEach((schema, i) => {
      const current = currentSchemas[i];
      const [before, after] = [(current && fieldText(current, key)) ?? null, fieldText(schema, key) ?? null];
      if (before !== after) changes.push({ key, before, after, location: place, schema });
    });
  }
  return changes;
}

/** The top-level fields that a change in `groups` accounts for. */
function declaredFieldsOf({ key, location }: SettingChange): readonly string[] {
  if (!location) return [];
  const setting = SETTING_KEYS.find((settingKey) => settingKey === key);
  return setting ? GROUP_SETTINGS[setting].fields : key.split('.', 1);
}

export function updatesOf(
  snapshot: Snapshot,
  desired: DesiredGroup,
): { schemaUpdates: SchemaUpdate[]; groupUpdate: GroupUpdate | undefined } {
  const { group, currentSchemas, result, newSchemas } = desired;
  const changes = settingChanges(snapshot, desired);
  const settingsIn = (holders: readonly (Schema | undefined)[]): SettingChange[] =>
    changes.flatMap(({ schema, ...change }) => (holders.includes(schema) ? change : []));

  const schemaUpdates = currentSchemas.flatMap((current, i): SchemaUpdate | [] => {
    const schema = result.schemas[i] as Schema;
    const fields = changedFields(current, schema);
    if (fields.length === 0) return [];
    const settings = settingsIn([schema]);
    const isAllDeclared = fields.every((field) => settings.some((change) => declaredFieldsOf(change).includes(field)));
    const { file, text } = schema.source;
    return { file, text, group, template: isAllDeclared ? '' : desired.template, fields, settings };
  });

  const includeInBuild = result.group.includeInBuild === group.includeInBuild ? undefined : result.group.includeInBuild;
  const fields = [
    ...(newSchemas.length > 0 ? ['m_SchemaSet'] : []),
    ...(includeInBuild === undefined ? [] : GROUP_SETTINGS.includeInBuild.fields),
  ];
  if (fields.length === 0) return { schemaUpdates, groupUpdate: undefined };
  const settings = settingsIn([undefined, ...newSchemas.map(({ schema }) => schema)]);
  return {
    schemaUpdates,
    groupUpdate: { file: group.file, group, template: '', fields, settings, includeInBuild, newSchemas },
  };
}
