import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { getOrCreate, lazy } from '../../pure/base/collections.js';
import { isAtOrUnder } from '../../pure/base/paths.js';
import type { OutsideAssets } from '../../pure/snapshot/outside-assets.js';
import { META, metaGuid } from '../../pure/unity/meta.js';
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

/** See OutsideAssets.withheld. `prefix` leads from the project to the submodule that is asked. */
export function whatGitWithholds(root: string, prefix = ''): OutsideAssets['withheld'] {
  const folder = join(root, prefix);
  const holdsAssets = (file: string): boolean => /^(?:Assets|Packages)(?:\/|$)/.test(prefix + file);
  const gaps = lazy(() => gapsIn(folder));
  const hidden = lazy(() => [...gaps().sparse].filter(([file]) => holdsAssets(file)));
  const hiddenGuids = lazy(() => {
    const metas = hidden().flatMap(([file, id]) => (file.endsWith(META) ? id : []));
    return metas.length > 0 ? guidsOf(folder, metas) : new Set();
  });
  const inner = new Map<string, OutsideAssets['withheld']>();
  const leftOut = (file: string): string =>
    `a sparse checkout leaves out files such as ${prefix}${file}. Run "git sparse-checkout disable"`;

  return (guid, lastSeen) => {
    const file = lastSeen?.startsWith(prefix) ? lastSeen.slice(prefix.length) : undefined;
    const { sparse, submodules } = gaps();
    if (file !== undefined && (sparse.has(file) || sparse.has(file + META))) return leftOut(file);
    const [example] = hidden()[0] ?? [];
    // It may have moved to a folder that is left out.
    if (example && (lastSeen === undefined || (hiddenGuids()?.has(guid) ?? true))) return leftOut(example);
    for (const submodule of submodules) {
      if (lastSeen === undefined ? !holdsAssets(submodule) : !isAtOrUnder(file ?? '', submodule)) continue;
      const reason = isCheckedOut(join(folder, submodule))
        ? getOrCreate(inner, submodule, () => whatGitWithholds(root, `${prefix}${submodule}/`))(guid, lastSeen)
        : absentSubmodule(prefix + submodule);
      if (reason) return reason;
    }
    return undefined;
  };
}
