import { applyEdits, type Edit, replaceLines, setField } from './edits.js';
import { type Field, fieldAt, fieldsOf, guidAt, itemsAt, type YamlNode, textAt, type UnityObject } from './nodes.js';
import { mainObjectOf, objectsOf, type UnityFile, withNewline } from './unity-file.js';

export interface Schema {
  readonly source: UnityFile;
  readonly object: UnityObject;
  /** The GUID and file ID of the schema's script, which identify its type. */
  readonly script: string;
  /** The class name, which ends the name of a schema's file. */
  readonly type: string;
}

export interface GroupTemplate {
  readonly name: string;
  readonly file: string;
  readonly schemas: readonly Schema[];
}

export const BUNDLED_SCHEMA = 'BundledAssetGroupSchema';
export const UPDATE_SCHEMA = 'ContentUpdateGroupSchema';

export const PACKAGE_SCHEMAS: Readonly<Record<string, string>> = {
  e5d17a21594effb4e9591490b009e7aa: BUNDLED_SCHEMA,
  '5834b5087d578d24c926ce20cd31e6d6': UPDATE_SCHEMA,
  b1487f5d688e4f94f828f879d599dbdc: 'PlayerDataGroupSchema',
  '3045443efcf88e04da10c44bb8ff11b8': 'ContentDirectoryGroupSchema',
};

function schemaOf(source: UnityFile, object: UnityObject): Schema {
  const guid = guidAt(object.body, 'm_Script') ?? '';
  const className = /\w+$/.exec(textAt(object.body, 'm_EditorClassIdentifier') ?? '')?.[0];
  const nameEnding = /[A-Za-z0-9]+$/.exec((textAt(object.body, 'm_Name') ?? '').replace(/\(Clone\)$/, ''))?.[0];
  return {
    source,
    object,
    script: `${guid}/${textAt(object.body, 'm_Script', 'fileID')}`,
    type: PACKAGE_SCHEMAS[guid] ?? className ?? nameEnding ?? 'Schema',
  };
}

export function parseSchemaFile(source: UnityFile): Schema {
  return schemaOf(source, mainObjectOf(source));
}

/** Returns undefined for an asset that is not a group template. */
export function parseGroupTemplateFile(source: UnityFile): GroupTemplate | undefined {
  const objects = objectsOf(source);
  const main = objects.find((object) => fieldAt(object.body, 'm_SchemaObjects'));
  if (!main) return undefined;
  const schemas = itemsAt(main.body, 'm_SchemaObjects')
    .flatMap(({ value }) => objects.find((object) => object.fileId === textAt(value, 'fileID')) ?? [])
    .map((object) => schemaOf(source, object));
  return { name: textAt(main.body, 'm_Name') ?? '', file: source.file, schemas };
}

export const PATH_FIELDS = ['m_BuildPath', 'm_LoadPath'] as const;

/** Whether a build path or load path is valid in this project. A group template may have ids from another project. */
export function isUsablePath(id: string | undefined, variables: ReadonlyMap<string, string>): boolean {
  return !!id && (variables.has(id) || !/^[0-9a-f]{32}$/.test(id));
}

// These say which object a schema is, not how its group is built.
const IDENTITY_FIELDS = new Set([
  'm_ObjectHideFlags',
  'm_CorrespondingSourceObject',
  'm_PrefabInstance',
  'm_PrefabAsset',
  'm_GameObject',
  'm_Enabled',
  'm_EditorHideFlags',
  'm_Script',
  'm_Name',
  'm_EditorClassIdentifier',
  'm_Group',
]);

function isBlank(node: YamlNode): boolean {
  if (node.kind === 'scalar') return node.text === '';
  return node.kind === 'map' && node.fields.every((field) => isBlank(field.value));
}

/** A text that is equal for two nodes with the same value, however they are quoted or folded. */
export function valueKey(node: YamlNode): string {
  if (node.kind === 'scalar') return JSON.stringify(node.text);
  if (node.kind === 'list') return `[${node.items.map((item) => valueKey(item.value)).join()}]`;
  return `{${node.fields.map((field) => `${field.key}:${valueKey(field.value)}`).join()}}`;
}

/** The names of the fields whose values differ between two versions of a schema, as the file spells them. */
export function changedFields(before: Schema, after: Schema): string[] {
  if (before === after) return [];
  return fieldsOf(after.object.body)
    .filter(({ key, value }) => {
      const earlier = fieldAt(before.object.body, key);
      return !earlier || valueKey(earlier.value) !== valueKey(value);
    })
    .map(({ key, legacyKey }) => legacyKey ?? key);
}

/**
 * Sets each field of `schema` that `model`, a schema of a group template, has a value for. If none changes, the result
 * is the same object.
 */
export function conformSchema(
  schema: Schema,
  model: Schema,
  variables: ReadonlyMap<string, string>,
  staysAsItIs: (field: string) => boolean,
): Schema {
  const { source, object } = schema;
  const edits: Edit[] = [];
  // Missing fields are added only if the model is not older than the schema. An older model may have fields that this
  // version has dropped, and Unity would remove those again on every save.
  const modelIsNewer = fieldsOf(object.body).every(({ key }) => fieldAt(model.object.body, key));
  // Where a missing field is inserted: after the field that comes before it in the model.
  let end = object.end;
  for (const wanted of fieldsOf(model.object.body)) {
    const existing = fieldAt(object.body, wanted.key);
    end = existing?.end ?? end;
    if (IDENTITY_FIELDS.has(wanted.key) || isBlank(wanted.value)) continue;
    if (PATH_FIELDS.some((key) => key === wanted.key) && !isUsablePath(textAt(wanted.value, 'm_Id'), variables))
      continue;
    const needsEdit = existing ? valueKey(existing.value) !== valueKey(wanted.value) : modelIsNewer;
    if (!needsEdit || staysAsItIs(wanted.key)) continue;
    const lines = withNewline(
      model.source.text.slice(wanted.start, wanted.end).replace(/(?<!\n)$/, '\n'),
      source.newline,
    );
    const lineBreak = source.text[end - 1] === '\n' ? '' : source.newline;
    if (existing) edits.push(replaceLines(source, existing, lines));
    else edits.push(replaceLines(source, { start: end, end }, lineBreak + lines));
  }
  return edits.length > 0 ? parseSchemaFile({ ...source, text: applyEdits(source.text, edits) }) : schema;
}

/** Edits that set the given fields, where the schema has them. Keys are dotted paths. */
export function setSchemaFields({ source, object }: Schema, values: ReadonlyMap<string, string>): Edit[] {
  return [...values].flatMap(([path, spelled]) => {
    const field: Field | undefined = fieldAt(object.body, ...path.split('.'));
    return field ? [setField(source, field, spelled)] : [];
  });
}
