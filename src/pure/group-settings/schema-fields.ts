// The serialized fields of Addressables' own schemas. No version has renamed or reordered one: they were only added.
import { type Dialect, packageIsAtLeast } from '../unity/dialect.js';
import { BUNDLED_SCHEMA, UPDATE_SCHEMA } from '../unity/schema.js';

export const DIRECTORY_SCHEMA = 'ContentDirectoryGroupSchema';
export const ENABLED_FIELD = 'm_SchemaIsEnabled';
export const USE_DEFAULTS_FIELD = 'm_UseDefaultSchemaSettings';
export const PAIR_INDEX_FIELD = 'm_SelectedPathPairIndex';

export interface SchemaField {
  readonly name: string;
  /** The first version of Addressables that has it. */
  readonly since?: string;
  /** Unity's default, which a file that lacks the field has too. A field that is not a number has none. */
  readonly initial?: number;
  readonly range?: readonly [least: number, most: number];
  /** The keys below a field that is not a number. */
  readonly parts?: readonly string[];
  /** From 2.0.3, the field of the settings asset that Unity copies into every group. */
  readonly projectWide?: string;
  /** Unity ignores it while Use Defaults is on. */
  readonly overridden?: true;
}

type Details = Pick<SchemaField, 'since' | 'projectWide' | 'overridden'>;

function number(name: string, initial: number, least: number, most: number, details?: Details): SchemaField {
  return { name, initial, range: [least, most], ...details };
}
const flag = (name: string, initial: 0 | 1, details?: Details): SchemaField => number(name, initial, 0, 1, details);
const path = (name: string): SchemaField => ({ name, parts: ['m_Id'] });
const provider = (name: string): SchemaField => ({ name, parts: ['m_AssemblyName', 'm_ClassName'], projectWide: name });

const enabled = flag(ENABLED_FIELD, 1, { since: '3' });
const pairIndex = number(PAIR_INDEX_FIELD, 0, 0, 32767, { since: '2.0.3' });
const folderSwitches = [
  flag('m_IncludeFolderKeysInCatalog', 1, { since: '4' }),
  flag('m_IncludeAddressesForFolderChildren', 1, { since: '4' }),
];

/** By schema type, in the order of the file. */
const SCHEMA_FIELDS = new Map<string, readonly SchemaField[]>([
  [
    BUNDLED_SCHEMA,
    [
      enabled,
      number('m_InternalBundleIdMode', 1, 0, 2, { since: '1.17', projectWide: 'm_InternalBundleIdMode' }),
      // Use Defaults shows another compression in the Inspector, but a build still reads this field.
      number('m_Compression', 1, 0, 2),
      flag('m_IncludeAddressInCatalog', 1, { since: '1.16.8' }),
      flag('m_IncludeGUIDInCatalog', 1, { since: '1.16.8' }),
      flag('m_IncludeLabelsInCatalog', 1, { since: '1.16.8' }),
      ...folderSwitches,
      number('m_InternalIdNamingMode', 0, 0, 3, { since: '1.16.8', projectWide: 'm_InternalIdNamingMode' }),
      number('m_CacheClearBehavior', 0, 0, 1, { since: '1.17', overridden: true }),
      flag('m_IncludeInBuild', 1),
      provider('m_BundledAssetProviderType'),
      flag('m_StripDownloadOptions', 0, { since: '2.7', overridden: true }),
      flag('m_ForceUniqueProvider', 0),
      flag('m_UseAssetBundleCache', 1, { overridden: true }),
      flag('m_UseAssetBundleCrc', 1, { overridden: true }),
      flag('m_UseAssetBundleCrcForCachedBundles', 1, { since: '1.11.2', overridden: true }),
      flag('m_UseUWRForLocalBundles', 0, { since: '1.18.2', projectWide: 'm_UseUWRForLocalBundles' }),
      number('m_Timeout', 0, 0, 32767, { projectWide: 'm_BundleTimeout' }),
      flag('m_ChunkedTransfer', 0),
      number('m_RedirectLimit', -1, -1, 128, { projectWide: 'm_BundleRedirectLimit' }),
      number('m_RetryCount', 0, 0, 128, { projectWide: 'm_BundleRetryCount' }),
      path('m_BuildPath'),
      path('m_LoadPath'),
      number('m_BundleMode', 0, 0, 2),
      provider('m_AssetBundleProviderType'),
      flag(USE_DEFAULTS_FIELD, 0, { since: '2.0.3' }),
      pairIndex,
      number('m_BundleNaming', 0, 0, 3, { since: '1.1.7', overridden: true }),
      number('m_AssetLoadMode', 0, 0, 1, { since: '1.18.11', projectWide: 'm_AssetLoadMode' }),
    ],
  ],
  [UPDATE_SCHEMA, [enabled, flag('m_StaticContent', 0)]],
  [
    DIRECTORY_SCHEMA,
    [
      enabled,
      flag('m_IncludeInBuild', 1),
      { name: 'm_CatalogName' },
      pairIndex,
      path('m_BuildPath'),
      path('m_LoadPath'),
      { name: 'm_GroupAssetEntryProviderType', since: '4', parts: ['m_AssemblyName', 'm_ClassName'] },
      flag('m_IncludeLabelsInCatalog', 1, { since: '4' }),
      ...folderSwitches,
    ],
  ],
]);

/** The fields of a schema type in all versions. There are none for the schema of another package. */
export function schemaFields(type: string): readonly SchemaField[] {
  return SCHEMA_FIELDS.get(type) ?? [];
}

export function schemaField(type: string, name: string): SchemaField | undefined {
  return schemaFields(type).find((field) => field.name === name);
}

/** Whether the project's version of Addressables has this field. */
export function versionHas(dialect: Dialect, field: SchemaField | undefined): boolean {
  return !!field && (!field.since || packageIsAtLeast(dialect, field.since));
}
