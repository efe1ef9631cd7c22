import type { Build } from '../analyze/build.js';
import type { Bundle } from '../analyze/bundles.js';
import type { MatchedBundle } from './match.js';

export function estimator(known: Build, matches: readonly MatchedBundle[]): (build: Build, bundle: Bundle) => number {
  let built = 1;
  let source = 1;
  for (const { same, bytes } of matches) {
    if (!same || !bytes) continue;
    built += bytes;
    source += known.bytesIn(same);
  }
  return (build, bundle) => Math.round((build.bytesIn(bundle) * built) / source);
}
