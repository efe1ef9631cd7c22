import { relative, resolve } from 'node:path';
import { lazy } from '../../pure/base/collections.js';
import type { OutsideAssets } from '../../pure/snapshot/outside-assets.js';
import { ADDRESSABLES, dependenciesOf } from '../../pure/snapshot/packages.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import { listFolder, walkFolders } from './list-folders.js';

const PACKAGE_CACHE = 'Library/PackageCache';

/** Looks in Unity's package cache, and in the folders of packages that the manifest names by "file:". */
export function findOutsideAssets(root: string, { files, assets }: Snapshot): OutsideAssets {
  const cached = listFolder(root, PACKAGE_CACHE)?.folders ?? [];
  const folders = cached.map((name) => `${PACKAGE_CACHE}/${name}`);
  const unsearched: string[] = [];
  const dependencies = dependenciesOf(files);
  // Addressables is there whether or not a manifest says so. Without a cache, neither it nor what it needs is on disk.
  if (cached.length === 0) dependencies.set(ADDRESSABLES, dependencies.get(ADDRESSABLES) ?? '');
  else dependencies.delete(ADDRESSABLES);
  for (const [name, version] of dependencies) {
    // Engine modules and feature sets hold no assets.
    if (/^com\.unity\.(?:modules|feature)\./.test(name) || assets.roots.some(({ path }) => path === `Packages/${name}`))
      continue;
    if (cached.some((folder) => folder === name || folder.startsWith(`${name}@`))) continue;
    const local = version.startsWith('file:')
      ? relative(root, resolve(root, 'Packages', version.slice('file:'.length))) || '.'
      : undefined;
    if (local !== undefined && listFolder(root, local)) folders.push(local.replaceAll('\\', '/'));
    else unsearched.push(name);
  }
  const guids = lazy(
    () => new Set([...walkFolders(root, folders).folders.values()].flatMap((items) => items().map(({ guid }) => guid))),
  );
  return { has: (guid) => guids().has(guid), unsearched: unsearched.sort() };
}
