// The settings that a rule file can give a group. Reading, editing, the validator, the JSON Schema, messages and
// `init` all come from this table. schema-fields.ts has each field's default, range and versions.
import { BUNDLED_SCHEMA, UPDATE_SCHEMA } from '../unity/schema.js';
import { DIRECTORY_SCHEMA } from './schema-fields.js';

export interface SettingValues {
  /** The name of a path pair. */
  paths?: string;
  packing?: 'together' | 'separately' | 'by-label';
  compression?: 'none' | 'lz4' | 'lzma';
  bundleNaming?: 'append-hash' | 'filename' | 'hash' | 'filename-hash';
  assetNaming?: 'full-path' | 'filename' | 'guid' | 'dynamic';
  crc?: 'none' | 'all' | 'uncached';
  timeout?: number;
  retries?: number;
  cache?: boolean;
  includeInBuild?: boolean;
  preventUpdates?: boolean;
  addressesInCatalog?: boolean;
  guidsInCatalog?: boolean;
  labelsInCatalog?: boolean;
}

export type SettingKey = keyof SettingValues;
export type SettingValue = string | number | boolean;

interface Choice {
  readonly value: string;
  /** What the setting's fields hold for it. A field that is left out may hold anything. */
  readonly stored: readonly number[];
  /** How the Inspector and Unity's scripting API spell it. */
  readonly spellings: readonly string[];
}

export type Setting = {
  readonly description: string;
  /** Its name in the Inspector. */
  readonly label: string;
  /** The types of schema that can hold it. */
  readonly schemas: readonly [string, ...string[]];
  readonly fields: readonly [string, ...string[]];
} & (
  | { readonly kind: 'paths' | 'number' }
  | {
      readonly kind: 'flag';
      /** The Inspector's words, where it has a list in place of a checkbox. */
      readonly spellings?: readonly [off: string, on: string];
    }
  | { readonly kind: 'choice'; readonly choices: readonly Choice[] }
);

const choice = (value: string, stored: number[], ...spellings: string[]): Choice => ({ value, stored, spellings });

const BUNDLES = [BUNDLED_SCHEMA] as const;
const BUNDLES_OR_DIRECTORY = [BUNDLED_SCHEMA, DIRECTORY_SCHEMA] as const;

export const GROUP_SETTINGS: Readonly<Record<SettingKey, Setting>> = {
  paths: {
    description:
      'Where the group is built and loaded from: Local, Remote, or the name of your own pair of profile variables.',
    label: 'Build & Load Paths',
    schemas: BUNDLES_OR_DIRECTORY,
    fields: ['m_BuildPath', 'm_LoadPath'],
    kind: 'paths',
  },
  packing: {
    description: 'Makes one bundle for the group, one for each entry, or one for each set of labels.',
    label: 'Bundle Mode',
    schemas: BUNDLES,
    fields: ['m_BundleMode'],
    kind: 'choice',
    choices: [
      choice('together', [0], 'Pack Together'),
      choice('separately', [1], 'Pack Separately'),
      choice('by-label', [2], 'Pack Together By Label'),
    ],
  },
  compression: {
    description: 'How the bundles are compressed.',
    label: 'Asset Bundle Compression',
    schemas: BUNDLES,
    fields: ['m_Compression'],
    kind: 'choice',
    choices: [choice('none', [0], 'Uncompressed'), choice('lz4', [1]), choice('lzma', [2])],
  },
  bundleNaming: {
    description: 'How the files of the bundles are named.',
    label: 'Bundle Naming Mode',
    schemas: BUNDLES,
    fields: ['m_BundleNaming'],
    kind: 'choice',
    choices: [
      choice('append-hash', [0], 'Append Hash to Filename'),
      choice('filename', [1], 'No Hash'),
      choice('hash', [2], 'Use Hash of AssetBundle', 'Only Hash'),
      choice('filename-hash', [3], 'Use Hash of Filename'),
    ],
  },
  assetNaming: {
    description: 'How the assets are named inside a bundle.',
    label: 'Internal Asset Naming Mode',
    schemas: BUNDLES,
    fields: ['m_InternalIdNamingMode'],
    kind: 'choice',
    choices: [choice('full-path', [0]), choice('filename', [1]), choice('guid', [2]), choice('dynamic', [3])],
  },
  crc: {
    description: 'Which bundles are checked for damage when they load: none, all, or those that are not yet cached.',
    label: 'Asset Bundle CRC',
    schemas: BUNDLES,
    fields: ['m_UseAssetBundleCrc', 'm_UseAssetBundleCrcForCachedBundles'],
    kind: 'choice',
    choices: [
      choice('none', [0], 'Disabled'),
      choice('all', [1, 1], 'Enabled, Including Cached'),
      choice('uncached', [1, 0], 'Enabled, Excluding Cached'),
    ],
  },
  timeout: {
    description: 'The seconds after which a download that gets no data fails. With 0, there is no limit.',
    label: 'Request Timeout',
    schemas: BUNDLES,
    fields: ['m_Timeout'],
    kind: 'number',
  },
  retries: {
    description: 'How many times a failed download is tried again.',
    label: 'Retry Count',
    schemas: BUNDLES,
    fields: ['m_RetryCount'],
    kind: 'number',
  },
  cache: {
    description: 'Whether downloaded bundles are kept on the device.',
    label: 'Use Asset Bundle Cache',
    schemas: BUNDLES,
    fields: ['m_UseAssetBundleCache'],
    kind: 'flag',
  },
  includeInBuild: {
    description: 'Set to false to leave the group out of builds.',
    label: 'Include in Build',
    schemas: BUNDLES_OR_DIRECTORY,
    fields: ['m_IncludeInBuild'],
    kind: 'flag',
  },
  preventUpdates: {
    description: "Set to true if a content update must not change the group's bundles.",
    label: 'Prevent Updates',
    schemas: [UPDATE_SCHEMA],
    fields: ['m_StaticContent'],
    kind: 'flag',
    spellings: ['Can Change Post Release', 'Cannot Change Post Release'],
  },
  addressesInCatalog: {
    description: "Whether the game can load the group's assets by address.",
    label: 'Include Addresses in Catalog',
    schemas: BUNDLES,
    fields: ['m_IncludeAddressInCatalog'],
    kind: 'flag',
  },
  guidsInCatalog: {
    description: "Whether the game can load the group's assets by GUID, as an AssetReference does.",
    label: 'Include GUIDs in Catalog',
    schemas: BUNDLES,
    fields: ['m_IncludeGUIDInCatalog'],
    kind: 'flag',
  },
  labelsInCatalog: {
    description: "Whether the game can load the group's assets by label.",
    label: 'Include Labels in Catalog',
    schemas: BUNDLES_OR_DIRECTORY,
    fields: ['m_IncludeLabelsInCatalog'],
    kind: 'flag',
  },
};

export const SETTING_KEYS = Object.keys(GROUP_SETTINGS) as readonly SettingKey[];
