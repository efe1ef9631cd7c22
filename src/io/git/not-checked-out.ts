import { existsSync, lstatSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { getOrCreate, lazy } from '../../pure/base/collections.js';
import { LIMITS } from '../../pure/base/limits.js';
import { ancestorsOf, isAtOrUnder } from '../../pure/base/paths.js';
import type { OutsideAssets } from '../../pure/snapshot/outside-assets.js';
import { dependenciesOf } from '../../pure/snapshot/packages.js';
import { HEAD_BYTES, ProjectFiles } from '../../pure/snapshot/project-files.js';
import { META, metaGuid } from '../../pure/unity/meta.js';
import { diskSource } from '../disk/disk-source.js';
import { isFolder, namesIn, projectFile, resolveTyped } from '../disk/find-root.js';
import { mayLinkToFolder, whatDiskHides } from '../disk/unreadable-places.js';
import { forEachContent, type FileBlob } from './blobs.js';
import { promisorRemotes } from './partial-clone.js';
import { GitError, isInWorkTree, Repository, runGit } from './repository.js';

/** A folder of the project, and what its git tracks there but has not put on disk. */
interface Gaps {
  /** The blob of each file that a sparse checkout leaves out. */
  readonly sparse: ReadonlyMap<string, string>;
  readonly submodules: readonly string[];
  readonly links: readonly string[];
}

/** A download of a repository as an archive has no .git folder, and an empty folder for each submodule. */
function gapsWithoutGit(folder: string): Gaps {
  const text = diskSource(folder).read('.gitmodules', LIMITS.ruleFileBytes)?.toString() ?? '';
  const paths = Array.from(text.matchAll(/^\s*path\s*=\s*"?(.+?)"?\s*$/gm), ([, path]) => path as string);
  const isEmpty = (path: string): boolean => isFolder(join(folder, path)) && namesIn(join(folder, path)).length === 0;
  return { sparse: new Map(), submodules: paths.filter(isEmpty), links: [] };
}

/** Throws a GitError if there is a repository and git cannot list it. */
function gapsIn(folder: string, isProject: boolean): Gaps {
  if (!isFolder(folder) || !(isInWorkTree(folder) || process.env.GIT_WORK_TREE)) return gapsWithoutGit(folder);
  // In a hook, this variable names the project's index, which is not that of a submodule or another repository.
  const env = isProject ? {} : { GIT_INDEX_FILE: undefined };
  const listing = runGit(folder, ['ls-files', '-z', '-t', '--stage'], { env }).toString();
  const sparse = new Map<string, string>();
  const submodules: string[] = [];
  const links: string[] = [];
  for (const [, tag, mode, id, file] of listing.matchAll(/(?<=^|\0)(S|\w(?= 1[26]0000)) (\d+) (\w+) \d\t([^\0]+)/g)) {
    if (mode === '160000') submodules.push(file as string);
    else if (tag === 'S' && !existsSync(join(folder, file as string))) sparse.set(file as string, id as string);
    else if (mode === '120000') links.push(file as string);
  }
  return { sparse, submodules, links };
}

/** Where links are turned off, as is usual on Windows, git writes a small text file in a link's place. */
function linkAsText(root: string, link: string): string | undefined {
  const isText = existsSync(join(root, link)) && lstatSync(join(root, link)).isFile();
  return isText && mayLinkToFolder(root, link)
    ? `git has checked out the link ${link} as a text file. Run "git config core.symlinks true", and check it out again`
    : undefined;
}

export function isCheckedOut(submodule: string): boolean {
  return existsSync(join(submodule, '.git'));
}

export function absentSubmodule(file: string): string {
  return `the submodule ${file} is not checked out. Run "git submodule update --init"`;
}

/** Undefined if some are unknown, as in a partial clone, where git would have to download the files. */
function guidsOf(folder: string, metas: readonly FileBlob[]): Set<string | undefined> | undefined {
  const repository = Repository.around(folder);
  if (promisorRemotes(repository).length > 0) return undefined;
  const guids = new Set<string | undefined>();
  forEachContent(repository, metas, (_, bytes) => guids.add(metaGuid(bytes)));
  return guids.has(undefined) ? undefined : guids;
}

/** `prefix` leads from the project to the submodule or package that is asked. `trees` are the folders with assets. */
function withheldIn(root: string, prefix: string, trees: readonly string[]): OutsideAssets['whyNotCheckedOut'] {
  const folder = join(root, prefix);
  const holdsAssets = (file: string): boolean => trees.some((tree) => isAtOrUnder(prefix + file, tree));
  const gaps = lazy(() => gapsIn(folder, prefix === ''));
  const hidden = lazy(() => [...gaps().sparse].filter(([file]) => holdsAssets(file)));
  // Git lists no folders, and takes one off the disk with its last file.
  const hiddenFolders = lazy(() => {
    const above = new Set(hidden().flatMap(([file]) => ancestorsOf(file)));
    return new Set([...above].filter((own) => !existsSync(join(folder, own))));
  });
  const hiddenGuids = lazy(() => {
    const metas = hidden().flatMap(([file, id]) => (file.endsWith(META) ? { id, file } : []));
    const guids = metas.length > 0 ? guidsOf(folder, metas) : new Set<string | undefined>();
    // An asset may be left out while its .meta file stays, as that of the topmost hidden folder always does.
    const staying = [...hiddenFolders(), ...hidden().map(([file]) => file)]
      .filter((file) => !file.endsWith(META) && !gaps().sparse.has(file + META))
      .map((file) => file + META);
    for (const head of diskSource(folder).readHeads(staying, HEAD_BYTES)) guids?.add(head && metaGuid(head));
    return guids;
  });
  const inner = new Map<string, OutsideAssets['whyNotCheckedOut']>();
  const leftOut = (file: string): string =>
    `a sparse checkout leaves out files such as ${prefix}${file}. Run "git sparse-checkout disable"`;

  const reasonFor: OutsideAssets['whyNotCheckedOut'] = (guid, lastSeen) => {
    const file = lastSeen?.startsWith(prefix) ? lastSeen.slice(prefix.length) : undefined;
    const { sparse, submodules, links } = gaps();
    if (file !== undefined && (sparse.has(file) || sparse.has(file + META) || hiddenFolders().has(file)))
      return leftOut(file);
    const [example] = hidden()[0] ?? [];
    // It may have moved to a folder that is left out.
    if (example && (lastSeen === undefined || (hiddenGuids()?.has(guid) ?? true))) return leftOut(example);
    const mayHoldIt = (place: string): boolean =>
      lastSeen === undefined ? holdsAssets(place) : isAtOrUnder(file ?? '', place);
    for (const link of links.filter(mayHoldIt)) {
      const reason = linkAsText(root, prefix + link);
      if (reason) return reason;
    }
    for (const submodule of submodules.filter(mayHoldIt)) {
      const reason = isCheckedOut(join(folder, submodule))
        ? getOrCreate(inner, submodule, () => withheldIn(root, `${prefix}${submodule}/`, trees))(guid, lastSeen)
        : absentSubmodule(prefix + submodule);
      if (reason) return reason;
    }
    return undefined;
  };

  // Git is not asked again for each entry once it has failed.
  let failure: string | undefined;
  return (guid, lastSeen) => {
    try {
      return failure ?? reasonFor(guid, lastSeen);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      failure = `it is not known what is checked out, since ${error.message.replace(/\.$/, '')}`;
      return failure;
    }
  };
}

function localPackages(root: string): string[] {
  return [...dependenciesOf(new ProjectFiles(diskSource(root))).values()]
    .filter((version) => version.startsWith('file:'))
    .flatMap(
      (version) => projectFile(root, resolveTyped(resolve(root, 'Packages'), version.slice('file:'.length))) || [],
    );
}

/** See OutsideAssets.withheld. */
export function findWhyNotCheckedOut(root: string): OutsideAssets['whyNotCheckedOut'] {
  const places = lazy(() => {
    const packages = localPackages(root);
    // Each is asked on its own, since it may lie beside the project, or in another repository.
    const prefixes = ['', ...packages.map((folder) => `${folder}/`)];
    const byGit = prefixes.map((prefix) => withheldIn(root, prefix, ['Assets', 'Packages', ...packages]));
    return [...byGit, whatDiskHides(root, packages)];
  });
  return (guid, lastSeen) =>
    places().reduce<string | undefined>(
      (reason, whyNotCheckedOut) => reason ?? whyNotCheckedOut(guid, lastSeen),
      undefined,
    );
}
