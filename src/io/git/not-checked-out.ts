// An asset that is not on disk may still exist: in a sparse checkout, in a submodule or behind a link. This finds out
// whether that is possible, so that the asset's entry is not removed by mistake.
import { existsSync, lstatSync } from 'node:fs';
import { join } from 'node:path';
import { getOrCreate, lazy } from '../../pure/base/collections.js';
import { LIMITS } from '../../pure/base/limits.js';
import { ancestorsOf, isAtOrUnder } from '../../pure/base/paths.js';
import type { OutsideAssets } from '../../pure/snapshot/outside-assets.js';
import { dependenciesOf } from '../../pure/snapshot/packages.js';
import { HEAD_BYTES, ProjectFiles } from '../../pure/snapshot/project-files.js';
import { META, metaGuid } from '../../pure/unity/meta.js';
import { diskSource } from '../disk/disk-source.js';
import { isFolder, namesIn } from '../disk/find-root.js';
import { localPackagePath } from '../disk/packages.js';
import { mayLinkToFolder, whyUnreadableOnDisk } from '../disk/unreadable-places.js';
import { forEachContent, type FileBlob } from './blobs.js';
import { promisorRemotes } from './partial-clone.js';
import { GitError, isInWorkTree, Repository, runGit } from './repository.js';

/** The places in a folder that git tracks, but whose files may not be on disk. */
interface PossibleGaps {
  /** The blob of each file that a sparse checkout leaves out. */
  readonly sparse: ReadonlyMap<string, string>;
  readonly submodules: readonly string[];
  readonly links: readonly string[];
}

/** A repository that was downloaded as an archive has no .git folder, and has an empty folder for each submodule. */
function gapsWithoutGit(folder: string): PossibleGaps {
  const text = diskSource(folder).read('.gitmodules', LIMITS.ruleFileBytes)?.toString() ?? '';
  const paths = Array.from(text.matchAll(/^\s*path\s*=\s*"?(.+?)"?\s*$/gm), ([, path]) => path as string);
  const isEmpty = (path: string): boolean => isFolder(join(folder, path)) && namesIn(join(folder, path)).length === 0;
  return { sparse: new Map(), submodules: paths.filter(isEmpty), links: [] };
}

/** Throws a GitError if there is a repository and git cannot list it. */
function gapsIn(folder: string, isProject: boolean): PossibleGaps {
  if (!isFolder(folder) || !(isInWorkTree(folder) || process.env.GIT_WORK_TREE)) return gapsWithoutGit(folder);
  // In a hook, this variable names the project's index, which is not that of a submodule or another repository.
  const env = isProject ? {} : { GIT_INDEX_FILE: undefined };
  const listing = runGit(folder, ['ls-files', '-z', '-t', '--stage'], { env }).toString();
  const sparse = new Map<string, string>();
  const submodules: string[] = [];
  const links: string[] = [];
  // Matches only the records of files outside a sparse checkout (tag S), links (mode 120000) and submodules (160000).
  const records = listing.matchAll(/(?<=^|\0)(S|\w(?= 1[26]0000)) (\d+) (\w+) \d\t([^\0]+)/g);
  for (const [, tag, mode, id, file] of records) {
    if (mode === '160000') submodules.push(file as string);
    else if (tag === 'S' && !existsSync(join(folder, file as string))) sparse.set(file as string, id as string);
    else if (mode === '120000') links.push(file as string);
  }
  return { sparse, submodules, links };
}

