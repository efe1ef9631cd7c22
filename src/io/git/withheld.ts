import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { getOrCreate, lazy } from '../../pure/base/collections.js';
import { ancestorsOf, isAtOrUnder } from '../../pure/base/paths.js';
import type { OutsideAssets } from '../../pure/snapshot/outside-assets.js';
import { dependenciesOf } from '../../pure/snapshot/packages.js';
import { HEAD_BYTES, ProjectFiles } from '../../pure/snapshot/project-files.js';
import { META, metaGuid } from '../../pure/unity/meta.js';
import { diskSource } from '../disk/disk-source.js';
import { projectFile, resolveTyped } from '../disk/find-root.js';
import { forEachBlob } from './blobs.js';
import { Repository, spawnGit } from './repository.js';

/** A folder of the project, and what its git tracks there but has not put on disk. */
interface Gaps {
  /** The blob of each file that a sparse checkout leaves out. */
  readonly sparse: ReadonlyMap<string, string>;
  readonly submodules: readonly string[];
}

function gapsIn(folder: string): Gaps {
  const [sparse, submodules] = [new Map<string, string>(), [] as string[]];
  let listing = '';
  try {
    listing = spawnGit(folder, ['ls-files', '-z', '-t', '--stage']).stdout.toString();
  } catch {
    // Without git there is no sparse checkout and no submodule.
  }
  for (const [, tag, mode, id, file] of listing.matchAll(/(?<=^|\0)(S|\w(?= 160000)) (\d+) (\w+) \d\t([^\0]+)/g)) {
    if (mode === '160000') submodules.push(file as string);
    else if (tag === 'S' && !existsSync(join(folder, file as string))) sparse.set(file as string, id as string);
  }
  return { sparse, submodules };
}

export function isCheckedOut(submodule: string): boolean {
  return existsSync(join(submodule, '.git'));
}

export function absentSubmodule(file: string): string {
  return `the submodule ${file} is not checked out. Run "git submodule update --init"`;
}

/** Undefined in a partial clone, where git would have to download each file. */
function guidsOf(folder: string, metas: readonly string[]): Set<string | undefined> | undefined {
  const repository = Repository.around(folder);
  if (repository.ask('config', '--get-regexp', '^remote\\..*\\.promisor$', 'true')) return undefined;
  const guids = new Set<string | undefined>();
  forEachBlob(repository, metas, (_, bytes) => guids.add(metaGuid(bytes)));
  return guids;
}

/** `prefix` leads from the project to the submodule or package that is asked. `trees` are the folders with assets. */
function withheldIn(root: string, prefix: string, trees: readonly string[]): OutsideAssets['withheld'] {
  const folder = join(root, prefix);
  const holdsAssets = (file: string): boolean => trees.some((tree) => isAtOrUnder(prefix + file, tree));
  const gaps = lazy(() => gapsIn(folder));
  const hidden = lazy(() => [...gaps().sparse].filter(([file]) => holdsAssets(file)));
  // Git lists no folders, and takes one off the disk with its last file.
  const hiddenFolders = lazy(() => {
    const above = new Set(hidden().flatMap(([file]) => ancestorsOf(file)));
    return new Set([...above].filter((own) => !existsSync(join(folder, own))));
  });
  const hiddenGuids = lazy(() => {
    const metas = hidden().flatMap(([file, id]) => (file.endsWith(META) ? id : []));
    const guids = metas.length > 0 ? guidsOf(folder, metas) : new Set<string | undefined>();
    // An asset may be left out while its .meta file stays, as that of the topmost hidden folder always does.
    const staying = [...hiddenFolders(), ...hidden().map(([file]) => file)]
      .filter((file) => !file.endsWith(META) && !gaps().sparse.has(file + META))
      .map((file) => file + META);
    for (const head of diskSource(folder).readHeads(staying, HEAD_BYTES)) guids?.add(head && metaGuid(head));
    return guids;
  });
  const inner = new Map<string, OutsideAssets['withheld']>();
  const leftOut = (file: string): string =>
    `a sparse checkout leaves out files such as ${prefix}${file}. Run "git sparse-checkout disable"`;

  return (guid, lastSeen) => {
    const file = lastSeen?.startsWith(prefix) ? lastSeen.slice(prefix.length) : undefined;
    const { sparse, submodules } = gaps();
    if (file !== undefined && (sparse.has(file) || sparse.has(file + META) || hiddenFolders().has(file)))
      return leftOut(file);
    const [example] = hidden()[0] ?? [];
    // It may have moved to a folder that is left out.
    if (example && (lastSeen === undefined || (hiddenGuids()?.has(guid) ?? true))) return leftOut(example);
    for (const submodule of submodules) {
      if (lastSeen === undefined ? !holdsAssets(submodule) : !isAtOrUnder(file ?? '', submodule)) continue;
      const reason = isCheckedOut(join(folder, submodule))
        ? getOrCreate(inner, submodule, () => withheldIn(root, `${prefix}${submodule}/`, trees))(guid, lastSeen)
        : absentSubmodule(prefix + submodule);
      if (reason) return reason;
    }
    return undefined;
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
export function whatGitWithholds(root: string): OutsideAssets['withheld'] {
  const places = lazy(() => {
    const packages = localPackages(root);
    // Each is asked on its own, since it may lie beside the project, or in another repository.
    const prefixes = ['', ...packages.map((folder) => `${folder}/`)];
    return prefixes.map((prefix) => withheldIn(root, prefix, ['Assets', 'Packages', ...packages]));
  });
  return (guid, lastSeen) =>
    places().reduce<string | undefined>((reason, withheld) => reason ?? withheld(guid, lastSeen), undefined);
}
