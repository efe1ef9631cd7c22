import { closeSync, openSync, readSync } from 'node:fs';
import {
  assetReferencesIn,
  GUID_LENGTH,
  instanceUseAt,
  isAssetTable,
  isModelPartAt,
  isTextureAt,
  localizedAssetsIn,
  LONGEST_REFERENCE,
  objectReferencesIn,
  servesEditorAt,
  whyOpaque,
} from '../../pure/analyze/reference-text.js';
import {
  type AssetReferenceField,
  mayHoldReferences,
  type References,
  type UnseenCause,
} from '../../pure/analyze/references.js';
import { getOrCreate } from '../../pure/base/collections.js';
import { META } from '../../pure/unity/meta.js';
import { isAbsent } from './disk-source.js';
import { withRetriesIfBusy } from './retries.js';

export const PIECE_BYTES = 64 * 1024;

const buffer = Buffer.allocUnsafe(PIECE_BYTES);

/** A file's path, or its bytes. */
type PathOrBytes = string | Buffer;

/**
 * Calls `visit` with each piece of a file, until it returns false. The pieces overlap, so that every reference is whole
 * in one of them. The text has one character for each byte.
 */
function forEachPiece(content: PathOrBytes, visit: (text: string, position: number) => boolean): void {
  const file = typeof content === 'string' ? withRetriesIfBusy(() => openSync(content, 'r')) : content;
  try {
    for (let position = 0; ; position += PIECE_BYTES - LONGEST_REFERENCE) {
      const length =
        typeof file === 'number' ? readSync(file, buffer, 0, PIECE_BYTES, position) : file.copy(buffer, 0, position);
      if (!visit(buffer.toString('latin1', 0, length), position) || length < PIECE_BYTES) return;
    }
  } finally {
    if (typeof file === 'number') closeSync(file);
  }
}

/** Reads the GUID from the buffer, because a slice of the text would keep the whole piece in memory. */
function guidAt(offset: number): string {
  return buffer.toString('latin1', offset, offset + GUID_LENGTH).toLowerCase();
}

/**
 * Turns the byte position of each GUID into a line number. That takes a second pass over the file, which is needed only
 * for the few files that have AssetReferences.
 */
function withLines(content: PathOrBytes, positions: ReadonlyMap<string, number>): AssetReferenceField[] {
  const pending = [...positions].reverse();
  const fields: AssetReferenceField[] = [];
  let line = 1;
  /** The line breaks before this position have been counted. */
  let counted = 0;
  forEachPiece(content, (text, position) => {
    while (pending.length > 0) {
      const [guid, guidPosition] = pending.at(-1) as [string, number];
      const end = Math.min(guidPosition - position, text.length);
      for (let at = text.indexOf('\n', counted - position); at !== -1 && at < end; at = text.indexOf('\n', at + 1))
        line++;
      counted = position + end;
      if (counted < guidPosition) return true;
      fields.push({ guid, line });
      pending.pop();
    }
    return false;
  });
  return fields;
}

/** The ways in which one file uses a target. */
interface TargetUses {
  /** As the source of a prefab instance. */
  source?: boolean;
  /** Other than through such an instance. */
  direct?: boolean;
  texture?: boolean;
  /** For more than a mesh, a clip or an avatar. */
  whole?: boolean;
}

function guidsWhere(
  uses: ReadonlyMap<string, TargetUses>,
  test: (targetUses: TargetUses) => boolean | undefined,
): string[] | undefined {
  let guids: string[] | undefined;
  for (const [guid, targetUses] of uses) if (test(targetUses)) (guids ??= []).push(guid);
  return guids;
}

/**
 * Reads the references in an asset and its .meta file. Returns undefined if there are none. `contentOf` can supply a
 * file's bytes in place of the file on disk.
 */
export function readReferences(path: string, contentOf = (file: string): PathOrBytes => file): References | undefined {
  const uses = new Map<string, TargetUses>();
  let fields: AssetReferenceField[] = [];
  let unseen: UnseenCause | undefined;

  const noteReferences = (text: string, position: number): true => {
    for (const offset of objectReferencesIn(text)) {
      // This reference is in the overlap. The previous piece had it too, with more of the text before it.
      if (position > 0 && offset + GUID_LENGTH <= LONGEST_REFERENCE) continue;
      const guid = guidAt(offset);
      const known = uses.get(guid);
      const isTexture = !known?.texture && isTextureAt(text, offset);
      // Most references of a large scene repeat an earlier one, and tell nothing new.
      if ((known?.direct && known.whole && !isTexture) || servesEditorAt(text, offset)) continue;
      const targetUses = known ?? getOrCreate(uses, guid, (): TargetUses => ({}));
      targetUses.whole ||= !isModelPartAt(text, offset);
      if (!targetUses.direct) {
        const use = instanceUseAt(text, offset);
        targetUses.source ||= use === 'source';
        targetUses.direct = use === undefined;
      }
      targetUses.texture ||= isTexture;
    }
    return true;
  };
  const readAsset = (): void => {
    const content = contentOf(path);
    const positions = new Map<string, number>();
    let keysIn = assetReferencesIn;
    forEachPiece(content, (text, position) => {
      if (position === 0) {
        unseen = whyOpaque(text);
        if (unseen) return false;
        if (path.endsWith('.asset') && isAssetTable(text)) keysIn = localizedAssetsIn;
      }
      for (const offset of keysIn(text)) {
        const guid = guidAt(offset);
        if (!positions.has(guid)) positions.set(guid, position + offset);
      }
      return noteReferences(text, position);
    });
    if (positions.size > 0) fields = withLines(content, positions);
  };
  const tryReading = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!isAbsent(error)) unseen = 'unreadable';
    }
  };

  if (mayHoldReferences(path)) tryReading(readAsset);
  tryReading(() => forEachPiece(contentOf(path + META), noteReferences));
  if (uses.size === 0 && fields.length === 0 && !unseen) return undefined;
  const nested = guidsWhere(uses, ({ source, direct }) => source && !direct);
  const textures = guidsWhere(uses, ({ texture }) => texture);
  const modelParts = guidsWhere(uses, ({ whole }) => !whole);
  return { guids: [...uses.keys()], nested, textures, modelParts, fields, unseen };
}
