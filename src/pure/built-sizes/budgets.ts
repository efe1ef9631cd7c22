// The two budgets: `maxSize` for each bundle of a group, and `--max-download` for an update.
import type { Build } from '../analyze/build.js';
import type { Bundle } from '../analyze/bundles.js';
import { type GivenValue, type GroupItem, maxSizeOf } from '../group-settings/declared.js';
import type { BuiltSizes } from './built-sizes.js';

/** A size that is compared with a budget. */
export interface BudgetedSize {
  readonly bytes: number;
  /** The build that the size comes from. Without one, it is the size of the source files. */
  readonly buildFile: string | undefined;
  readonly estimated: boolean;
}

export interface OversizedBundle extends BudgetedSize {
  readonly bundle: Bundle;
  readonly maxSize: GivenValue<number>;
}

export interface OversizedDownload extends BudgetedSize {
  readonly maxBytes: number;
  /** The bundles that players download, the largest first. */
  readonly bundles: readonly { readonly name: string; readonly bytes: number }[];
}

function budgetedSize(build: Build, bundle: Bundle, sizes: BuiltSizes | undefined): BudgetedSize {
  if (!sizes) return { bytes: build.bytesIn(bundle), buildFile: undefined, estimated: false };
  const { builtBytes, builtExact } = sizes.of(bundle);
  return { bytes: builtBytes, buildFile: sizes.file, estimated: !builtExact };
}

/** The bundles that are larger than their group's `maxSize`, the largest first. */
export function oversizedBundles(
  build: Build,
  items: readonly GroupItem[] = [],
  sizes?: BuiltSizes,
): OversizedBundle[] {
  return build.layout.bundles
    .flatMap((bundle) => {
      const maxSize = maxSizeOf(items, bundle.group.name);
      if (!maxSize) return [];
      const size = budgetedSize(build, bundle, sizes);
      return size.bytes > maxSize.value ? { ...size, bundle, maxSize } : [];
    })
    .sort((a, b) => b.bytes - a.bytes);
}

/** Undefined if the bundles that players download fit the budget, or if there is no budget. */
export function oversizedDownload(
  build: Build,
  downloaded: readonly Bundle[],
  maxBytes: number | undefined,
  sizes?: BuiltSizes,
): OversizedDownload | undefined {
  if (maxBytes === undefined) return undefined;
  const bundles = downloaded
    .map((bundle) => ({ name: bundle.name, ...budgetedSize(build, bundle, sizes) }))
    .sort((a, b) => b.bytes - a.bytes);
  const bytes = bundles.reduce((sum, bundle) => sum + bundle.bytes, 0);
  if (bytes <= maxBytes) return undefined;
  return { bytes, buildFile: sizes?.file, estimated: bundles.some(({ estimated }) => estimated), maxBytes, bundles };
}
