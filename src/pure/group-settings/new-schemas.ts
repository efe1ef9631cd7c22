import { textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA, PACKAGE_SCHEMAS, parseSchemaFile, type Schema, UPDATE_SCHEMA } from '../unity/schema.js';
import { MAIN_FILE_ID, YAML_HEADER } from '../unity/unity-file.js';
import type { DeclaredSettings } from './declared.js';
import { enabledSchema, type GroupHead, hasProjectWideSettings, type SettingsContext } from './read.js';
import { DIRECTORY_SCHEMA, schemaField, schemaFields, versionHas } from './schema-fields.js';
import { withFields } from './set-fields.js';
import { GROUP_SETTINGS } from './table.js';

/** The types of the schemas that a group must get before it can have the declared settings. */
export function missingSchemas(group: GroupHead, schemas: readonly Schema[], declared: DeclaredSettings): string[] {
  const has = (type: string): boolean => schemas.some((schema) => schema.type === type);
  const needsBundles = (): boolean =>
    [...declared.settings].some(([key, { named }]) => {
      const isOnGroup = key === 'includeInBuild' && group.includeInBuild !== undefined;
      return named && !isOnGroup && GROUP_SETTINGS[key].schemas.includes(BUNDLED_SCHEMA);
    }) ||
    [...declared.fields].some(
      ([name, { named }]) =>
        named &&
        schemaField(BUNDLED_SCHEMA, name) &&
        !schemas.some(({ object }) => textAt(object.body, name) !== undefined),
    );
  const missing = [];
  if (!has(BUNDLED_SCHEMA) && !has(DIRECTORY_SCHEMA) && needsBundles()) missing.push(BUNDLED_SCHEMA);
  // Prevent Updates does nothing in a content directory.
  const preventsUpdates = declared.settings.get('preventUpdates')?.value && !enabledSchema(schemas, DIRECTORY_SCHEMA);
  if (preventsUpdates && !has(UPDATE_SCHEMA)) missing.push(UPDATE_SCHEMA);
  return missing;
}

/** The schema with the project-wide values of the settings asset. Unity does not give them to a new group itself. */
export function withProjectWideValues({ settings, dialect }: SettingsContext, schema: Schema): Schema {
  if (!hasProjectWideSettings(dialect)) return schema;
  const values = schemaFields(schema.type).flatMap(({ name, projectWide, parts }) => {
    if (!projectWide) return [];
    return (parts?.map((part) => [part]) ?? [[]]).flatMap((below): [string, string][] => {
      const value = textAt(settings.body, projectWide, ...below);
      return value ? [[[name, ...below].join('.'), value]] : [];
    });
  });
  return withFields(schema, values, dialect);
}

/** A bundle or content update schema with Unity's defaults. It is a model for `newSchemaText`, which fills in the rest. */
export function defaultSchema(context: SettingsContext, type: string): Schema {
  const script = Object.keys(PACKAGE_SCHEMAS).find((guid) => PACKAGE_SCHEMAS[guid] === type);
  const lines = [
    'm_ObjectHideFlags: 0',
    ...['m_CorrespondingSourceObject', 'm_PrefabInstance', 'm_PrefabAsset', 'm_GameObject'].map(
      (key) => `${key}: {fileID: 0}`,
    ),
    'm_Enabled: 1',
    'm_EditorHideFlags: 0',
    `m_Script: {fileID: 11500000, guid: ${script}, type: 3}`,
    `m_Name: ${type}`,
    'm_EditorClassIdentifier: ',
    'm_Group: {fileID: 0}',
    ...schemaFields(type)
      .filter((field) => versionHas(context.dialect, field))
      .flatMap(({ name, initial, parts }) =>
        parts ? [`${name}:`, ...parts.map((part) => `  ${part}: `)] : `${name}: ${initial}`,
      ),
  ];
  const text = `${YAML_HEADER}--- !u!114 &${MAIN_FILE_ID}\nMonoBehaviour:\n${lines.map((line) => `  ${line}\n`).join('')}`;
  return withProjectWideValues(context, parseSchemaFile({ ...context.settings, file: type, newline: '\n', text }));
}
