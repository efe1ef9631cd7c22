import {
  buildingSchema,
  enabledSchema,
  type GroupHead,
  type SettingsContext,
  storedSetting,
} from '../group-settings/read.js';
import type { SettingKey } from '../group-settings/table.js';
import { textAt } from '../unity/nodes.js';
import type { Schema } from '../unity/schema.js';

/** Which keys a build puts in the catalog for a group. */
export interface CatalogSettings {
  /** Whether the group is built. If it is not, it gives no addresses, labels, GUIDs or folder keys. */
  readonly built: boolean;
  readonly addresses: boolean;
  readonly labels: boolean;
  readonly guids: boolean;
  /** The address of a folder entry is a key that loads everything in the folder. */
  readonly folders: boolean;
  /** The addresses of the files in a folder entry. */
  readonly children: boolean;
  /** This and `buildScenes` are the two entries of the Built In Data group of Addressables 1.x. */
  readonly resources: boolean;
  readonly buildScenes: boolean;
}

export function catalogSettings(
  context: SettingsContext,
  group: GroupHead,
  schemas: readonly Schema[],
): CatalogSettings {
  const content = buildingSchema(schemas);
  const player = enabledSchema(schemas, 'PlayerDataGroupSchema');
  // A switch that the group does not have is on.
  const isOn = (key: SettingKey): boolean => storedSetting(context, group, schemas, key) !== false;
  const fieldIsOn = (schema: Schema | undefined, field: string): boolean =>
    !!schema && textAt(schema.object.body, field) !== '0';
  const built = !!content && isOn('includeInBuild');
  const addresses = built && isOn('addressesInCatalog');
  // Addressables 4.0 added both folder keys and the group's Include in Build switch.
  const folders = built && context.dialect.groupIncludeInBuild && fieldIsOn(content, 'm_IncludeFolderKeysInCatalog');
  return {
    built,
    addresses,
    labels: built && isOn('labelsInCatalog'),
    guids: built && isOn('guidsInCatalog'),
    folders,
    children: addresses && (!folders || fieldIsOn(content, 'm_IncludeAddressesForFolderChildren')),
    resources: fieldIsOn(player, 'm_IncludeResourcesFolders'),
    buildScenes: fieldIsOn(player, 'm_IncludeBuildSettingsScenes'),
  };
}
