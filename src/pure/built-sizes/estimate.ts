// Estimates the built size of a new or changed bundle. docs/reference/accuracy.md compares this method with others.
//
// Each built bundle's size is shared out among its assets. An asset takes its share with it to any bundle, and the
// share grows and shrinks with its source file. An asset that the build lacks gets the ratio of its kind.
import type { Build } from '../analyze/build.js';
import { identityOf } from '../analyze/build-pair.js';
import type { Bundle } from '../analyze/bundles.js';
import { reachedFrom } from '../analyze/graph.js';
import type { Asset } from '../snapshot/asset.js';
import type { MatchedBundle } from './match.js';
import { BUNDLE_OVERHEAD, learnRatios, type SourceFile } from './ratios.js';

type IdentifiedFile = SourceFile & { readonly identity: string };

/** A built bundle. `correction` is its real size divided by the size that the ratios give it. */
interface KnownBundle {
  readonly correction: number;
  readonly contents: ReadonlySet<string>;
}

function filesOf(build: Build, assets: Iterable<Asset>): IdentifiedFile[] {
  return [...assets].map((asset) => ({
    identity: identityOf(asset),
    path: asset.path,
    bytes: build.ownBytesOf(asset),
  }));
}

function contentsOf(build: Build, { same, assets }: MatchedBundle): ReadonlySet<Asset> {
  if (same) return build.contentsOf(same);
  const { copied, merged } = reachedFrom([{ assets }], build.graph, (asset) => build.layout.bundleByAsset.has(asset));
  return new Set([...assets, ...copied.keys(), ...merged.keys()]);
}

function mostFrequent<T>(values: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}

/** `built` is the state of the project that `matches` refers to. The bundle to estimate may be of another state. */
export function estimator(built: Build, matches: readonly MatchedBundle[]): (build: Build, bundle: Bundle) => number {
  const samples = matches.flatMap((match) => {
    const { bytes, assets, missing } = match;
    if (!bytes || assets.length === 0) return [];
    // Nothing is known of an asset that is gone, so it counts as an average one.
    const builtBytes = (bytes * assets.length) / (assets.length + missing);
    return { builtBytes, assets, files: filesOf(built, contentsOf(built, match)) };
  });
  const expectedSize = learnRatios(samples);

  const byAddressable = new Map<string, KnownBundle>();
  const byContent = new Map<string, KnownBundle>();
  for (const { builtBytes, assets, files } of samples) {
    const expected = files.reduce((sum, file) => sum + expectedSize(file), BUNDLE_OVERHEAD);
    const known = { correction: builtBytes / expected, contents: new Set(files.map(({ identity }) => identity)) };
    for (const asset of assets) byAddressable.set(identityOf(asset), known);
    for (const identity of known.contents) byContent.set(identity, known);
  }

  return (build, bundle) => {
    const closest = mostFrequent(bundle.assets.flatMap((asset) => byAddressable.get(identityOf(asset)) ?? []));
    let bytes = BUNDLE_OVERHEAD * (closest?.correction ?? 1);
    for (const file of filesOf(build, build.contentsOf(bundle))) {
      const known = closest?.contents.has(file.identity) ? closest : byContent.get(file.identity);
      bytes += expectedSize(file) * (known?.correction ?? 1);
    }
    return Math.round(bytes);
  };
}
