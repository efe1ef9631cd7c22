import { readFileSync, statSync } from 'node:fs';
import { lfsPointerSize } from '../../pure/unity/lfs-pointer.js';

/** A pointer is three short lines, of which only the size varies in length. */
const POINTER_BYTES = { min: 120, max: 160 };

/** A file's size. For a Git LFS pointer it is that of the real file, so a clone without LFS gives the same figures. */
export function sourceSize(path: string): number {
  try {
    const { size } = statSync(path);
    const mayBePointer = size >= POINTER_BYTES.min && size <= POINTER_BYTES.max;
    return (mayBePointer ? lfsPointerSize(readFileSync(path, 'latin1')) : undefined) ?? size;
  } catch {
    // The file was deleted after the scan. That should not stop the other findings from being reported.
    return 0;
  }
}
