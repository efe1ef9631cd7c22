import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isFolder } from '../disk/find-root.js';
import { spawnGit } from './repository.js';

/** Says what git tracks among the assets but has not put on disk, if anything, and how to get it. */
export function whatGitWithholds(root: string): string | undefined {
  const isEmpty = (path: string): boolean => !isFolder(path) || readdirSync(path).length === 0;
  let listing;
  try {
    listing = spawnGit(root, ['ls-files', '-z', '-t', '--stage', '--', 'Assets', 'Packages']).stdout.toString();
  } catch {
    // Without git there is no sparse checkout and no submodule.
    return undefined;
  }
  for (const record of listing.split('\0')) {
    const file = record.slice(record.indexOf('\t') + 1);
    if (record.startsWith('S ') && !existsSync(join(root, file)))
      return `a sparse checkout leaves out files such as ${file}. Run "git sparse-checkout disable"`;
    if (record.startsWith('160000', 2) && isEmpty(join(root, file)))
      return `the submodule ${file} is not checked out. Run "git submodule update --init"`;
  }
  return undefined;
}
