import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { asListed, isOutside, projectFile, realPath, resolveTyped } from '../../io/disk/find-root.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { fileNameOf, isAtOrUnder, parentOf } from '../../pure/base/paths.js';
import { didYouMean } from '../../pure/base/suggest.js';
import type { Asset, AssetIndex } from '../../pure/snapshot/asset-index.js';
import { withoutMeta } from '../../pure/unity/meta.js';

/** The path that Unity gives what the user typed: from the working folder if that fits, else from the project's root. */
export function unityPathOf(root: string, assets: AssetIndex, typed: string): { path: string; file: string } {
  const spelled = withoutMeta(typed);
  const candidates = [process.cwd(), root]
    .map((from) => resolveTyped(from, spelled))
    .flatMap((absolute) => [projectFile(root, absolute), projectFile(realPath(root), realPath(absolute))])
    .filter((file) => !isOutside(file) || assets.roots.some((own) => isAtOrUnder(file, own.file)))
    .map((file) => (assets.at(assets.pathOf(file)) ? file : asListed(root, file)))
    .map((file) => ({ file, path: assets.pathOf(file) }));
  const best =
    candidates.find(
      ({ path }) => path === '' || assets.at(path) || assets.roots.some((own) => isAtOrUnder(own.path, path)),
    ) ??
    candidates.find(({ file }) => existsSync(resolve(root, file))) ??
    // Nobody means Assets/UI/Assets/UI/new.png.
    (/^(?:Assets|Packages)[/\\]/i.test(spelled) ? candidates.at(-1) : candidates[0]);
  if (!best)
    throw new AddrulesError(
      `${typed} lies outside the project at ${root}. Give a path inside its Assets or Packages folder.`,
    );
  return best;
}

/** The Unity paths of the arguments, or undefined for the whole project. */
export function resolvePaths(root: string, assets: AssetIndex, typed: readonly string[] = []): string[] | undefined {
  const paths = typed.map((argument) => {
    const { path, file } = unityPathOf(root, assets, argument);
    if (assets.at(path) || assets.roots.some((own) => own.path === path) || existsSync(resolve(root, file)))
      return path;
    const siblings = assets.childrenOf(parentOf(path)).map((asset) => fileNameOf(asset.path));
    throw new AddrulesError(
      `${argument} does not exist in the project.${didYouMean(fileNameOf(path), siblings) || ' Check the path.'}`,
    );
  });
  return paths.length === 0 || paths.includes('') ? undefined : paths;
}

/** The assets at and beneath the paths, each once, in an order that does not depend on theirs. */
export function assetsWithin(assets: AssetIndex, paths: readonly string[]): Asset[] {
  const tops = paths.flatMap((path) =>
    path === 'Packages' ? assets.roots.map((root) => root.path).filter((own) => own !== 'Assets') : path,
  );
  return [...new Set(tops.sort().flatMap((path) => [assets.at(path) ?? [], assets.beneath(path)].flat()))];
}
