// Matches the bundles of a Unity build to ours by their addressable assets. A name may be only a hash.
import type { Build } from '../analyze/build.js';
import type { Bundle } from '../analyze/bundles.js';
import { lazy } from '../base/collections.js';
import type { BuildOutput, BuiltAsset } from '../build-output/build-output.js';
import type { Asset } from '../snapshot/asset.js';
import { assetFinder } from './find-assets.js';

/** A bundle that Unity built, in terms of the project's assets. */
export interface MatchedBundle {
  readonly bytes: number | undefined;
  /** Those of its addressable assets that the project has. */
  readonly assets: readonly Asset[];
  /** How many of its addressable assets the project lacks. */
  readonly missing: number;
  /** Our bundle that has the same addressable assets. */
  readonly same: Bundle | undefined;
}

/**
 * Returns a test of whether a built asset has an entry and lies in a package that is not in the project's folder. Our
 * bundles leave such assets out, so they must not keep a bundle from matching.
 */
function inOutsidePackageTest({ snapshot: { assets, groups } }: Build): (built: BuiltAsset) => boolean {
  const entries = lazy(() => groups.flatMap((group) => group.entries).filter(({ guid }) => !assets.find(guid)));
  const guids = lazy(() => new Set(entries().map(({ guid }) => guid)));
  const addresses = lazy(() => new Set(entries().map(({ address }) => address)));
  return ({ guid, internalId, keys }) => {
    // The entry of a deleted asset may have been left behind.
    if ([internalId, ...keys].some((name) => name.startsWith('Assets/'))) return false;
    const address = keys[0] ?? '';
    if (guid === undefined ? addresses().has(address) : guids().has(guid)) return true;
    // The address of a file in a folder entry starts with the folder's address.
    return [...address.matchAll(/\//g)].some(({ index }) => addresses().has(address.slice(0, index)));
  };
}

export function matchBundles(build: Build, output: BuildOutput): MatchedBundle[] {
  const find = assetFinder(build);
  const isInOutsidePackage = inOutsidePackageTest(build);
  const { bundleByAsset } = build.layout;
  return output.bundles.map(({ bytes, assets: builtAssets }) => {
    const found = new Set<Asset>();
    const missing = new Set<string>();
    for (const built of builtAssets) {
      const asset = find(built);
      if (asset && !asset.folder) found.add(asset);
      else if (!asset && !isInOutsidePackage(built)) missing.add(built.guid ?? built.internalId);
    }
    const assets = [...found];
    const bundle = assets[0] && bundleByAsset.get(assets[0]);
    const isSame =
      missing.size === 0 &&
      bundle?.assets.length === assets.length &&
      assets.every((asset) => bundleByAsset.get(asset) === bundle);
    return { bytes, assets, missing: missing.size, same: isSame ? bundle : undefined };
  });
}
