import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { getOrCreate, lazy } from '../../pure/base/collections.js';
import { LIMITS } from '../../pure/base/limits.js';
import { ancestorsOf, parentOf } from '../../pure/base/paths.js';
import { gitAddCommand } from '../../pure/base/shell-argument.js';
import type { UntrackedFile } from '../../pure/checks/check.js';
import { HEAD_BYTES } from '../../pure/snapshot/project-files.js';
import { isGuid, META, metaGuid, withoutMeta } from '../../pure/unity/meta.js';
import { diskSource } from '../disk/disk-source.js';
import { isOutside, projectFile } from '../disk/find-root.js';
import type { Repository } from './repository.js';

/** With more files than this, the command names their folders. */
const MAX_NAMED_FILES = 16;

/**
 * The folder in which the user typed the command. Git runs a hook at the top of the work tree, and gives the user's
 * folder in GIT_PREFIX.
 */
function usersFolder({ top }: Repository): string {
  const folder = resolve(process.env.GIT_PREFIX ?? '');
  return isOutside(projectFile(top, folder)) ? top : folder;
}

/** The command that stages these files, for the folder that the user is in. */
export function addCommand(repository: Repository, files: readonly string[]): string {
  const isTooMany = new Set(files).size > MAX_NAMED_FILES;
  const named = new Set(isTooMany ? files.map((file) => parentOf(file) || file) : files);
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
 * Returns a function that looks for an untracked asset by GUID or by file. "git commit -a" leaves such assets out. The
 * result has the file, and the command that adds it with everything that it needs.
 */
export function untrackedFinder(repository: Repository): (guidOrFile: string) => UntrackedFile | undefined {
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
    if (!file.endsWith('.asset')) return [];
    const text = source.read(file, LIMITS.unityFileBytes)?.toString('latin1') ?? '';
    const isGroup = /m_[Ss]erializeEntries/.test(text);
    if (!isGroup) return [];
    const guids = text.match(/\b[0-9a-f]{32}\b/g) ?? [];
    return guids.flatMap((guid) => byGuid().get(guid) ?? []);
  };

  const find = (guidOrFile: string): UntrackedFile | undefined => {
    const file = isGuid(guidOrFile) ? byGuid().get(guidOrFile) : guidOrFile;
    if (file === undefined || !existsSync(join(root, file))) return undefined;
    if (!untracked().has(file) && !untracked().has(file + META)) return undefined;
    const files = [file, ...neededBy(file)]
      .flatMap((needed) => [needed, needed + META, ...ancestorsOf(needed).map((folder) => folder + META)])
      .filter((needed) => untracked().has(needed));
    return { file, add: addCommand(repository, files) };
  };
  const known = new Map<string, UntrackedFile | undefined>();
  return (guidOrFile) => getOrCreate(known, guidOrFile, () => find(guidOrFile));
}
