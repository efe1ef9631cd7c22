import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { getOrCreate, lazy } from '../../pure/base/collections.js';
import { LIMITS } from '../../pure/base/limits.js';
import { ancestorsOf, parentOf } from '../../pure/base/paths.js';
import { gitAddCommand } from '../../pure/base/shell-argument.js';
import type { Untracked } from '../../pure/checks/check.js';
import { HEAD_BYTES } from '../../pure/snapshot/project-files.js';
import { isGuid } from '../../pure/unity/entry-list.js';
import { META, metaGuid, withoutMeta } from '../../pure/unity/meta.js';
import { diskSource } from '../disk/disk-source.js';
import { isOutside, projectFile } from '../disk/find-root.js';
import type { Repository } from './repository.js';

/** With more files than this, the command names their folders. */
const MOST_NAMED = 16;

/** Where the user typed the command. Git runs a hook at the top of the work tree, and says where it came from. */
function usersFolder({ top }: Repository): string {
  const folder = resolve(process.env.GIT_PREFIX ?? '');
  return isOutside(projectFile(top, folder)) ? top : folder;
}

/** The command that stages these files, for the folder that the user is in. */
export function addCommand(repository: Repository, files: readonly string[]): string {
  const named = new Set(new Set(files).size > MOST_NAMED ? files.map((file) => parentOf(file) || file) : files);
  const from = usersFolder(repository);
  return gitAddCommand([...named].map((file) => projectFile(from, join(repository.root, file)) || '.'));
}

function listFiles(repository: Repository, ...kinds: string[]): Set<string> {
  const listing = repository.run(['ls-files', '-z', '--exclude-standard', ...kinds]).toString();
  return new Set(listing.split('\0').filter((file) => file !== ''));
}

/** The files that are new, changed or deleted in the working folder, compared with git's index. */
export function unstagedFiles(repository: Repository): Set<string> {
  return listFiles(repository, '--others', '--modified');
}

/**
 * Gives, for a GUID or a file, what is on disk and not in git's index, as "git commit -a" leaves it: the file, and the
 * command that adds it with all that it needs.
 */
export function untrackedFinder(repository: Repository): (sought: string) => Untracked | undefined {
  const { root } = repository;
  const source = diskSource(root);
  const untracked = lazy(() => listFiles(repository, '--others'));
  const byGuid = lazy(() => {
    // An untracked asset counts even if its .meta file is staged.
    const metas = [...new Set([...untracked()].map((file) => withoutMeta(file) + META))];
    const heads = source.readHeads(metas, HEAD_BYTES);
    return new Map(metas.map((meta, i) => [heads[i] && metaGuid(heads[i]), meta.slice(0, -META.length)]));
  });
  /** A group needs its schemas and its entries' assets. */
  const neededBy = (file: string): string[] => {
    const text = (file.endsWith('.asset') && source.read(file, LIMITS.unityFileBytes)?.toString('latin1')) || '';
    const guids = /m_[Ss]erializeEntries/.test(text) ? (text.match(/\b[0-9a-f]{32}\b/g) ?? []) : [];
    return guids.flatMap((guid) => byGuid().get(guid) ?? []);
  };

  const find = (sought: string): Untracked | undefined => {
    const file = isGuid(sought) ? byGuid().get(sought) : sought;
    if (file === undefined || !existsSync(join(root, file))) return undefined;
    if (!untracked().has(file) && !untracked().has(file + META)) return undefined;
    const files = [file, ...neededBy(file)]
      .flatMap((own) => [own, ...[own, ...ancestorsOf(own)].map((path) => path + META)])
      .filter((own) => untracked().has(own));
    return { file, add: addCommand(repository, files) };
  };
  const known = new Map<string, Untracked | undefined>();
  return (sought) => getOrCreate(known, sought, () => find(sought));
}
