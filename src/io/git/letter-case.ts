// Where the disk ignores letter case, git does not notice that title.png has become Title.png.
import { join } from 'node:path';
import { getOrCreate } from '../../pure/base/collections.js';
import { fileNameOf, parentOf } from '../../pure/base/paths.js';
import { foldCase, nfc } from '../../pure/base/text.js';
import type { CaseMismatch } from '../../pure/snapshot/case-mismatch.js';
import { META } from '../../pure/unity/meta.js';
import { namesIn } from '../disk/find-root.js';
import { isInWorkTree, runGit } from './repository.js';

/** Gives the function that spells a file as the disk does. What is not on disk keeps its spelling. */
export function diskSpelling(root: string): (file: string) => string {
  const [listings, folded] = [new Map<string, Set<string>>(), new Map<string, Map<string, string>>()];
  const folders = new Map([['', '']]);
  const spell = (file: string): string => {
    const folder = getOrCreate(folders, parentOf(file), () => spell(parentOf(file)));
    const names = getOrCreate(listings, folder, () => new Set(namesIn(join(root, folder)).map(nfc)));
    const name = fileNameOf(file);
    const other = names.has(nfc(name))
      ? undefined
      : getOrCreate(folded, folder, () => new Map([...names].sort().map((own) => [foldCase(own), own]))).get(
          foldCase(name),
        );
    return (folder && `${folder}/`) + (other ?? name);
  };
  return spell;
}

/** For each of these tracked files that the disk spells otherwise, the topmost name that differs. */
export function caseMismatches(
  files: readonly string[],
  spell: (file: string) => string,
  isTracked: (file: string) => boolean,
): CaseMismatch[] {
  const found = new Map<string, CaseMismatch>();
  for (const file of files) {
    const spelled = spell(file);
    if (spelled === file) continue;
    const [ours, theirs] = [file.split('/'), spelled.split('/')];
    const depth = ours.findIndex((name, i) => name !== theirs[i]) + 1;
    const [tracked, onDisk] = [ours.slice(0, depth).join('/'), theirs.slice(0, depth).join('/')];
    const folder = depth < ours.length || !isTracked(tracked);
    found.set(tracked, { tracked, onDisk, folder, withMeta: isTracked(tracked + META), twice: isTracked(onDisk) });
  }
  const goesWithItsAsset = (file: string): boolean => file.endsWith(META) && found.has(file.slice(0, -META.length));
  return [...found.keys()].sort().flatMap((file) => (goesWithItsAsset(file) ? [] : (found.get(file) as CaseMismatch)));
}

/** What git's index has in Assets and Packages. Nothing, in a project that does without git. Throws if git fails. */
export function trackedFiles(root: string): string[] {
  if (!isInWorkTree(root)) return [];
  return runGit(root, ['ls-files', '-z', '--', 'Assets', 'Packages']).toString().split('\0').slice(0, -1);
}
