import type { Dialect } from '../unity/dialect.js';
import type { GroupFile } from '../unity/group-file.js';
import { type Node, textAt } from '../unity/nodes.js';
import { BUNDLED_SCHEMA } from '../unity/schema.js';

/** Which keys a build puts in the catalog for a group. */
export interface CatalogSettings {
  /** If false, so is all the rest. */
  readonly built: boolean;
  readonly addresses: boolean;
  readonly labels: boolean;
  readonly guids: boolean;
  /** A folder entry's own address loads all that it holds. */
  readonly folders: boolean;
  /** The addresses of the files in a folder entry. */
  readonly children: boolean;
  /** The two halves of Built In Data, which Addressables 1.x has. */
  readonly resources: boolean;
  readonly buildScenes: boolean;
}

/** `enabled` gives the body of the group's schema of a type, unless that is switched off. */
export function catalogSettings(
  group: GroupFile,
  enabled: (type: string) => Node | undefined,
  dialect: Dialect,
): CatalogSettings {
  const content = enabled(BUNDLED_SCHEMA) ?? enabled('ContentDirectoryGroupSchema');
  const player = enabled('PlayerDataGroupSchema');
  // Each switch is on until a file says otherwise.
  const isOn = (schema: Node | undefined, field: string): boolean => !!schema && textAt(schema, field) !== '0';
  const built = !!content && (group.includeInBuild ?? isOn(content, 'm_IncludeInBuild'));
  const gives = (field: string): boolean => built && isOn(content, field);
  const addresses = gives('m_IncludeAddressInCatalog');
  // Folder keys came with 4.0, as did the group's own switch.
  const folders = dialect.groupIncludeInBuild && gives('m_IncludeFolderKeysInCatalog');
  return {
    built,
    addresses,
    labels: gives('m_IncludeLabelsInCatalog'),
    guids: gives('m_IncludeGUIDInCatalog'),
    folders,
    children: addresses && (!folders || gives('m_IncludeAddressesForFolderChildren')),
    resources: isOn(player, 'm_IncludeResourcesFolders'),
    buildScenes: isOn(player, 'm_IncludeBuildSettingsScenes'),
  };
}
