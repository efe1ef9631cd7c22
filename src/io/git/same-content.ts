// Git says which files differ from a commit. Some of those hold the same for Unity, and a moved file is new to git.
import { closeSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { lfsPointerId, lfsPointerSize } from '../../pure/analyze/reference-text.js';
import { createHash } from '../../pure/base/digest.js';
import { withRetriesIfBusy } from '../disk/retries.js';
import type { Repository } from './repository.js';

/** No pointer is longer. */
export const LONGEST_POINTER = 1024;
const HASH_PIECE = 1024 * 1024;

/** `line-ends` is text that differs in nothing else. */
export type Likeness = 'same' | 'line-ends' | 'different';

export function pointerText(bytes: Buffer): string {
  return bytes.length <= LONGEST_POINTER ? bytes.toString('latin1') : '';
}

function sha256Of(path: string): string {
  const [hash, piece, descriptor] = [createHash('sha256'), Buffer.allocUnsafe(HASH_PIECE), openSync(path, 'r')];
  try {
    for (let length; (length = readSync(descriptor, piece)) > 0;) hash.update(piece.subarray(0, length));
  } finally {
    closeSync(descriptor);
  }
  return hash.digest('hex');
}

const withoutReturns = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\r\n', '\n');

function likenessOf(old: Buffer, path: string): Likeness {
  const { size } = statSync(path);
  const oldId = lfsPointerId(pointerText(old));
  const newId = size <= LONGEST_POINTER ? lfsPointerId(readFileSync(path, 'latin1')) : undefined;
  if (oldId !== undefined || newId !== undefined) {
    if (newId === undefined && lfsPointerSize(pointerText(old)) !== size) return 'different';
    const [then, now] = [oldId ?? createHash('sha256').update(old).digest('hex'), newId ?? sha256Of(path)];
    return then === now ? 'same' : 'different';
  }
  if (size > 2 * old.length || old.length > 2 * size) return 'different';
  const bytes = readFileSync(path);
  if (bytes.equals(old)) return 'same';
  if (bytes.includes(0) || withoutReturns(bytes) !== withoutReturns(old)) return 'different';
  return bytes.toString('latin1', 0, 5) === '%YAML' ? 'same' : 'line-ends';
}

/** Compares a blob with a file on disk. Either may be a Git LFS pointer, which stands for the file that it names. */
export function compareContent(old: Buffer, path: string): Likeness {
  try {
    return withRetriesIfBusy(() => likenessOf(old, path));
  } catch {
    return 'different';
  }
}

/** Labels serve only the editor's search. */
const importSettings = (meta: Buffer): string => withoutReturns(meta).replace(/^labels:.*\n(?:- .*\n)*/m, '');

export function sameImportSettings(oldMeta: Buffer, path: string): boolean {
  try {
    return importSettings(oldMeta) === importSettings(withRetriesIfBusy(() => readFileSync(path)));
  } catch {
    return false;
  }
}

/** Those of the text files whose line ends git converts. */
export function withConvertedLineEnds(repository: Repository, files: readonly string[]): Set<string> {
  if (files.length === 0) return new Set();
  const byDefault = /^(?:true|input|yes|on|1)$/i.test(repository.ask('config', 'core.autocrlf') ?? '');
  const input = files.map((file) => `${file}\0`).join('');
  // For each file and attribute: the file, the attribute, its value.
  const fields = repository.run(['check-attr', '-z', '--stdin', 'text', 'eol'], { input }).toString().split('\0');
  return new Set(
    files.filter((_, i) => {
      const [text, eol] = [fields[6 * i + 2], fields[6 * i + 5]];
      return text !== 'unset' && (text !== 'unspecified' || eol !== 'unspecified' || byDefault);
    }),
  );
}
