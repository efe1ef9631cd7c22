// Before Addressables 2.9.0, a binary catalog writes a text as ASCII unless it has a character above U+00FF.
// U+0080 to U+00FF then become "?" (BinaryStorageBuffer.IsUnicode).
import { decodeLoosely } from '../base/encoding.js';
import { statedPackageVersion } from '../snapshot/packages.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { versionTest } from '../unity/dialect.js';
import { textAt } from '../unity/nodes.js';

const LATIN_1 = /[\u0080-\u00ff]/;
const ABOVE_LATIN_1 = /[\u0100-\uffff]/;
const SEPARATORS = ['/', '\\', '.', '-', '_', ','];
/** A part of a key that is shorter than this is stored together with the part before it. */
const LEAST_PART_BYTES = 8;

/** Whether the project builds a binary catalog that has this bug. It is false if the package's version is unknown. */
export function hasFaultyBinaryCatalog({ files, assets, settings }: Snapshot): boolean {
  const version = statedPackageVersion(files, assets.roots);
  if (version === undefined) return false;
  const isAtLeast = versionTest(version);
  if (!isAtLeast('1.21.3') || isAtLeast('2.9.0')) return false;
  const playerSettings = decodeLoosely(files.bytes('ProjectSettings/ProjectSettings.asset') ?? Buffer.alloc(0));
  if (!isAtLeast('2')) return /\bENABLE_BINARY_CATALOG\b/.test(playerSettings);
  return textAt(settings.body, 'm_EnableJsonCatalog') !== '1' && !/\bENABLE_JSON_CATALOG\b/.test(playerSettings);
}

/** The catalog splits a key at its most frequent separator, and chooses the encoding for each part alone. */
function storedParts(key: string): string[] {
  const [separator = '/'] = SEPARATORS.toSorted((a, b) => key.split(b).length - key.split(a).length);
  const pieces = key.split(separator);
  if (pieces.filter((piece) => piece.length > 4).length < 2) return [key];

  const parts: string[] = [];
  let pending = '';
  let pendingBytes = 0;
  for (const piece of pieces.toReversed()) {
    pending = piece + pending;
    pendingBytes += piece.length * (ABOVE_LATIN_1.test(piece) ? 2 : 1);
    if (pendingBytes < LEAST_PART_BYTES) {
      pendingBytes += separator.length;
      continue;
    }
    parts.unshift(pending);
    pending = '';
    pendingBytes = 0;
  }
  return [pending, ...parts];
}

/** The first character of an address or label that such a catalog stores as "?". */
export function characterLostInBinaryCatalog(key: string): string | undefined {
  if (!LATIN_1.test(key)) return undefined;
  const asciiParts = storedParts(key).filter((part) => !ABOVE_LATIN_1.test(part));
  return LATIN_1.exec(asciiParts.join(''))?.[0];
}
