import { closeSync, openSync, readSync } from 'node:fs';
import {
  assetReferencesIn,
  GUID_LENGTH,
  instanceUseAt,
  isTextureAt,
  LONGEST_REFERENCE,
  objectReferencesIn,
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
type Content = string | Buffer;

/** Shows a file in overlapping pieces, a character for each byte, until `visit` returns false. */
function forEachPiece(content: Content, visit: (text: string, position: number) => boolean): void {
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

/** From the buffer, since a slice of the text would keep the whole piece in memory. */
function guidAt(offset: number): string {
  return buffer.toString('latin1', offset, offset + GUID_LENGTH).toLowerCase();
}

/** Counting lines takes a second pass, which only the few files with AssetReferences pay for. */
function withLines(content: Content, positions: ReadonlyMap<string, number>): AssetReferenceField[] {
  const pending = [...positions].reverse();
  const fields: AssetReferenceField[] = [];
  let [line, counted] = [1, 0];
  forEachPiece(content, (text, position) => {
    for (let next; (next = pending.at(-1)); pending.pop()) {
      const [guid, wanted] = next;
      const end = Math.min(wanted - position, text.length);
      for (let at = text.indexOf('\n', counted - position); at !== -1 && at < end; at = text.indexOf('\n', at + 1))
        line++;
      counted = position + end;
      if (counted < wanted) return true;
      fields.push({ guid, line });
    }
    return false;
  });
  return fields;
}

/** The ways in which one file uses a target. */
interface Uses {
  /** As the source of a prefab instance. */
  source?: boolean;
  /** Other than through such an instance. */
  direct?: boolean;
  texture?: boolean;
}

function guidsWhere(uses: ReadonlyMap<string, Uses>, test: (own: Uses) => boolean | undefined): string[] | undefined {
  const guids = [...uses].flatMap(([guid, own]) => (test(own) ? guid : []));
  return guids.length > 0 ? guids : undefined;
}

/**
 * Streams an asset and its .meta file. Undefined if they refer to nothing. `contentOf` may give a file's bytes in place
 * of what is at its path.
 */
export function readReferences(path: string, contentOf = (file: string): Content => file): References | undefined {
  const uses = new Map<string, Uses>();
  let fields: AssetReferenceField[] = [];
  let unseen: UnseenCause | undefined;

  const noteReferences = (text: string, position: number): true => {
    for (const offset of objectReferencesIn(text)) {
      // The last piece had it, and more of what stands before it.
      if (position > 0 && offset + GUID_LENGTH <= LONGEST_REFERENCE) continue;
      const own = getOrCreate(uses, guidAt(offset), (): Uses => ({}));
      if (!own.direct) {
        const use = instanceUseAt(text, offset);
        own.source ||= use === 'source';
        own.direct = use === undefined;
      }
      own.texture ||= isTextureAt(text, offset);
    }
    return true;
  };
  const readAsset = (): void => {
    const content = contentOf(path);
    const positions = new Map<string, number>();
    forEachPiece(content, (text, position) => {
      if (position === 0 && (unseen = whyOpaque(text))) return false;
      for (const offset of assetReferencesIn(text)) {
        const guid = guidAt(offset);
        if (!positions.has(guid)) positions.set(guid, position + offset);
      }
      return noteReferences(text, position);
    });
    if (positions.size > 0) fields = withLines(content, positions);
  };
  const attempt = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!isAbsent(error)) unseen = 'unreadable';
    }
  };

  if (mayHoldReferences(path)) attempt(readAsset);
  attempt(() => forEachPiece(contentOf(path + META), noteReferences));
  if (uses.size === 0 && fields.length === 0 && !unseen) return undefined;
  const nested = guidsWhere(uses, ({ source, direct }) => source && !direct);
  return { guids: [...uses.keys()], nested, textures: guidsWhere(uses, ({ texture }) => texture), fields, unseen };
}
