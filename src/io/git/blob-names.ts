import { groupBy } from '../../pure/base/collections.js';
import type { Repository } from './repository.js';

/** From this many files of one folder, listing the folder is quicker than looking up each file. */
const MANY_FILES = 100;

/** For "COMMIT:folder/file" this is "COMMIT:folder/". It is empty for a blob id, and for a file at the top. */
const folderOf = (name: string): string => name.slice(0, name.lastIndexOf('/') + 1);

/**
 * The blob ids of those names "COMMIT:path" that share their folder with many others. Git reads the whole folder again
 * for each such name, so its work would grow with the square of the folder's size.
 */
export function idsInLargeFolders(repository: Repository, names: readonly string[]): Map<string, string> {
  const ids = new Map<string, string>();
  for (const [folder, files] of groupBy(names, folderOf)) {
    if (folder === '' || files.length < MANY_FILES) continue;
    const listing = repository.run(['ls-tree', '-z', '--full-tree', folder]).toString();
    for (const [, id, file] of listing.matchAll(/ blob (\w+)\t([^\0]+)/g)) ids.set(`${folder}${file}`, id as string);
  }
  return ids;
}
