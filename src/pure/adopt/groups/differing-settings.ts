// Finds the settings in which a group differs from Unity's defaults, and that a rule file can state.
import { AddrulesError } from '../../base/errors.js';
import { buildFailures } from '../../group-settings/build-failures.js';
import type { DeclaredSettings, GroupItem } from '../../group-settings/declared.js';
import { editGroupSettings } from '../../group-settings/edit.js';
import { freeFields } from '../../group-settings/free-fields.js';
import { missingSchemas } from '../../group-settings/new-schemas.js';
import {
  buildingSchema,
  defaultSettings,
  hasProjectWideSettings,
  mainFieldOf,
  readSettings,
} from '../../group-settings/read.js';
import {
  ENABLED_FIELD,
  PAIR_INDEX_FIELD,
  type SchemaField,
  schemaField,
  versionHas,
} from '../../group-settings/schema-fields.js';
import { fieldText } from '../../group-settings/set-fields.js';
import { GROUP_SETTINGS, SETTING_KEYS, type SettingKey, type SettingValue } from '../../group-settings/table.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { GroupFile } from '../../unity/group.js';
import { textAt } from '../../unity/nodes.js';
import type { Schema } from '../../unity/schema.js';

/** By the key in the rule file, or by the serialized name for `fields`. */
export type SettingsToDeclare = ReadonlyMap<string, SettingValue>;

/** The index only follows the paths. Each schema has its own switch, but `fields` would set them all. */
const NEVER_DECLARED = [PAIR_INDEX_FIELD, ENABLED_FIELD];
const NOWHERE: GroupItem['place'] = { file: '' };

export function isSettingKey(name: string): name is SettingKey {
  return Object.hasOwn(GROUP_SETTINGS, name);
}

/** Whether the text is the default of a field, or of one part of it. */
function isDefault(
  { settings, dialect }: Snapshot,
  field: SchemaField,
  part: string | undefined,
  text: string,
): boolean {
  const { name, initial, projectWide } = field;
  const isShared = projectWide && hasProjectWideSettings(dialect);
  const shared = isShared ? textAt(settings.body, projectWide, ...(part ? [part] : [])) : undefined;
  if (shared) return text === shared;
  if (initial !== undefined) return text === String(initial);
  // The default of m_AssetBundleProviderType is Unity's class AssetBundleProvider, and so on.
  if (part === 'm_ClassName') return text.startsWith('UnityEngine.') && text.endsWith(`.${name.slice(2, -4)}`);
  if (part === 'm_AssemblyName') return text.startsWith('Unity.');
  // Of two custom paths, both are stated. Any other text has a default that differs between versions.
  return part !== 'm_Id';
}

function differingFields(snapshot: Snapshot, schema: Schema, hasCustomPaths: boolean): [string, SettingValue][] {
  return freeFields(schema, snapshot.dialect).flatMap((name): [string, SettingValue][] => {
    const [top = '', part] = name.split('.');
    const field = schemaField(schema.type, top);
    const text = fieldText(schema, name);
    if (!field || !text || NEVER_DECLARED.includes(name) || (part === 'm_Id' && !hasCustomPaths)) return [];
    return isDefault(snapshot, field, part, text)
      ? []
      : [[name, field.range && /^-?\d+$/.test(text) ? Number(text) : text]];
  });
}

/** Whether the validator takes the value, and the planner would then neither refuse it nor change anything. */
function canDeclare(
  snapshot: Snapshot,
  group: GroupFile,
  schemas: readonly Schema[],
  key: string,
  value: SettingValue,
): boolean {
  const given = { place: NOWHERE, named: true };
  const declared: DeclaredSettings = isSettingKey(key)
    ? { settings: new Map([[key, { ...given, value }]]), fields: new Map() }
    : { settings: new Map(), fields: new Map([[key, { ...given, value: String(value) }]]) };
  if (isSettingKey(key)) {
    const field = mainFieldOf(key);
    const [least, most] = field.range ?? [];
    const isOutOfRange = typeof value === 'number' && !(value >= Number(least) && value <= Number(most));
    if (isOutOfRange || !versionHas(snapshot.dialect, field)) return false;
  }
  try {
    return (
      missingSchemas(group, schemas, declared).length === 0 &&
      editGroupSettings(snapshot, group, schemas, declared).changes.length === 0
    );
  } catch (error) {
    if (error instanceof AddrulesError) return false;
    throw error;
  }
}

/** A value that fails the build is left out, so that the user can correct it in Unity. */
export function differingSettings(snapshot: Snapshot, group: GroupFile, schemas: readonly Schema[]): SettingsToDeclare {
  const [values, defaults] = [readSettings(snapshot, group, schemas), defaultSettings(snapshot)];
  const building = buildingSchema(schemas);
  const differing: [string, SettingValue][] = [
    ...SETTING_KEYS.flatMap((key): [string, SettingValue][] =>
      values[key] === undefined || values[key] === defaults[key] ? [] : [[key, values[key]]],
    ),
    ...(building ? differingFields(snapshot, building, values.paths === undefined) : []),
  ];
  if (differing.length === 0) return new Map();
  const failing = buildFailures(snapshot, group, schemas).flatMap(({ fields }) => fields);
  const failsBuild = (key: string): boolean =>
    (isSettingKey(key) ? GROUP_SETTINGS[key].fields : key.split('.')).some((field) => failing.includes(field));
  return new Map(
    differing.filter(([key, value]) => !failsBuild(key) && canDeclare(snapshot, group, schemas, key, value)),
  );
}
