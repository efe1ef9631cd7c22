// The packages that are not embedded: those in Unity's cache, and those that the manifest names by "file:".
import { resolve } from 'node:path';
import { ordinal } from '../../pure/base/text.js';
import type { AssetChanges, Root } from '../../pure/snapshot/asset.js';
import { ADDRESSABLES, dependenciesOf, packageOf } from '../../pure/snapshot/packages.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { projectFile, resolveUserPath } from './find-root.js';
import { listFolder, walkFolders } from './list-folders.js';

export const PACKAGE_CACHE = 'Library/PackageCache';

export interface PackageFolders {
  /** Each package's folder, relative to the project, by its name. */
  readonly found: ReadonlyMap<string, string>;
  /** The dependencies that are not on disk. */
  readonly missing: readonly string[];
}

/** The folder or tarball that a "file:" version names, relative to the project. It is '' for the project itself. */
export function localPackagePath(root: string, version: string): string {
  return projectFile(root, resolveUserPath(resolve(root, 'Packages'), version.slice('file:'.length)));
}

export function findPackages(root: string, { files, assets }: Snapshot): PackageFolders {
  const cached = (listFolder(root, PACKAGE_CACHE)?.folders ?? []).toSorted();
  const found = new Map(cached.map((folder) => [folder.split('@')[0] as string, `${PACKAGE_CACHE}/${folder}`]));
  const missing: string[] = [];
  const dependencies = dependenciesOf(files);
  // The project uses Addressables even if no manifest lists it. Without a package cache, neither Addressables nor its
  // dependencies are on disk, so it counts as missing.
  if (cached.length === 0) dependencies.set(ADDRESSABLES, dependencies.get(ADDRESSABLES) ?? '');
  else dependencies.delete(ADDRESSABLES);
  const embedded = new Set(assets.roots.flatMap(({ path, reached }) => (reached ? [] : (packageOf(path) ?? []))));
  for (const [name, version] of dependencies) {
    // Engine modules and feature sets hold no assets.
    if (/^com\.unity\.(?:modules|feature)\./.test(name) || embedded.has(name)) continue;
    if (version.startsWith('file:')) {
      const local = localPackagePath(root, version) || '.';
      const contents = listFolder(root, local);
      // An empty folder does not count, because that is how a submodule looks when it is not checked out.
      if (contents && contents.files.length + contents.folders.length > 0) {
        found.set(name, local);
        continue;
      }
      // Unity unpacks only tarballs into the cache. For a folder, a copy in the cache is from an earlier manifest.
      if (!/\.(?:tgz|tar\.gz)$/i.test(local)) {
        found.delete(name);
        missing.push(name);
        continue;
      }
    }
    if (cached.includes(`${name}@${version}`)) found.set(name, `${PACKAGE_CACHE}/${name}@${version}`);
    else if (!found.has(name)) missing.push(name);
  }
  for (const name of embedded) found.delete(name);
  return { found, missing: missing.sort() };
}

export function guidsIn(root: string, folders: Iterable<string>): Set<string | undefined> {
  const walk = walkFolders(root, [...folders]);
  return new Set([...walk.folders.values()].flatMap((items) => items().map(({ guid }) => guid)));
}

export function scriptsIn(root: string, folders: Iterable<string>): { file: string; guid: string | undefined }[] {
  return [...walkFolders(root, [...folders]).folders]
    .flatMap(([folder, items]) =>
      items().flatMap(({ name, kind, guid }) =>
        kind === 'file' && name.endsWith('.cs') ? { file: `${folder}/${name}`, guid } : [],
      ),
    )
    .sort((a, b) => ordinal(a.file, b.file));
}

/**
 * Adds the named packages to the snapshot's index, if they are on disk. Other packages that are not embedded are
 * removed from it.
 */
export function reachPackages(
  root: string,
  snapshot: Snapshot,
  names: ReadonlySet<string>,
  changes?: AssetChanges,
): void {
  const { assets } = snapshot;
  if (names.size === 0 && !assets.roots.some(({ reached }) => reached)) return;
  const wanted = [...findPackages(root, snapshot).found]
    .filter(([name]) => names.has(name))
    .map(([name, file]): Root => ({ path: `Packages/${name}`, file, reached: true }));
  const newFolders = wanted
    .map(({ file }) => file)
    .filter((file) => !assets.roots.some((indexed) => indexed.file === file));
  const { folders } = walkFolders(root, newFolders);
  assets.setRoots(
    [...assets.roots.filter(({ reached }) => !reached), ...wanted],
    (file) => folders.get(file)?.(),
    changes,
  );
}
