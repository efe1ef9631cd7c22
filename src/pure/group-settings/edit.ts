// Gives a group the settings that the rule file declares.
import { AddrulesError, type FileLocation } from '../base/errors.js';
import { packageIsAtLeast } from '../unity/dialect.js';
import type { Schema } from '../unity/schema.js';
import { buildFailures } from './build-failures.js';
import type { DeclaredSettings, DeclaredValue } from './declared.js';
import { freeFields, textToStore, unknownFieldError } from './free-fields.js';
import { namedPathPair } from './known-names.js';
import { isRemotePath } from './load-path.js';
import { LOCAL_PAIR, type PathPair, pathPairs, REMOTE_PAIR } from './profiles.js';
import {
  enabledSchema,
  type GroupHead,
  mainFieldOf,
  schemaHolding,
  type SettingsContext,
  storedSetting,
  usesDefaults,
} from './read.js';
import { DIRECTORY_SCHEMA, ENABLED_FIELD, PAIR_INDEX_FIELD, schemaField, USE_DEFAULTS_FIELD } from './schema-fields.js';
import { fieldText, withFields } from './set-fields.js';
import { GROUP_SETTINGS, SETTING_KEYS, type SettingKey, type SettingValue } from './table.js';

/** Stands for a value that a rule file has no word for, such as two paths that are not a pair. */
const OTHER_VALUE = 'custom';

export interface EditedSetting {
  /** The key of a setting, or a name under `fields`. */
  readonly key: string;
  readonly before: SettingValue;
  readonly after: SettingValue;
  /** Where the rule file gives the value. */
  readonly place: FileLocation;
  /** The file of the schema that changes. It is undefined if the group's own file does. */
  readonly file: string | undefined;
  /** The serialized names of the fields that change. */
  readonly fields: readonly string[];
}

interface EditedGroup {
  /** The schemas in their given order. One that has not changed is the same object as before. */
  readonly schemas: readonly Schema[];
  /** The group's own switch, if it has one. `withIncludeInBuild` writes it. */
  readonly includeInBuild: boolean | undefined;
  readonly changes: readonly EditedSetting[];
}

type FieldValues = (readonly [path: string, text: string])[];

function pairIndex({ settings, dialect }: SettingsContext, pair: PathPair, schema: Schema): number {
  const builtIn = [LOCAL_PAIR, REMOTE_PAIR].indexOf(pair.name);
  if (builtIn !== -1) return builtIn;
  // Before 2.4.1, Use Defaults looks its values up by this index, and has them only for 0 and 1.
  const choosesDefaults = usesDefaults(schema) && !packageIsAtLeast(dialect, '2.4.1');
  return choosesDefaults ? Number(isRemotePath(pair.loadId, settings)) : pathPairs(settings).indexOf(pair);
}

function valuesToStore(context: SettingsContext, schema: Schema, key: SettingKey, given: DeclaredValue): FieldValues {
  const setting = GROUP_SETTINGS[key];
  if (key === 'paths') {
    const pair = namedPathPair(given, context.settings);
    return [
      ['m_BuildPath.m_Id', pair.buildId],
      ['m_LoadPath.m_Id', pair.loadId],
      [PAIR_INDEX_FIELD, String(pairIndex(context, pair, schema))],
    ];
  }
  const choice = setting.kind === 'choice' ? setting.choices.find(({ value }) => value === given.value) : undefined;
  const numbers = [...(choice?.stored ?? [Number(given.value)])];
  // From 4.0 the editor turns the second flag off with the first. Earlier versions leave it as it is.
  if (key === 'crc' && given.value === 'none' && packageIsAtLeast(context.dialect, '4')) numbers.push(0);
  const values: FieldValues = numbers.map((number, i) => [setting.fields[i] as string, String(number)]);
  // Prevent Updates counts only in a schema that is enabled.
  return key === 'preventUpdates' && given.value ? [[ENABLED_FIELD, '1'], ...values] : values;
}

class GroupEditor {
  readonly schemas: Schema[];
  readonly changes: EditedSetting[] = [];
  group: GroupHead;

  constructor(
    private readonly context: SettingsContext,
    { name, includeInBuild }: GroupHead,
    schemas: readonly Schema[],
  ) {
    this.group = { name, includeInBuild };
    this.schemas = [...schemas];
  }

  setField(name: string, given: DeclaredValue<string>): void {
    const { dialect } = this.context;
    const holders = this.schemas.filter((schema) => freeFields(schema, dialect).includes(name));
    if (holders.length === 0 && given.named) {
      const valid = this.schemas.flatMap((schema) => freeFields(schema, dialect));
      throw unknownFieldError(name, given, `the group "${this.group.name}"`, valid);
    }
    for (const schema of holders) {
      if (schemaField(schema.type, name)?.overridden) this.refuseUseDefaults(schema, name, given);
      const [before, after] = [fieldText(schema, name) ?? '', textToStore(schema, name, given)];
      this.store(schema, [[name, after]], { key: name, before, after, place: given.place });
    }
  }

