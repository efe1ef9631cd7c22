// How one asset gets into a build: the answer of `why`.
import { lazy } from '../base/collections.js';
import type { Asset } from '../snapshot/asset.js';
import type { Build } from './build.js';
import type { Bundle } from './bundles.js';
import { chainFinder, wholeChainOf } from './chains.js';
import { reachedFrom } from './graph.js';
import { playerContentsOf } from './player.js';

/** One place in the build that holds the asset. */
export interface Holding {
  /** The asset that was asked about. For a folder, it is the first of its files that this place holds. */
  readonly asset: Asset;
  /** The references that bring it there, as paths. The last is the path of the asset. */
  readonly chain: readonly string[];
  /** `itself` needs no reference: it is addressable, a build scene or in Resources. */
  readonly how: 'itself' | 'copied' | 'nested' | 'packed';
}

export interface BundleHolding extends Holding {
  readonly bundle: Bundle;
}

/** A bundle that is loaded with the asset. */
export interface LoadedBundle {
  readonly bundle: Bundle;
  /** Undefined for the asset's own bundle. */
  readonly neededBy?: Bundle;
}

export interface Shipping {
  /** The asset's own bundle comes first. */
  readonly bundles: readonly BundleHolding[];
  readonly player: Holding | undefined;
  /** The nearest first. It is empty for an asset that the game cannot load by a key. */
  readonly loads: readonly LoadedBundle[];
}

function howMerged({ graph }: Build, asset: Asset): Holding['how'] {
  return graph.atlases.bySprite.has(asset) ? 'packed' : 'nested';
}

function bundleHoldings(build: Build, files: readonly Asset[]): BundleHolding[] {
  const chainTo = chainFinder(build);
  const holdings = new Map<Bundle, BundleHolding>();
  const add = (asset: Asset, how: Holding['how'], bundles: readonly Bundle[] = []): void => {
    for (const bundle of bundles) {
      if (!holdings.has(bundle)) holdings.set(bundle, { bundle, asset, how, chain: chainTo(asset, bundle) });
    }
  };
  for (const asset of files) {
    const home = build.layout.bundleByAsset.get(asset);
    if (home) add(asset, 'itself', [home]);
  }
  for (const asset of files) {
    add(asset, 'copied', build.pulledIn.get(asset)?.origins);
    add(asset, howMerged(build, asset), build.merged.get(asset)?.origins);
  }
  return [...holdings.values()];
}

function playerHolding(build: Build, files: readonly Asset[]): Holding | undefined {
  const contents = playerContentsOf(build);
  // The player's contents leave out nested prefabs and packed sprites.
  const merged = lazy(() => {
    const starts = new Set([...contents].flatMap(([asset, [use]]) => (use?.step ? [] : asset)));
    return reachedFrom([{ assets: [...starts] }], build.graph, (asset) => starts.has(asset)).merged;
  });
  for (const asset of files) {
    const use = contents.get(asset)?.[0];
    if (use?.step) return { asset, how: 'copied', chain: wholeChainOf(use.step) };
    if (use) return { asset, how: 'itself', chain: [asset.path] };
    const step = merged().get(asset);
    if (step) return { asset, how: howMerged(build, asset), chain: wholeChainOf(step) };
  }
  return undefined;
}

/** Addressables loads a whole bundle with all that it needs, even if this asset uses only a part of that. */
function loadedWith({ needsOf }: Build, homes: readonly Bundle[]): LoadedBundle[] {
  const loaded = new Map<Bundle, LoadedBundle>(homes.map((bundle) => [bundle, { bundle }]));
  // The loop also visits the bundles that it adds.
  for (const neededBy of loaded.keys()) {
    for (const bundle of needsOf(neededBy)) if (!loaded.has(bundle)) loaded.set(bundle, { bundle, neededBy });
  }
  return [...loaded.values()];
}

/** Where a build puts these files: one asset, or all that are in one folder. */
export function shippingOf(build: Build, files: readonly Asset[]): Shipping {
  const bundles = bundleHoldings(build, files);
  const homes = bundles.filter(({ how }) => how === 'itself').map(({ bundle }) => bundle);
  return { bundles, player: playerHolding(build, files), loads: loadedWith(build, homes) };
}
