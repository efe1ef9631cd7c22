import type { Dialect } from '../unity/dialect.js';
import type { GroupFile } from '../unity/group.js';
import { type YamlNode, textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA } from '../unity/schema.js';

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

/** `enabledSchema` gives the body of the group's schema of a type, or undefined if it is missing or disabled. */
export function catalogSettings(
  group: GroupFile,
  enabledSchema: (type: string) => YamlNode | undefined,
  dialect: Dialect,
): CatalogSettings {
  const content = enabledSchema(BUNDLED_SCHEMA) ?? enabledSchema('ContentDirectoryGroupSchema');
  const player = enabledSchema('PlayerDataGroupSchema');
  // A switch that the file does not have is on.
  const isOn = (schema: YamlNode | undefined, field: string): boolean => !!schema && textAt(schema, field) !== '0';
  const built = !!content && (group.includeInBuild ?? isOn(content, 'm_IncludeInBuild'));
  const includes = (field: string): boolean => built && isOn(content, field);
  const addresses = includes('m_IncludeAddressInCatalog');
  // Addressables 4.0 added both folder keys and the group's Include in Build switch.
  const folders = dialect.groupIncludeInBuild && includes('m_IncludeFolderKeysInCatalog');
  return {
    built,
    addresses,
    labels: includes('m_IncludeLabelsInCatalog'),
    guids: includes('m_IncludeGUIDInCatalog'),
    folders,
    children: addresses && (!folders || includes('m_IncludeAddressesForFolderChildren')),
    resources: isOn(player, 'm_IncludeResourcesFolders'),
    buildScenes: isOn(player, 'm_IncludeBuildSettingsScenes'),
  };
}
