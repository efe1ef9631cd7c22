import { applyEdits, type Edit, replaceLines, setField } from './edits.js';
import { type Field, fieldAt, fieldsOf, guidAt, itemsAt, type Node, textAt, type UnityObject } from './nodes.js';
import { mainObjectOf, objectsOf, type UnityFile, withNewline } from './unity-file.js';

export interface Schema {
  readonly source: UnityFile;
  readonly object: UnityObject;
  /** Tells schema types apart: the script's GUID and file ID. */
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

/** Gives undefined for an asset that is no group template. */
export function parseTemplateFile(source: UnityFile): GroupTemplate | undefined {
  const objects = objectsOf(source);
  const main = objects.find((object) => fieldAt(object.body, 'm_SchemaObjects'));
  if (!main) return undefined;
  const schemas = itemsAt(main.body, 'm_SchemaObjects')
    .flatMap(({ value }) => objects.find((object) => object.fileId === textAt(value, 'fileID')) ?? [])
    .map((object) => schemaOf(source, object));
  return { name: textAt(main.body, 'm_Name') ?? '', file: source.file, schemas };
}

export const PATH_FIELDS = ['m_BuildPath', 'm_LoadPath'] as const;

/** Whether a build or load path means something here. A template may hold the ids of another project. */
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

function isBlank(node: Node): boolean {
  return node.kind === 'scalar'
    ? node.text === ''
    : node.kind === 'map' && node.fields.every((field) => isBlank(field.value));
}

/** A node's value, whatever its spelling. */
export function valueKey(node: Node): string {
  if (node.kind === 'scalar') return JSON.stringify(node.text);
  if (node.kind === 'list') return `[${node.items.map((item) => valueKey(item.value)).join()}]`;
  return `{${node.fields.map((field) => `${field.key}:${valueKey(field.value)}`).join()}}`;
}

/** Sets the fields that the template has a value for. Gives the new text, and the names of the fields that changed. */
export function conformSchema(
  schema: Schema,
  model: Schema,
  variables: ReadonlyMap<string, string>,
): { text: string; fields: string[] } {
  const { source, object } = schema;
  const edits: Edit[] = [];
  const fields: string[] = [];
  // An older template may hold fields that this version dropped, and Unity would remove those again on every save.
  const modelIsNewer = fieldsOf(object.body).every(({ key }) => fieldAt(model.object.body, key));
  let end = object.end;
  for (const wanted of fieldsOf(model.object.body)) {
    const own = fieldAt(object.body, wanted.key);
    end = own?.end ?? end;
    if (IDENTITY_FIELDS.has(wanted.key) || isBlank(wanted.value)) continue;
    if (PATH_FIELDS.some((key) => key === wanted.key) && !isUsablePath(textAt(wanted.value, 'm_Id'), variables))
      continue;
    if (own ? valueKey(own.value) === valueKey(wanted.value) : !modelIsNewer) continue;
    const lines = withNewline(
      model.source.text.slice(wanted.start, wanted.end).replace(/(?<!\n)$/, '\n'),
      source.newline,
    );
    const lineBreak = source.text[end - 1] === '\n' ? '' : source.newline;
    edits.push(replaceLines(source, own ?? { start: end, end }, own ? lines : lineBreak + lines));
    fields.push(wanted.written ?? wanted.key);
  }
  return { text: applyEdits(source.text, edits), fields };
}

/** Edits that set the given fields, where the schema has them. Keys are dotted paths. */
export function setSchemaFields({ source, object }: Schema, values: ReadonlyMap<string, string>): Edit[] {
  return [...values].flatMap(([path, spelled]) => {
    const field: Field | undefined = fieldAt(object.body, ...path.split('.'));
    return field ? [setField(source, field, spelled)] : [];
  });
}
