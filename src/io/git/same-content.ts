// Git reports files as changed that are the same for Unity, and it sees a moved file as new. These functions compare
// the content itself.
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { lfsPointerId, lfsPointerSize } from '../../pure/unity/lfs-pointer.js';
import { createHash } from '../../pure/base/digest.js';
import { withRetriesIfBusy } from '../disk/retries.js';
import type { Repository } from './repository.js';

/** The largest size that a Git LFS pointer can have. */
export const MAX_POINTER_BYTES = 1024;
const HASH_PIECE_BYTES = 1024 * 1024;

/** `line-ends` means that two texts differ only in their line endings. */
export type ContentComparison = 'same' | 'line-ends' | 'different';

/** The bytes as text if they are short enough to be a Git LFS pointer, and '' otherwise. */
export function pointerText(bytes: Buffer): string {
  return bytes.length <= MAX_POINTER_BYTES ? bytes.toString('latin1') : '';
}

/** The path of a file on disk, or the bytes of a blob. */
export type FileOrBlob = string | Buffer;

const bytesOf = (content: FileOrBlob): Buffer => (typeof content === 'string' ? readFileSync(content) : content);

function sha256Of(content: FileOrBlob): string {
  const hash = createHash('sha256');
  if (typeof content !== 'string') return hash.update(content).digest('hex');
  const piece = Buffer.allocUnsafe(HASH_PIECE_BYTES);
  const descriptor = openSync(content, 'r');
  try {
    for (;;) {
      const length = readSync(descriptor, piece);
      if (length === 0) break;
      hash.update(piece.subarray(0, length));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex');
}

const withLfLineEnds = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\r\n', '\n');

function compareWith(earlier: Buffer, later: FileOrBlob): ContentComparison {
  const size = typeof later === 'string' ? statSync(later).size : later.length;
  const earlierLfsId = lfsPointerId(pointerText(earlier));
  const currentLfsId = size <= MAX_POINTER_BYTES ? lfsPointerId(bytesOf(later).toString('latin1')) : undefined;
  if (earlierLfsId !== undefined || currentLfsId !== undefined) {
    if (currentLfsId === undefined && lfsPointerSize(pointerText(earlier)) !== size) return 'different';
    const earlierHash = earlierLfsId ?? sha256Of(earlier);
    const currentHash = currentLfsId ?? sha256Of(later);
    return earlierHash === currentHash ? 'same' : 'different';
  }
  // Line endings can at most double a file's size.
  if (size > 2 * earlier.length || earlier.length > 2 * size) return 'different';
  const bytes = bytesOf(later);
  if (bytes.equals(earlier)) return 'same';
  if (bytes.includes(0) || withLfLineEnds(bytes) !== withLfLineEnds(earlier)) return 'different';
  // Line endings make no difference in Unity's own YAML files.
  return bytes.toString('latin1', 0, 5) === '%YAML' ? 'same' : 'line-ends';
}

/** Compares a blob with a later version. Either may be a Git LFS pointer, which stands for the file that it names. */
export function compareContent(earlier: Buffer, later: FileOrBlob): ContentComparison {
  try {
    return withRetriesIfBusy(() => compareWith(earlier, later));
  } catch {
    return 'different';
  }
}

/** A .meta file without its asset labels, which only the editor's search uses. */
const importSettings = (meta: Buffer): string => withLfLineEnds(meta).replace(/^labels:.*\n(?:- .*\n)*/m, '');

export function sameImportSettings(earlierMeta: Buffer, later: FileOrBlob): boolean {
  try {
    return importSettings(earlierMeta) === importSettings(withRetriesIfBusy(() => bytesOf(later)));
  } catch {
    return false;
  }
}

/** Of these text files, the ones whose line endings git converts. */
export function withConvertedLineEnds(repository: Repository, files: readonly string[]): Set<string> {
  if (files.length === 0) return new Set();
  const byDefault = /^(?:true|input|yes|on|1)$/i.test(repository.ask('config', 'core.autocrlf') ?? '');
  const input = files.map((file) => `${file}\0`).join('');
  // Git prints three fields for each file and attribute: the file, the attribute's name and its value.
  const fields = repository.run(['check-attr', '-z', '--stdin', 'text', 'eol'], { input }).toString().split('\0');
  return new Set(
    files.filter((_, i) => {
      const text = fields[6 * i + 2];
      const eol = fields[6 * i + 5];
      return text !== 'unset' && (text !== 'unspecified' || eol !== 'unspecified' || byDefault);
    }),
  );
}
