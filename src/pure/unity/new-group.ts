import type { Dialect } from './dialect.js';
import { applyEdits, replaceLines } from './edits.js';
import { fieldAt, guidAt, textAt } from './nodes.js';
import { scalarLine, spellScalar } from './scalar.js';
import { isUsablePath, PACKAGE_SCHEMAS, PATH_FIELDS, type Schema, setSchemaFields } from './schema.js';
import { assetReference, MAIN_FILE_ID, withNewline, YAML_HEADER } from './unity-file.js';

const OBJECT_HEADER = `${YAML_HEADER}--- !u!114 &${MAIN_FILE_ID}\n`;
const GROUP_SCRIPT = 'bbb281ee3bf0b054c82ac2347e9e782c';
const CLASS_PREFIX = 'Unity.Addressables.Editor::UnityEditor.AddressableAssets.Settings.';
const PROVIDER_ASSEMBLY = 'Unity.ResourceManager, Version=0.0.0.0, Culture=neutral, PublicKeyToken=null';
const PROVIDERS = {
  m_BundledAssetProviderType: 'BundledAssetProvider',
  m_AssetBundleProviderType: 'AssetBundleProvider',
};

export interface NewGroupFields {
  readonly name: string;
  /** The file name without ".asset". Unity wants m_Name to equal it. */
  readonly stem: string;
  readonly id: string;
  readonly settingsGuid: string;
  readonly schemas: readonly { readonly guid: string; readonly stem: string }[];
  readonly includeInBuild?: boolean;
}

/** A group without entries, with LF line ends. */
export function newGroupText(
  { name, stem, id, settingsGuid, schemas, includeInBuild = true }: NewGroupFields,
  dialect: Dialect,
): string {
  const line = (lead: string, value: string): string =>
    scalarLine(lead, value, { newline: '\n', folds: dialect.folds });
  const list = (key: string, items: string[]): string => `    ${key}:${items.length ? '' : ' []'}\n${items.join('')}`;
  return [
    `${OBJECT_HEADER}MonoBehaviour:\n  m_ObjectHideFlags: 0\n`,
    ...['m_CorrespondingSourceObject', 'm_PrefabInstance', 'm_PrefabAsset', 'm_GameObject'].map(
      (key) => `  ${key}: {fileID: 0}\n`,
    ),
    '  m_Enabled: 1\n  m_EditorHideFlags: 0\n',
    `  m_Script: {fileID: 11500000, guid: ${GROUP_SCRIPT}, type: 3}\n`,
    line('  m_Name: ', stem),
    line('  m_EditorClassIdentifier: ', dialect.classIdentifiers ? `${CLASS_PREFIX}AddressableAssetGroup` : ''),
    line('  m_GroupName: ', name),
    dialect.groupData ? '  m_Data:\n    m_SerializedData: []\n' : '',
    `  m_GUID: ${id}\n  m_SerializeEntries: []\n  m_ReadOnly: 0\n`,
    `  m_Settings: ${assetReference(settingsGuid)}\n  m_SchemaSet:\n`,
    list(
      'm_Schemas',
      schemas.map((schema) => `    - ${assetReference(schema.guid)}\n`),
    ),
    dialect.groupIncludeInBuild
      ? list(
          'm_SchemaDisplayOrder',
          schemas.map((schema) => line('    - ', schema.stem)),
        ) + `  m_IncludeInBuild: ${Number(includeInBuild)}\n  m_IncludeInBuildMigrated: 1\n`
      : '',
  ].join('');
}

/** The id of the profile variable for the local build path or load path. Its name depends on the version. */
function localVariable(pathField: string, variables: ReadonlyMap<string, string>): string | undefined {
  const kind = pathField.slice('m_'.length);
  const idOf = (name: string): string | undefined =>
    [...variables].find(([, variableName]) => variableName === name)?.[0];
  return idOf(`Local.${kind}`) ?? idOf(`Local${kind}`);
}

export interface NewSchemaFields {
  readonly stem: string;
  readonly groupGuid: string;
  readonly variables: ReadonlyMap<string, string>;
  /** Schemas already in use, which show how this project spells its provider types. */
  examples(): readonly Schema[];
}

/** The text of a new schema file that is a copy of `model`, with LF line ends. */
export function newSchemaText(model: Schema, fields: NewSchemaFields, dialect: Dialect): string {
  const { source, object } = model;
  const values = new Map([
    ['m_ObjectHideFlags', '0'],
    ['m_Group', assetReference(fields.groupGuid)],
  ]);
  if (dialect.classIdentifiers && (guidAt(object.body, 'm_Script') ?? '') in PACKAGE_SCHEMAS) {
    values.set('m_EditorClassIdentifier', `${CLASS_PREFIX}GroupSchemas.${model.type}`);
  }
  // A group template may leave the paths and the providers empty, and a build needs them.
  for (const key of PATH_FIELDS) {
    if (isUsablePath(textAt(object.body, key, 'm_Id'), fields.variables)) continue;
    values.set(`${key}.m_Id`, localVariable(key, fields.variables) ?? '');
  }
  for (const [key, provider] of Object.entries(PROVIDERS)) {
    if (textAt(object.body, key, 'm_ClassName') !== '') continue;
    const className = `UnityEngine.ResourceManagement.ResourceProviders.${provider}`;
    const example = fields.examples().find((schema) => textAt(schema.object.body, key, 'm_ClassName') === className);
    values.set(`${key}.m_ClassName`, className);
    values.set(
      `${key}.m_AssemblyName`,
      spellScalar(textAt(example?.object.body, key, 'm_AssemblyName') ?? PROVIDER_ASSEMBLY),
    );
  }

  const edits = setSchemaFields(model, values);
  const name = fieldAt(object.body, 'm_Name');
  const style = { newline: source.newline, folds: dialect.folds };
  if (name) edits.push(replaceLines(source, name, scalarLine('  m_Name: ', fields.stem, style)));
  edits.push({ start: 0, end: source.text.indexOf('\n', object.start) + 1, text: OBJECT_HEADER });
  return withNewline(applyEdits(source.text.slice(0, object.end), edits), '\n').replace(/(?<!\n)$/, '\n');
}