/** Where links are turned off, as is usual on Windows, git writes a small text file in a link's place. */
function linkAsTextReason(root: string, link: string): string | undefined {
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

/**
 * The GUIDs in these .meta files. Returns undefined if any is unknown, as in a partial clone, where git would have to
 * download them.
 */
function guidsOf(folder: string, metas: readonly FileBlob[]): Set<string | undefined> | undefined {
  const repository = Repository.around(folder);
  if (promisorRemotes(repository).length > 0) return undefined;
  const guids = new Set<string | undefined>();
  forEachContent(repository, metas, (_, bytes) => guids.add(metaGuid(bytes)));
  return guids.has(undefined) ? undefined : guids;
}

/**
 * Answers for one work tree. `prefix` is the path from the project to that submodule or package, and is '' for the
 * project itself. `trees` are the folders that hold assets.
 */
function whyNotCheckedOutIn(root: string, prefix: string, trees: readonly string[]): OutsideAssets['whyNotCheckedOut'] {
  const folder = join(root, prefix);
  const holdsAssets = (file: string): boolean => trees.some((tree) => isAtOrUnder(prefix + file, tree));
  const gaps = lazy(() => gapsIn(folder, prefix === ''));
  const sparseFiles = lazy(() => [...gaps().sparse].filter(([file]) => holdsAssets(file)));
  // Git does not list folders. It removes a folder from the disk when all of its files are left out.
  const sparseFolders = lazy(() => {
    const above = new Set(sparseFiles().flatMap(([file]) => ancestorsOf(file)));
    return new Set([...above].filter((path) => !existsSync(join(folder, path))));
  });
  const sparseGuids = lazy(() => {
    const metas = sparseFiles().flatMap(([file, id]) => (file.endsWith(META) ? { id, file } : []));
    const guids = metas.length > 0 ? guidsOf(folder, metas) : new Set<string | undefined>();
    // An asset may be left out while its .meta file is on disk. That is always so for the topmost folder that is left out.
    const metasOnDisk = [...sparseFolders(), ...sparseFiles().map(([file]) => file)]
      .filter((file) => !file.endsWith(META) && !gaps().sparse.has(file + META))
      .map((file) => file + META);
    for (const head of diskSource(folder).readHeads(metasOnDisk, HEAD_BYTES)) guids?.add(head && metaGuid(head));
    return guids;
  });
  const bySubmodule = new Map<string, OutsideAssets['whyNotCheckedOut']>();
  const sparseReason = (file: string): string =>
    `a sparse checkout leaves out files such as ${prefix}${file}. Run "git sparse-checkout disable"`;

  const reasonFor: OutsideAssets['whyNotCheckedOut'] = (guid, lastSeen) => {
    const file = lastSeen?.startsWith(prefix) ? lastSeen.slice(prefix.length) : undefined;
    const { sparse, submodules, links } = gaps();
    if (file !== undefined && (sparse.has(file) || sparse.has(file + META) || sparseFolders().has(file)))
      return sparseReason(file);
    const [example] = sparseFiles()[0] ?? [];
    // The asset may have moved to a folder that is left out.
    if (example && (lastSeen === undefined || (sparseGuids()?.has(guid) ?? true))) return sparseReason(example);
    const mayHoldIt = (place: string): boolean =>
      lastSeen === undefined ? holdsAssets(place) : isAtOrUnder(file ?? '', place);
    for (const link of links.filter(mayHoldIt)) {
      const reason = linkAsTextReason(root, prefix + link);
      if (reason) return reason;
    }
    for (const submodule of submodules.filter(mayHoldIt)) {
      const reason = isCheckedOut(join(folder, submodule))
        ? getOrCreate(bySubmodule, submodule, () => whyNotCheckedOutIn(root, `${prefix}${submodule}/`, trees))(
            guid,
            lastSeen,
          )
        : absentSubmodule(prefix + submodule);
      if (reason) return reason;
    }
    return undefined;
  };

  // After git has failed once, it is not started again for each further entry.
  let failure: string | undefined;
  return (guid, lastSeen) => {
    try {
      return failure ?? reasonFor(guid, lastSeen);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      failure = `git could not say which files are checked out: ${error.message.replace(/\.$/, '')}`;
      return failure;
    }
  };
}

function localPackages(root: string): string[] {
  return [...dependenciesOf(new ProjectFiles(diskSource(root))).values()]
    .filter((version) => version.startsWith('file:'))
    .map((version) => localPackagePath(root, version))
    .filter((folder) => folder !== '');
}

/** See OutsideAssets.whyNotCheckedOut. */
export function findWhyNotCheckedOut(root: string): OutsideAssets['whyNotCheckedOut'] {
  const finders = lazy(() => {
    const packages = localPackages(root);
    // Each local package is looked at separately, because it may be outside the project or in another repository.
    const prefixes = ['', ...packages.map((folder) => `${folder}/`)];
    const byGit = prefixes.map((prefix) => whyNotCheckedOutIn(root, prefix, ['Assets', 'Packages', ...packages]));
    return [...byGit, whyUnreadableOnDisk(root, packages)];
  });
  return (guid, lastSeen) => {
    for (const whyNotCheckedOut of finders()) {
      const reason = whyNotCheckedOut(guid, lastSeen);
      if (reason !== undefined) return reason;
    }
    return undefined;
  };
}
