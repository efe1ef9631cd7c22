import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { withDiskLetterCase, isOutside, projectFile, realPath, resolveUserPath } from '../../io/disk/find-root.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { fileNameOf, isAtOrUnder, parentOf } from '../../pure/base/paths.js';
import { didYouMean } from '../../pure/base/suggest.js';
import type { AssetIndex } from '../../pure/snapshot/asset-index.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import { withoutMeta } from '../../pure/unity/meta.js';

/**
 * Turns a path that the user typed into Unity's path and the project's file. The path is read from the working folder
 * if something exists there, and otherwise from the project's root.
 */
export function unityPathOf(root: string, assets: AssetIndex, typed: string): { path: string; file: string } {
  const typedAsset = withoutMeta(typed);
  const candidates = [process.cwd(), root]
    .map((from) => resolveUserPath(from, typedAsset))
    .flatMap((absolute) => [projectFile(root, absolute), projectFile(realPath(root), realPath(absolute))])
    // A local package may lie outside the project's folder.
    .filter((file) => !isOutside(file) || assets.roots.some((assetRoot) => isAtOrUnder(file, assetRoot.file)))
    .map((file) => (assets.at(assets.pathOf(file)) ? file : withDiskLetterCase(root, file)))
    .map((file) => ({ file, path: assets.pathOf(file) }));

  const knownToUnity = candidates.find(
    ({ path }) => path === '' || assets.at(path) || assets.roots.some((assetRoot) => isAtOrUnder(assetRoot.path, path)),
  );
  if (knownToUnity) return knownToUnity;
  const onDisk = candidates.find(({ file }) => existsSync(resolve(root, file)));
  if (onDisk) return onDisk;
  // Someone who types Assets/UI/new.png while in Assets/UI does not mean Assets/UI/Assets/UI/new.png.
  const startsAtRoot = /^(?:Assets|Packages)[/\\]/i.test(typedAsset);
  const notYetCreated = startsAtRoot ? candidates.at(-1) : candidates[0];
  if (notYetCreated) return notYetCreated;
  throw new AddrulesError(
    `${typed} is outside the project at ${root}. Give a path inside its Assets or Packages folder.`,
  );
}

/** The Unity paths of the arguments, or undefined for the whole project. Throws if a path does not exist. */
export function resolvePaths(root: string, assets: AssetIndex, typed: readonly string[]): string[] | undefined {
  const paths = typed.map((argument) => {
    const { path, file } = unityPathOf(root, assets, argument);
    const isAssetRoot = assets.roots.some((assetRoot) => assetRoot.path === path);
    if (assets.at(path) || isAssetRoot || existsSync(resolve(root, file))) return path;
    const siblings = assets.childrenOf(parentOf(path)).map((asset) => fileNameOf(asset.path));
    throw new AddrulesError(
      `${argument} does not exist in the project.${didYouMean(fileNameOf(path), siblings) || ' Check the path.'}`,
    );
  });
  return paths.length === 0 || paths.includes('') ? undefined : paths;
}

export function assetsAtAndBeneath(assets: AssetIndex, path: string): Asset[] {
  return [assets.at(path) ?? [], assets.beneath(path)].flat();
}

/** The assets at and beneath the paths, each once. The order of the paths does not affect the result. */
export function assetsWithin(assets: AssetIndex, paths: readonly string[]): Asset[] {
  const packagePaths = assets.roots.map(({ path }) => path).filter((path) => path !== 'Assets');
  const startPaths = paths.flatMap((path) => (path === 'Packages' ? packagePaths : path)).sort();
  return [...new Set(startPaths.flatMap((path) => assetsAtAndBeneath(assets, path)))];
}