  setSetting(key: SettingKey, given: DeclaredValue): void {
    const { context, group, schemas } = this;
    const schema = schemaHolding(key, schemas, context.dialect);
    if (schema && mainFieldOf(key).overridden) this.refuseUseDefaults(schema, key, given);
    const before = storedSetting(context, group, schemas, key) ?? OTHER_VALUE;
    const after = key === 'paths' ? namedPathPair(given, context.settings).name : given.value;
    if (before === after) return;

    const change = { key, before, after, place: given.place };
    if (key === 'includeInBuild' && group.includeInBuild !== undefined) {
      this.group = { ...group, includeInBuild: after === true };
      this.changes.push({ ...change, file: undefined, fields: GROUP_SETTINGS[key].fields });
    } else if (schema) {
      this.store(schema, valuesToStore(context, schema, key, given), change);
    } else if (given.named) {
      const reason = enabledSchema(schemas, DIRECTORY_SCHEMA) ? 'it is a content directory' : 'it has no schema for it';
      throw new AddrulesError(
        `the group "${group.name}" cannot have "${key}", because ${reason}. Remove this line, or take the group out of "name".`,
        given.place,
      );
    }
  }

  private store(schema: Schema, values: FieldValues, change: Omit<EditedSetting, 'file' | 'fields'>): void {
    const edited = withFields(schema, values, this.context.dialect);
    if (edited === schema) return;
    this.schemas[this.schemas.indexOf(schema)] = edited;
    const changed = values.filter(([path]) => fieldText(schema, path) !== fieldText(edited, path));
    const fields = changed.map(([path]) => path.split('.')[0] as string);
    this.changes.push({ ...change, file: schema.source.file, fields });
  }

  private refuseUseDefaults(schema: Schema, key: string, { place }: DeclaredValue): void {
    if (!usesDefaults(schema)) return;
    throw new AddrulesError(
      `Unity ignores "${key}" in the group "${this.group.name}", because the group has Use Defaults on. Remove this line, or turn Use Defaults off with "fields: {${USE_DEFAULTS_FIELD}: 0}".`,
      place,
    );
  }
}

/** Two values for one field would undo each other on every run. */
function refuseTwoPaths(group: GroupHead, { settings, fields }: DeclaredSettings): void {
  if (!settings.has('paths')) return;
  for (const name of ['m_BuildPath.m_Id', 'm_LoadPath.m_Id', PAIR_INDEX_FIELD]) {
    const given = fields.get(name);
    if (!given) continue;
    throw new AddrulesError(
      `the group "${group.name}" gets both "paths" and the field "${name}", which "paths" sets too. Keep one.`,
      given.place,
    );
  }
}

/** A failure that the group already has is left to the finding `invalid-group-settings`. */
function refuseNewFailure(
  context: SettingsContext,
  group: GroupHead,
  schemas: readonly Schema[],
  edited: GroupEditor,
): void {
  for (const { kind, cause, advice, fields } of buildFailures(context, edited.group, edited.schemas)) {
    const culprit = edited.changes.find((change) => change.fields.some((field) => fields.includes(field)));
    if (!culprit && buildFailures(context, group, schemas).some((earlier) => earlier.kind === kind)) continue;
    const { key, place } =
      culprit ??
      edited.changes.find((change) => change.key === 'includeInBuild') ??
      (edited.changes[0] as EditedSetting);
    throw new AddrulesError(
      `with this value of "${key}", the group "${group.name}" would fail the build, because ${cause}. ${advice}`,
      place,
    );
  }
}

/**
 * The group with the declared settings. `schemas` must include the new ones that `missingSchemas` asks for. Throws an
 * error that names a line of the rule file if Unity would ignore a value, or would fail to build with it.
 */
export function editGroupSettings(
  context: SettingsContext,
  group: GroupHead,
  schemas: readonly Schema[],
  declared: DeclaredSettings,
): EditedGroup {
  refuseTwoPaths(group, declared);
  const editor = new GroupEditor(context, group, schemas);
  // Use Defaults goes first, because it decides whether other values count.
  const useDefaults = declared.fields.get(USE_DEFAULTS_FIELD);
  if (useDefaults) editor.setField(USE_DEFAULTS_FIELD, useDefaults);
  for (const [name, given] of declared.fields) if (name !== USE_DEFAULTS_FIELD) editor.setField(name, given);
  for (const key of SETTING_KEYS) {
    const given = declared.settings.get(key);
    if (given) editor.setSetting(key, given);
  }
  if (editor.changes.length > 0) refuseNewFailure(context, group, schemas, editor);
  return { schemas: editor.schemas, includeInBuild: editor.group.includeInBuild, changes: editor.changes };
}
