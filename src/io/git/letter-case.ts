// Where the disk ignores letter case, git does not notice that title.png has become Title.png.
import { join } from 'node:path';
import { getOrCreate } from '../../pure/base/collections.js';
import { fileNameOf, parentOf } from '../../pure/base/paths.js';
import { foldCase, nfc } from '../../pure/base/text.js';
import type { CaseMismatch } from '../../pure/snapshot/case-mismatch.js';
import { META } from '../../pure/unity/meta.js';
import { namesIn } from '../disk/find-root.js';
import { isInWorkTree, runGit } from './repository.js';

/** Returns a function that gives a file's path in the letter case of the disk. A name that is not on disk is not changed. */
export function diskSpelling(root: string): (file: string) => string {
  const namesByFolder = new Map<string, Set<string>>();
  const foldedNamesByFolder = new Map<string, Map<string, string>>();
  const spelledFolders = new Map([['', '']]);

  const spellName = (folder: string, name: string): string => {
    const names = getOrCreate(namesByFolder, folder, () => new Set(namesIn(join(root, folder)).map(nfc)));
    if (names.has(nfc(name))) return name;
    const byFoldedName = getOrCreate(
      foldedNamesByFolder,
      folder,
      () => new Map([...names].sort().map((listed) => [foldCase(listed), listed])),
    );
    return byFoldedName.get(foldCase(name)) ?? name;
  };
  const spell = (file: string): string => {
    const folder = getOrCreate(spelledFolders, parentOf(file), () => spell(parentOf(file)));
    const name = spellName(folder, fileNameOf(file));
    return folder === '' ? name : `${folder}/${name}`;
  };
  return spell;
}

/**
 * Finds the tracked files that have another letter case on disk. For each, it reports the topmost name that differs.
 */
export function caseMismatches(
  files: readonly string[],
  spell: (file: string) => string,
  isTracked: (file: string) => boolean,
): CaseMismatch[] {
  const found = new Map<string, CaseMismatch>();
  for (const file of files) {
    const spelled = spell(file);
    if (spelled === file) continue;
    const trackedNames = file.split('/');
    const diskNames = spelled.split('/');
    const depth = trackedNames.findIndex((name, i) => name !== diskNames[i]) + 1;
    const tracked = trackedNames.slice(0, depth).join('/');
    const onDisk = diskNames.slice(0, depth).join('/');
    const folder = depth < trackedNames.length || !isTracked(tracked);
    found.set(tracked, { tracked, onDisk, folder, withMeta: isTracked(tracked + META), twice: isTracked(onDisk) });
  }
  const goesWithItsAsset = (file: string): boolean => file.endsWith(META) && found.has(file.slice(0, -META.length));
  return [...found.keys()].sort().flatMap((file) => (goesWithItsAsset(file) ? [] : (found.get(file) as CaseMismatch)));
}

/**
 * The files in Assets and Packages that git tracks. The list is empty if the project does not use git. Throws if git
 * fails.
 */
export function trackedFiles(root: string): string[] {
  if (!isInWorkTree(root)) return [];
  return runGit(root, ['ls-files', '-z', '--', 'Assets', 'Packages']).toString().split('\0').slice(0, -1);
}
