import { rmdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Where locks and caches live. Deleting it never changes a result. */
export function stateFolder(root: string): string {
  return join(root, 'Library', 'addrules');
}

/** Removes `folder` and the folders above it up to `top`, as far as they are empty. */
export function removeEmptyFolders(folder: string, top: string): void {
  try {
    for (let current = folder; current.length >= top.length; current = dirname(current)) rmdirSync(current);
  } catch {
    // This folder is not empty, so it and its parents stay.
  }
}
