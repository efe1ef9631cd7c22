import {
  GUID_LENGTH,
  LONGEST_REFERENCE,
  objectReferencesIn,
  SNIFF_BYTES,
  whyOpaque,
} from '../../analyze/reference-text.js';
import { mayHoldReferences } from '../../analyze/references.js';
import { decodeLoosely } from '../../base/encoding.js';
import type { Asset } from '../../snapshot/asset.js';
import type { FileSource } from '../../snapshot/project-files.js';
import { kindOf } from '../../unity/asset-kinds.js';
import { META } from '../../unity/meta.js';
import { type FileProblem, hasConflictMarkers, isCutShort, problemOfMeta } from '../damage.js';
import { parseFiles } from '../reading.js';

/** What an asset and its .meta file refer to. */
export interface AssetReferences {
  readonly guids: readonly string[];
  /** Why the list may be wrong. */
  readonly problem?: { readonly path: string; readonly kind: FileProblem };
}

interface FileReferences {
  readonly guids: readonly string[];
  readonly problem?: FileProblem;
}

/** The most that Node reads in one call. A scene can be far larger than any file that we parse. */
const LARGEST_FILE = 2 ** 31 - 1;
/** A large file does not fit in one string, so it is searched in pieces of this size. */
const PIECE_BYTES = 16 * 1024 * 1024;

const UNREADABLE: FileReferences = { guids: [], problem: 'unreadable' };
const NONE: FileReferences = { guids: [] };

/** The GUID is copied through a buffer, because a slice of the text would keep the whole text in memory. */
function guidAt(text: string, offset: number): string {
  const copy = Buffer.from(text.slice(offset, offset + GUID_LENGTH), 'latin1').toString('latin1');
  return copy.toLowerCase();
}

/** Undefined if it needs more of the file. */
function referencesIn(file: string, bytes: Buffer, isWhole: boolean): FileReferences | undefined {
  const isMeta = file.endsWith(META);
  const opaque = isMeta ? undefined : whyOpaque(bytes.toString('latin1', 0, SNIFF_BYTES));
  // Fetching a model from Git LFS would not help, since it is binary.
  if (opaque) return { guids: [], problem: kindOf(file) === 'model' ? 'binary' : opaque };
  if (!isWhole) return undefined;

  const guids = new Set<string>();
  let problem: FileProblem | undefined = isCutShort(file, bytes) ? 'cut-short' : undefined;
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    const text = isMeta
      ? decodeLoosely(bytes)
      : bytes.toString('latin1', start, start + PIECE_BYTES + LONGEST_REFERENCE);
    for (const offset of objectReferencesIn(text)) guids.add(guidAt(text, offset));
    if (isMeta) problem = problemOfMeta(text);
    else if (hasConflictMarkers(text)) problem = 'conflict';
  }
  return { guids: [...guids], problem };
}

/** Reads these assets in one go. */
export function readAssetReferences(source: FileSource, assets: readonly Asset[]): AssetReferences[] {
  const files = assets.flatMap(({ path, file, hasMeta }) => [
    ...(mayHoldReferences(path) ? [file] : []),
    ...(hasMeta ? [file + META] : []),
  ]);
  const results = parseFiles(
    source,
    files,
    (bytes, isWhole, i) => referencesIn(files[i] as string, bytes, isWhole),
    LARGEST_FILE,
  );
  const byFile = new Map(files.map((file, i) => [file, results[i] ?? UNREADABLE]));
  return assets.map(({ path, file }) => {
    const inFile = byFile.get(file) ?? NONE;
    const inMeta = byFile.get(file + META) ?? NONE;
    const guids = [...inFile.guids, ...inMeta.guids];
    if (inMeta.problem) return { guids, problem: { path: path + META, kind: inMeta.problem } };
    return { guids, problem: inFile.problem && { path, kind: inFile.problem } };
  });
}
