// Gives each of our bundles the size that it has in a Unity build, or an estimate of it.
import type { Build } from '../analyze/build.js';
import type { BuildPair } from '../analyze/build-pair.js';
import type { Bundle } from '../analyze/bundles.js';
import { lazy } from '../base/collections.js';
import { AddrulesError } from '../base/errors.js';
import { count } from '../base/text.js';
import type { BuildOutput } from '../build-output/build-output.js';
import { estimator } from './estimate.js';
import { matchBundles, type MatchedBundle } from './match.js';

export interface BuiltSize {
  /** The size of the bundle's file, which players download. */
  builtBytes: number;
  /** True if the build has a bundle with the same addressable assets. Otherwise `builtBytes` is an estimate. */
  builtExact: boolean;
}

export interface BuiltSizes {
  /** The build's file, for messages. */
  readonly file: string;
  of(bundle: Bundle): BuiltSize;
}

/** Unrelated projects share a few assets, from Unity's templates and packages. So one known asset proves nothing. */
const LEAST_KNOWN_SHARE = 0.2;

function knownShare(matches: readonly MatchedBundle[]): { known: number; all: number } {
  const known = matches.reduce((sum, { assets }) => sum + assets.length, 0);
  return { known, all: matches.reduce((sum, { missing }) => sum + missing, known) };
}

/** Throws unless the build is of this project and has sizes. One state of the project that fits is enough. */
function requireUsable({ file, bundles }: BuildOutput, ...states: (readonly MatchedBundle[])[]): void {
  const [{ known, all } = { known: 0, all: 0 }] = states.map(knownShare).sort((a, b) => b.known - a.known);
  if (known < all * LEAST_KNOWN_SHARE) {
    throw new AddrulesError(
      `this is a build of another project, or a very old one. It has ${count(all, 'addressable asset')}, and this project has ${known === 0 ? 'none' : `only ${known}`} of them. Name a recent build of this project.`,
      { file },
    );
  }
  if (bundles.every(({ assets }) => assets.length === 0))
    throw new AddrulesError('this build has no bundle with an addressable asset. Name another build.', { file });
  if (!bundles.some(({ bytes, assets }) => bytes && assets.length > 0)) {
    throw new AddrulesError(
      'this build does not give the sizes of its bundles. Name the buildlayout.json of the build, which always has them.',
      { file },
    );
  }
}

function exactSizes(matches: readonly MatchedBundle[]): Map<Bundle, number> {
  return new Map(matches.flatMap(({ same, bytes }) => (same && bytes ? [[same, bytes] as const] : [])));
}

const exact = (builtBytes: number): BuiltSize => ({ builtBytes, builtExact: true });
const estimated = (builtBytes: number): BuiltSize => ({ builtBytes, builtExact: false });

/** The built sizes of the bundles of `build`. Throws if the output is that of another project. */
export function builtSizesOf(build: Build, output: BuildOutput): BuiltSizes {
  const matches = matchBundles(build, output);
  requireUsable(output, matches);
  const sizes = exactSizes(matches);
  const estimate = lazy(() => estimator(build, matches));
  return {
    file: output.file,
    of(bundle) {
      const bytes = sizes.get(bundle);
      return bytes === undefined ? estimated(estimate()(build, bundle)) : exact(bytes);
    },
  };
}

/**
 * The built sizes of the bundles that differ between two states: the later bundle if it is added or changed, and the
 * earlier one if it is removed. The output is taken to be a build of the earlier state, except where it shows otherwise.
 */
export function changedSizesOf({ before, after }: BuildPair, output: BuildOutput): BuiltSizes {
  const earlierMatches = matchBundles(before, output);
  const laterMatches = matchBundles(after, output);
  requireUsable(output, earlierMatches, laterMatches);
  const earlierSizes = exactSizes(earlierMatches);
  // A built bundle that fits only the later state was built after the change, so it needs no estimate.
  const laterSizes = exactSizes(laterMatches.filter((_, i) => !earlierMatches[i]?.same));
  const earlierBundles = new Set(before.layout.bundles);
  const earlierKeys = new Set(before.layout.bundles.map(({ key }) => key));
  const estimate = lazy(() => estimator(before, earlierMatches));
  return {
    file: output.file,
    of(bundle) {
      if (earlierBundles.has(bundle)) {
        const bytes = earlierSizes.get(bundle);
        return bytes === undefined ? estimated(estimate()(before, bundle)) : exact(bytes);
      }
      const bytes = laterSizes.get(bundle);
      if (bytes === undefined) return estimated(estimate()(after, bundle));
      return earlierKeys.has(bundle.key) ? estimated(bytes) : exact(bytes);
    },
  };
}
