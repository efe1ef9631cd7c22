import type { Build } from '../analyze/build.js';
import { ordinal } from '../base/text.js';
import type { BuiltSizes } from '../built-sizes/built-sizes.js';
import type { Asset } from '../snapshot/asset.js';
import { wildcardTest } from './filters.js';

export interface ListedBundle {
  name: string;
  group: string;
  remote: boolean;
  /** The size of its source files. */
  bytes: number;
  /** Only with a build: its size in that build, or an estimate. */
  builtBytes?: number;
  /** Only with a build: whether that build has a bundle with the same addressable assets. */
  builtExact?: boolean;
  /** The paths of its addressable assets. */
  assets: string[];
  /** The paths that are copied into it, without nested prefabs. */
  dependencies: string[];
  /** The names of the bundles that it refers to. */
  needs: string[];
}

const sortedPaths = (assets: readonly Asset[]): string[] => assets.map(({ path }) => path).sort();

/** The bundles of the groups whose name matches the wildcard, by group and then by name. */
export function listBundles(build: Build, wildcard: string | undefined, sizes?: BuiltSizes): ListedBundle[] {
  const isGroup = wildcardTest(wildcard);
  return build.layout.bundles
    .filter(({ group }) => isGroup(group.name))
    .sort((a, b) => ordinal(a.group.name, b.group.name) || ordinal(a.name, b.name) || ordinal(a.key, b.key))
    .map((bundle) => ({
      name: bundle.name,
      group: bundle.group.name,
      remote: bundle.settings.remote,
      bytes: build.bytesIn(bundle),
      ...sizes?.of(bundle),
      assets: sortedPaths(bundle.assets),
      dependencies: sortedPaths(build.copiesIn(bundle)),
      needs: build
        .needsOf(bundle)
        .map(({ name }) => name)
        .sort(),
    }));
}
