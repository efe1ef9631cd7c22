import { getOrCreate } from '../base/collections.js';
import type { Asset } from '../snapshot/asset.js';
import type { Build } from './build.js';
import type { Bundle } from './bundles.js';
import type { ReferenceStep } from './graph.js';

/** The paths from the start to the asset. Unlike `chainOf`, it leaves out no link of a long chain. */
export function wholeChainOf(last: ReferenceStep): string[] {
  const backwards: string[] = [];
  for (let step: ReferenceStep | undefined = last; step; step = step.via) backwards.push(step.asset.path);
  const chain = [last.start.path, ...backwards.reverse()];
  // A sprite brings in its atlas, and the atlas leads back to the sprite. The way there is enough.
  return chain.slice(0, chain.indexOf(last.asset.path) + 1);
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

/** For each bundle that this one needs directly, the references that lead to an asset of that bundle. */
export function stepsToNeeded(build: Build, bundle: Bundle): Map<Bundle, ReferenceStep> {
  const needed = new Set(build.needsOf(bundle));
  const contents = build.contentsOf(bundle);
  const steps = new Map<Bundle, ReferenceStep>();
  for (const [asset, step] of build.stepsIn(bundle)) {
    const other = build.layout.bundleByAsset.get(asset);
    if (!other || !needed.has(other)) continue;
    // A nested prefab is part of this bundle even if it is addressable, so another asset is the better reason.
    const known = steps.get(other);
    if (!known || (contents.has(known.asset) && !contents.has(asset))) steps.set(other, step);
  }
  return steps;
}
