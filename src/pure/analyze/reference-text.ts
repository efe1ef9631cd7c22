// The spellings of a reference. They are matched in pieces of a file, since a scene can be too large to parse.

export const GUID_LENGTH = 32;

/** No match is longer, counting what it looks behind at. Pieces of a file must overlap by this much. */
export const LONGEST_REFERENCE = 256;

// Each pattern starts with its literal text and then looks behind, which is many times faster to search for.
// What stands before "guid" tells a reference from a .meta file's own GUID, or a script's string field of that name.
const OBJECT_REFERENCE = new RegExp(
  String.raw`guid(?:${[
    String.raw`(?<=[,{]\s{0,128}guid): `, // YAML, where the line may break after a comma
    String.raw`(?<="guid)\\{0,7}": ?\\{0,7}"`, // JSON, which Shader Graph nests in strings
    String.raw`(?<=[?&;]guid)=`, // A URL in UXML or USS
  ].join('|')})[0-9a-fA-F]{32}`,
  'g',
);

/** The field itself, or a prefab instance's override of it. */
const ASSET_REFERENCE = /m_AssetGUID(?:: |'?\r?\n {1,32}value: )[0-9a-fA-F]{32}/g;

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

/** What may stand before a GUID, from the brace on. */
const TO_GUID = String.raw`\{fileID: -?\d+,\s+guid: `;
const NAMES_SOURCE = new RegExp(String.raw`(?<=m_(?:Source|Parent)Prefab: ${TO_GUID})`, 'y');
// The last is an item of m_RemovedComponents or m_RemovedGameObjects.
const NAMES_PART = new RegExp(
  String.raw`(?<=(?:(?:CorrespondingSourceObject|m_PrefabParentObject|- target):|\n {4}-) ${TO_GUID})`,
  'y',
);
const NAMES_TEXTURE = /(?<=fileID[\\":= ]+2800000\W[^}]{0,64})/y;

function holdsAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** Whether the reference whose GUID starts here is a prefab instance's: to its source, or to a part that it overrides. */
export function instanceUseAt(text: string, offset: number): 'source' | 'part' | undefined {
  return holdsAt(NAMES_SOURCE, text, offset) ? 'source' : holdsAt(NAMES_PART, text, offset) ? 'part' : undefined;
}

/** Whether it is to an image's texture, rather than to a sprite in it. */
export function isTextureAt(text: string, offset: number): boolean {
  return holdsAt(NAMES_TEXTURE, text, offset);
}

/** As far as git looks for a NUL to call a file binary. */
export const SNIFF_BYTES = 8000;

/** Why a file that starts like this cannot be searched. */
export function whyOpaque(head: string): 'binary' | 'lfs-pointer' | undefined {
  if (lfsPointerSize(head) !== undefined) return 'lfs-pointer';
  return head.slice(0, SNIFF_BYTES).includes('\0') ? 'binary' : undefined;
}

const LFS_POINTER = /^version https:\/\/git-lfs[^]*?^size (\d+)\r?$/m;

/** The size of the file that a Git LFS pointer stands for. Undefined for any other text. */
export function lfsPointerSize(head: string): number | undefined {
  const size = head.startsWith('version https://git-lfs') ? LFS_POINTER.exec(head)?.[1] : undefined;
  return size === undefined ? undefined : Number(size);
}

/** The SHA-256 of the file that a Git LFS pointer stands for. Undefined for any other text. */
export function lfsPointerId(head: string): string | undefined {
  return lfsPointerSize(head) === undefined ? undefined : /^oid sha256:(\w+)/m.exec(head)?.[1]?.toLowerCase();
}
