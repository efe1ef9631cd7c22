import { createHash } from '../base/digest.js';
import { decodeLoosely } from '../base/encoding.js';
import { usualGuidOffset } from './meta-head.js';

export const META = '.meta';

/** Removes ".meta" from the end of a file name, if it is there. */
export function withoutMeta(file: string): string {
  return file.endsWith(META) ? file.slice(0, -META.length) : file;
}

const GUID = /^[0-9a-f]{32}$/i;

export function isGuid(text: string): boolean {
  return GUID.test(text);
}

const GUID_LINE = /^guid:[ \t]*['"]?(?!0{32})([0-9a-f]{32})(?![0-9a-z+/=])/im;

/**
 * The GUID in a complete .meta file. It is undefined if the file is half written or the GUID is in a merge conflict.
 * Unity accepts neither a GUID of zeros nor the longer GUIDs of the Tuanjie engine.
 */
export function metaGuid(bytes: Buffer): string | undefined {
  const start = usualGuidOffset(bytes, bytes.length);
  if (start !== undefined) return bytes.toString('latin1', start, start + 32);
  const text = decodeLoosely(bytes);
  const match = GUID_LINE.exec(text);
  return match && !text.slice(0, match.index).includes('<<<<<<<') ? match[1]?.toLowerCase() : undefined;
}

export function isTuanjieMeta(bytes: Buffer): boolean {
  return /^guid:[ \t]*['"]?[0-9a-z+/]{54}[0-9a-z+/=]{2}/im.test(decodeLoosely(bytes));
}

/**
 * The importer that a .meta file names, such as "TextureImporter". A file that Unity has not completed yet names none.
 */
export function importerOf(head: Buffer | undefined): string | undefined {
  return head && /^(\w+Importer):/m.exec(decodeLoosely(head))?.[1];
}

export function isFolderMeta(bytes: Buffer): boolean {
  return /^folderAsset: yes/m.test(decodeLoosely(bytes.subarray(0, 256)));
}

const IMPORTER_TAIL = '  userData: \n  assetBundleName: \n  assetBundleVariant: \n';
const META_BODIES = {
  asset: `NativeFormatImporter:\n  externalObjects: {}\n  mainObjectFileID: 11400000\n${IMPORTER_TAIL}`,
  folder: `folderAsset: yes\nDefaultImporter:\n  externalObjects: {}\n${IMPORTER_TAIL}`,
  /** Unity adds the importer's settings when it first imports the file. */
  minimal: '',
};

export function metaText(guid: string, kind: keyof typeof META_BODIES): string {
  return `fileFormatVersion: 2\nguid: ${guid}\n${META_BODIES[kind]}`;
}

/** The same seed gives the same GUID on every machine, so two branches that create the same thing do not conflict. */
export function deriveGuid(seed: readonly string[], isTaken: (guid: string) => boolean): string {
  for (let attempt = 0; ; attempt++) {
    const guid = createHash('sha256')
      .update(JSON.stringify([...seed, attempt]))
      .digest('hex')
      .slice(0, 32);
    if (!isTaken(guid)) return guid;
  }
}

export function deriveGroupId(
  settingsGuid: string,
  name: string,
  isTaken: (id: string) => boolean = () => false,
): string {
  return deriveGuid([settingsGuid, 'group id', name], isTaken);
}
