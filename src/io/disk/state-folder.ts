import { rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Where locks and caches live. Deleting it never changes a result. */
export function stateFolder(root: string): string {
  return join(root, 'Library', 'addrules');
}

/** Removes `folder` and the folders above it up to `top`, as far as they are empty. */
export function removeEmptyFolders(folder: string, top: string): void {
  try {
    for (let own = folder; own.length >= top.length; own = dirname(own)) rmdirSync(own);
  } catch {
    // Something is in it, so it stays.
  }
}
