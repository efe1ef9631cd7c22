import { getOrCreate } from '../base/collections.js';
import type { Asset } from '../snapshot/asset.js';
import type { Build } from './build.js';
import type { Bundle } from './bundles.js';
import type { ReferenceStep } from './graph.js';

/** The paths from the start to the asset. Unlike `chainOf`, it leaves out no link of a long chain. */
export function wholeChainOf(last: ReferenceStep): string[] {
  const backwards: string[] = [];
  for (let step: ReferenceStep | undefined = last; step; step = step.via) backwards.push(step.asset.path);
  return [last.start.path, ...backwards.reverse()];
}

/**
 * Returns a function that gives the references which bring an asset into a bundle, as paths: first an addressable asset
 * of that bundle, and last the asset. An addressable asset of the bundle is its own chain. The chain is empty if the
 * bundle neither holds the asset nor refers to it. Each bundle is walked only once, however many chains are asked for.
 */
export function chainFinder(build: Build): (asset: Asset, bundle: Bundle) => string[] {
  const stepsByBundle = new Map<Bundle, ReadonlyMap<Asset, ReferenceStep>>();
  return (asset, bundle) => {
    if (build.layout.bundleByAsset.get(asset) === bundle) return [asset.path];
    const step = getOrCreate(stepsByBundle, bundle, () => build.stepsIn(bundle)).get(asset);
    return step ? wholeChainOf(step) : [];
  };
}
