import { type Dialect, packageIsAtLeast } from '../unity/dialect.js';
import type { GroupFile } from '../unity/group.js';
import { textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA, type Schema } from '../unity/schema.js';
import type { SettingsFile } from '../unity/settings-file.js';
import { LOCAL_PAIR, pathPairOf } from './profiles.js';
import {
  DIRECTORY_SCHEMA,
  ENABLED_FIELD,
  type SchemaField,
  schemaField,
  USE_DEFAULTS_FIELD,
  versionHas,
} from './schema-fields.js';
import {
  GROUP_SETTINGS,
  type Setting,
  SETTING_KEYS,
  type SettingKey,
  type SettingValue,
  type SettingValues,
} from './table.js';

/** What this folder needs of a snapshot. */
export interface SettingsContext {
  readonly settings: SettingsFile;
  readonly dialect: Dialect;
}

/** What this folder needs of a group, which may be one that is only planned. */
export type GroupHead = Pick<GroupFile, 'name' | 'includeInBuild'>;

export function isEnabled({ object }: Schema): boolean {
  return textAt(object.body, ENABLED_FIELD) !== '0';
}

export function enabledSchema(schemas: readonly Schema[], type: string): Schema | undefined {
  return schemas.find((schema) => schema.type === type && isEnabled(schema));
}

/** The enabled schema that builds the group: as bundles, or as a content directory. */
export function buildingSchema(schemas: readonly Schema[]): Schema | undefined {
  return enabledSchema(schemas, BUNDLED_SCHEMA) ?? enabledSchema(schemas, DIRECTORY_SCHEMA);
}

export function usesDefaults({ type, object }: Schema): boolean {
  return type === BUNDLED_SCHEMA && textAt(object.body, USE_DEFAULTS_FIELD) === '1';
}

/** The schema that holds a setting. A group that became a content directory keeps a bundle schema that does not count. */
export function schemaHolding(key: SettingKey, schemas: readonly Schema[], dialect: Dialect): Schema | undefined {
  const { schemas: types, fields } = GROUP_SETTINGS[key];
  const building = types.includes(BUNDLED_SCHEMA) ? buildingSchema(schemas) : undefined;
  const schema = building ?? schemas.find(({ type }) => types.includes(type));
  if (!schema || !types.includes(schema.type)) return undefined;
  const hasField =
    textAt(schema.object.body, fields[0]) !== undefined || versionHas(dialect, schemaField(schema.type, fields[0]));
  return hasField ? schema : undefined;
}

/** `numberIn` gives the number that a field holds. The result is undefined for a number that Unity has no name for. */
function decode(setting: Setting, numberIn: (field: string) => number): SettingValue | undefined {
  if (setting.kind === 'choice') {
    const numbers = setting.fields.map(numberIn);
    return setting.choices.find(({ stored }) => stored.every((number, i) => number === numbers[i]))?.value;
  }
  const number = numberIn(setting.fields[0]);
  if (setting.kind === 'flag') return number !== 0;
  return Number.isInteger(number) ? number : undefined;
}

/** The value that the files hold, even if Use Defaults makes Unity ignore it. */
export function storedSetting<K extends SettingKey>(
  { settings, dialect }: SettingsContext,
  group: GroupHead,
  schemas: readonly Schema[],
  key: K,
): SettingValues[K] {
  const read = (): SettingValue | undefined => {
    if (key === 'includeInBuild' && group.includeInBuild !== undefined) return group.includeInBuild;
    const schema = schemaHolding(key, schemas, dialect);
    if (key === 'preventUpdates' && !(schema && isEnabled(schema))) return false;
    if (!schema) return undefined;
    if (key === 'paths') return pathPairOf(schema, settings)?.name;
    return decode(GROUP_SETTINGS[key], (field) =>
      Number(textAt(schema.object.body, field) ?? schemaField(schema.type, field)?.initial),
    );
  };
  return read() as SettingValues[K];
}

/** The first field of a setting, which has its range and says whether it is project-wide or overridden. */
export function mainFieldOf(key: SettingKey): SchemaField {
  const { schemas, fields } = GROUP_SETTINGS[key];
  return schemaField(schemas[0], fields[0]) as SchemaField;
}

function valuesFrom(valueOf: (key: SettingKey) => SettingValue | undefined): SettingValues {
  const values: Partial<Record<SettingKey, SettingValue>> = {};
  for (const key of SETTING_KEYS) {
    const value = valueOf(key);
    if (value !== undefined) values[key] = value;
  }
  return values as SettingValues;
}

/**
 * A group's settings, as a rule file would state them. A setting is left out if the group has no schema for it, if Use
 * Defaults makes Unity ignore it, or if a rule file has no word for its value, as with custom paths.
 */
export function readSettings(context: SettingsContext, group: GroupHead, schemas: readonly Schema[]): SettingValues {
  const hasDefaults = schemas.some(usesDefaults);
  return valuesFrom((key) => {
    const { overridden, range: [least, most] = [0, 0] } = mainFieldOf(key);
    const value = hasDefaults && overridden ? undefined : storedSetting(context, group, schemas, key);
    // Older versions of Addressables let a number be out of range.
    return typeof value === 'number' && (value < least || value > most) ? undefined : value;
  });
}

/** Whether the settings asset, and not each group's Inspector, has the project-wide settings. */
export function hasProjectWideSettings(dialect: Dialect): boolean {
  return packageIsAtLeast(dialect, '2.0.3');
}

/** Unity's defaults. The default of a project-wide setting is the value in the settings asset. */
export function defaultSettings({ settings, dialect }: SettingsContext): SettingValues {
  return valuesFrom((key) => {
    if (key === 'paths') return LOCAL_PAIR;
    const setting = GROUP_SETTINGS[key];
    return decode(setting, (name) => {
      const { projectWide, initial } = schemaField(setting.schemas[0], name) as SchemaField;
      const shared = projectWide && hasProjectWideSettings(dialect) ? textAt(settings.body, projectWide) : undefined;
      return Number(shared ?? initial);
    });
  });
}
