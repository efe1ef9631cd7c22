import { existsSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

/**
 * Makes a folder and those above it, and gives the topmost that was missing. What mkdirSync returns will not do, since
 * some versions of Node spell it \\?\C:\... on Windows.
 */
export function makeFolders(folder: string): string | undefined {
  let top;
  for (let own = folder; own !== top && !existsSync(own); own = dirname(own)) top = own;
  mkdirSync(folder, { recursive: true });
  return top;
}
