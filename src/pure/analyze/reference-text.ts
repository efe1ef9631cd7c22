// Finds references in the text of a file. Patterns are matched in pieces of it, since a scene can be too large to
// parse.

import { lfsPointerSize } from '../unity/lfs-pointer.js';

export const GUID_LENGTH = 32;

/**
 * The longest possible match, including the text that a lookbehind reads. Pieces of a file must overlap by this much.
 */
export const LONGEST_REFERENCE = 256;

// The pattern starts with literal text and then looks behind, because a regular expression finds literal text many
// times faster. The text before "guid" tells a reference from a .meta file's own GUID, or from a field of that name.
const OBJECT_REFERENCE = new RegExp(
  String.raw`guid(?:${[
    String.raw`(?<=[,{]\s{0,128}guid): `, // YAML, where the line may break after a comma
    String.raw`(?<="guid)\\{0,7}": ?\\{0,7}"`, // JSON, which Shader Graph nests in strings
    String.raw`(?<=[?&;]guid)=`, // A URL in UXML or USS
  ].join('|')})[0-9a-fA-F]{32}`,
  'g',
);

/** The field of an AssetReference, or a prefab instance's override of that field. */
const ASSET_REFERENCE = /m_AssetGUID(?:: |'?\r?\n {1,32}value: )[0-9a-fA-F]{32}/g;

/** The start of an asset table of the Localization package. A string table has the same fields, but holds text. */
const ASSET_TABLE_SCRIPT = 'm_Script: {fileID: 11500000, guid: 97269afb30aa84742ae3f3342603618a';
const LOCALIZED_ASSET = /m_Localized: ['"]?[0-9a-fA-F]{32}/g;

function guidOffsets(pattern: RegExp, text: string): number[] {
  const offsets: number[] = [];
  pattern.lastIndex = 0;
  while (pattern.test(text)) offsets.push(pattern.lastIndex - GUID_LENGTH);
  return offsets;
}

/** Where the GUID of each direct reference starts. A build follows these. */
export function objectReferencesIn(text: string): number[] {
  return guidOffsets(OBJECT_REFERENCE, text);
}

/** Where the GUID of each AssetReference starts. A build does not follow these: the game loads them by key. */
export function assetReferencesIn(text: string): number[] {
  return guidOffsets(ASSET_REFERENCE, text);
}

/** Whether a file that starts like this is an asset table of the Localization package. */
export function isAssetTable(head: string): boolean {
  return head.includes(ASSET_TABLE_SCRIPT);
}

/** Where each GUID in an asset table starts. The game loads these by key, as it does for an AssetReference. */
export function localizedAssetsIn(text: string): number[] {
  return guidOffsets(LOCALIZED_ASSET, text);
}

/** The part of a reference from its opening brace to its GUID. */
const TO_GUID = String.raw`\{fileID: -?\d+,\s+guid: `;
const NAMES_SOURCE = new RegExp(String.raw`(?<=m_(?:Source|Parent)Prefab: ${TO_GUID})`, 'y');
// The last alternative is an item of m_RemovedComponents or m_RemovedGameObjects.
const NAMES_PART = new RegExp(
  String.raw`(?<=(?:(?:CorrespondingSourceObject|m_PrefabParentObject|- target):|\n {4}-) ${TO_GUID})`,
  'y',
);
const NAMES_TEXTURE = /(?<=fileID[\\":= ]+2800000\W[^}]{0,64})/y;
// The tag before m_Icon tells a GameObject's icon from a script's field of that name.
const SERVES_EDITOR = new RegExp(
  String.raw`(?<=(?: maskSource| lastHumanDescriptionAvatarSource|m_TagString: .{0,64}\r?\n  m_Icon): ${TO_GUID})`,
  'y',
);
// In older models, the file ID tells the class: 43 is a mesh, 74 a clip and 90 an avatar.
const NAMES_MODEL_PART = new RegExp(
  String.raw`(?<=(?: m_(?:Mesh\d?|Motion|Avatar|Animation|OriginalClip|OverrideClip)|propertyPath: m_Mesh\s+value:\s+objectReference): ${TO_GUID}|\{fileID: (?:43|74|90)\d{5},\s+guid: )`,
  'y',
);

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/**
 * For a reference in a prefab instance, whether it points to the source prefab or to a part that the instance
 * overrides. `offset` is the start of its GUID.
 */
export function instanceUseAt(text: string, offset: number): 'source' | 'part' | undefined {
  if (matchesAt(NAMES_SOURCE, text, offset)) return 'source';
  return matchesAt(NAMES_PART, text, offset) ? 'part' : undefined;
}

/** Whether the reference points to the texture of an image, rather than to a sprite in it. */
export function isTextureAt(text: string, offset: number): boolean {
  return matchesAt(NAMES_TEXTURE, text, offset);
}

/** Whether only the editor follows the reference: a GameObject's icon, or what the importer of a model copies from. */
export function servesEditorAt(text: string, offset: number): boolean {
  return matchesAt(SERVES_EDITOR, text, offset);
}

/** Whether the reference points to a mesh, an animation clip or an avatar. */
export function isModelPartAt(text: string, offset: number): boolean {
  return matchesAt(NAMES_MODEL_PART, text, offset);
}

/** Git calls a file binary if it has a NUL in this many bytes from its start. We use the same test. */
export const SNIFF_BYTES = 8000;

/** Why a file that starts like this cannot be searched. */
export function whyOpaque(head: string): 'binary' | 'lfs-pointer' | undefined {
  if (lfsPointerSize(head) !== undefined) return 'lfs-pointer';
  return head.slice(0, SNIFF_BYTES).includes('\0') ? 'binary' : undefined;
}
