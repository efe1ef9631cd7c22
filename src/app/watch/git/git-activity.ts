import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isFolder } from '../../../io/disk/find-root.js';

/** The files that exist in the git folder during an operation, each with the name of that operation. */
const OPERATION_FILES = {
  'rebase-merge': 'a rebase',
  'rebase-apply': 'a rebase',
  MERGE_HEAD: 'a merge',
  CHERRY_PICK_HEAD: 'a cherry-pick',
  REVERT_HEAD: 'a revert',
  'index.lock': 'a checkout or commit (if none is running, delete index.lock in the git folder)',
};

/** In a linked work tree or a submodule, .git is a file that names the folder. */
export function gitFolderOf(root: string): string | undefined {
  for (let folder = root; ; folder = dirname(folder)) {
    const path = join(folder, '.git');
    if (isFolder(path)) return path;
    const target = existsSync(path) ? /^gitdir: (.*)/m.exec(readFileSync(path, 'utf8'))?.[1] : undefined;
    if (target) return resolve(folder, target.trim());
    if (dirname(folder) === folder) return undefined;
  }
}

/** What git is in the middle of, if anything. It runs no git command, since it is asked often. */
export function gitActivity(root: string): string | undefined {
  const folder = gitFolderOf(root);
  return folder && Object.entries(OPERATION_FILES).find(([name]) => existsSync(join(folder, name)))?.[1];
}
