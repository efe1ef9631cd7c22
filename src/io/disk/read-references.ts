import { closeSync, openSync, readSync } from 'node:fs';
import {
  assetReferencesIn,
  GUID_LENGTH,
  lfsPointerSize,
  LONGEST_REFERENCE,
  objectReferencesIn,
} from '../../pure/analyze/reference-text.js';
import {
  type AssetReferenceField,
  mayHoldReferences,
  type References,
  type UnseenCause,
} from '../../pure/analyze/references.js';
import { META } from '../../pure/unity/meta.js';
import { isAbsent } from './disk-source.js';
import { withRetries } from './retries.js';

export const PIECE_BYTES = 64 * 1024;

/** As far as git looks for a NUL to call a file binary. */
const SNIFF_BYTES = 8000;

const buffer = Buffer.allocUnsafe(PIECE_BYTES);

/** Shows a file in overlapping pieces, a character for each byte, until `visit` returns false. */
function forEachPiece(path: string, visit: (text: string, position: number) => boolean): void {
  const descriptor = withRetries(() => openSync(path, 'r'));
  try {
    for (let position = 0; ; position += PIECE_BYTES - LONGEST_REFERENCE) {
      const length = readSync(descriptor, buffer, 0, PIECE_BYTES, position);
      if (!visit(buffer.toString('latin1', 0, length), position) || length < PIECE_BYTES) return;
    }
  } finally {
    closeSync(descriptor);
  }
}

/** From the buffer, since a slice of the text would keep the whole piece in memory. */
function guidAt(offset: number): string {
  return buffer.toString('latin1', offset, offset + GUID_LENGTH).toLowerCase();
}

/** Counting lines takes a second pass, which only the few files with AssetReferences pay for. */
function withLines(path: string, positions: ReadonlyMap<string, number>): AssetReferenceField[] {
  const pending = [...positions].reverse();
  const fields: AssetReferenceField[] = [];
  let [line, counted] = [1, 0];
  forEachPiece(path, (text, position) => {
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

function whyOpaque(head: string): UnseenCause | undefined {
  if (lfsPointerSize(head) !== undefined) return 'lfs-pointer';
  return head.slice(0, SNIFF_BYTES).includes('\0') ? 'binary' : undefined;
}

/** Streams an asset and its .meta file. Undefined if they refer to nothing. */
export function readReferences(path: string): References | undefined {
  const guids = new Set<string>();
  let fields: AssetReferenceField[] = [];
  let unseen: UnseenCause | undefined;

  const noteReferences = (text: string): true => {
    for (const offset of objectReferencesIn(text)) guids.add(guidAt(offset));
    return true;
  };
  const readAsset = (): void => {
    const positions = new Map<string, number>();
    forEachPiece(path, (text, position) => {
      if (position === 0 && (unseen = whyOpaque(text))) return false;
      for (const offset of assetReferencesIn(text)) {
        const guid = guidAt(offset);
        if (!positions.has(guid)) positions.set(guid, position + offset);
      }
      return noteReferences(text);
    });
    if (positions.size > 0) fields = withLines(path, positions);
  };
  const attempt = (read: () => void): void => {
    try {
      read();
    } catch (error) {
      if (!isAbsent(error)) unseen = 'unreadable';
    }
  };

  if (mayHoldReferences(path)) attempt(readAsset);
  attempt(() => forEachPiece(path + META, noteReferences));
  return guids.size > 0 || fields.length > 0 || unseen ? { guids: [...guids], fields, unseen } : undefined;
}
