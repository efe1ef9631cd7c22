// Learns from a build how large each kind of asset becomes, compared with its source file.
import { type AssetKind, kindOf } from '../unity/asset-kinds.js';

/** An asset in a bundle, with the size of its source. */
export interface SourceFile {
  readonly path: string;
  readonly bytes: number;
}

/** A built bundle, and what went into it. */
export interface Sample {
  readonly builtBytes: number;
  readonly files: readonly SourceFile[];
}

/** Roughly what an empty bundle takes, and what each asset adds however small it is. */
export const BUNDLE_OVERHEAD = 2000;
const ASSET_OVERHEAD = 200;

/** The ratios of the kinds that share a bundle depend on each other, so they are corrected in turns. */
const ROUNDS = 8;

/** Each of these has an importer of its own. Nearly all other assets are Unity's YAML, and shrink alike. */
const IMPORTED_KINDS = new Set<AssetKind>(['texture', 'audio', 'video', 'model', 'font', 'shader', 'text']);

function ratioKindOf(path: string): string {
  const kind = kindOf(path);
  if (kind === 'atlas') return 'texture';
  return kind && IMPORTED_KINDS.has(kind) ? kind : 'other';
}

function totalsOf({ builtBytes, files }: Sample): { builtBytes: number; overhead: number; byKind: [string, number][] } {
  const byKind = new Map<string, number>();
  for (const { path, bytes } of files) {
    const kind = ratioKindOf(path);
    byKind.set(kind, (byKind.get(kind) ?? 0) + bytes);
  }
  return { builtBytes, overhead: BUNDLE_OVERHEAD + ASSET_OVERHEAD * files.length, byKind: [...byKind] };
}

/**
 * Returns a function that gives the built size to expect of an asset. Ratios are averaged as logarithms, so that half
 * and twice are equally wrong. Each average counts one more bundle that has the default, so that a single odd bundle
 * cannot decide a ratio.
 */
export function learnRatios(samples: readonly Sample[]): (file: SourceFile) => number {
  const bundles = samples.map(totalsOf);
  const sizeWith = ({ overhead, byKind }: (typeof bundles)[number], ratioOf: (kind: string) => number): number =>
    byKind.reduce((sum, [kind, bytes]) => sum + bytes * ratioOf(kind), overhead);
  const logSum = bundles.reduce((sum, bundle) => sum + Math.log(bundle.builtBytes / sizeWith(bundle, () => 1)), 0);
  const overall = Math.exp(logSum / (bundles.length + 1));

  let ratios = new Map<string, number>();
  const ratioOf = (kind: string): number => ratios.get(kind) ?? overall;
  for (let round = 0; round < ROUNDS; round++) {
    const averages = new Map<string, { sum: number; weight: number }>();
    for (const bundle of bundles) {
      const expected = sizeWith(bundle, ratioOf);
      for (const [kind, bytes] of bundle.byKind) {
        // A bundle says more about a kind the more of it is of that kind.
        const share = (bytes * ratioOf(kind)) / expected;
        const fittingRatio = (ratioOf(kind) * bundle.builtBytes) / expected;
        const { sum, weight } = averages.get(kind) ?? { sum: 0, weight: 1 };
        averages.set(kind, { sum: sum + share * Math.log(fittingRatio / overall), weight: weight + share });
      }
    }
    ratios = new Map([...averages].map(([kind, { sum, weight }]) => [kind, overall * Math.exp(sum / weight)]));
  }
  return ({ path, bytes }) => ASSET_OVERHEAD + bytes * ratioOf(ratioKindOf(path));
}
