import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

/**
 * Creates a folder and its parents, and returns the topmost one that was missing. We cannot use the result of
 * mkdirSync, because some versions of Node write it as \\?\C:\... on Windows.
 */
export function makeFolders(folder: string): string | undefined {
  let topmostMissing;
  let current = folder;
  // The second condition ends the loop at a missing drive, which is its own parent.
  while (!existsSync(current) && current !== topmostMissing) {
    topmostMissing = current;
    current = dirname(current);
  }
  mkdirSync(folder, { recursive: true });
  return topmostMissing;
}
