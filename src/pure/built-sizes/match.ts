// Matches the bundles of a Unity build to ours by their addressable assets. A name may be only a hash.
import type { Build } from '../analyze/build.js';
import type { Bundle } from '../analyze/bundles.js';
import type { BuildOutput } from '../build-output/build-output.js';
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

export function matchBundles(build: Build, output: BuildOutput): MatchedBundle[] {
  const find = assetFinder(build);
  const { bundleByAsset } = build.layout;
  return output.bundles.map(({ bytes, assets: builtAssets }) => {
    const found = new Set<Asset>();
    const missing = new Set<string>();
    for (const built of builtAssets) {
      const asset = find(built);
      if (!asset) missing.add(built.guid ?? built.internalId);
      else if (!asset.folder) found.add(asset);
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
