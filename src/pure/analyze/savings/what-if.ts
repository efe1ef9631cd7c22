import type { Asset } from '../../snapshot/asset.js';
import type { Build } from '../build.js';
import type { Origin, Reach } from '../graph.js';
import { heldBy } from '../held-by-others.js';

/** What `bundles` and a new bundle of `entries` would copy. The rest of the project is not walked again. */
export function copiesWithNewBundle(
  { graph, layout }: Build,
  bundles: readonly Origin[],
  entries: ReadonlySet<Asset>,
): ReadonlyMap<Asset, Reach<Origin>> {
  const isEntry = (asset: Asset): boolean => entries.has(asset) || layout.bundleByAsset.has(asset);
  return heldBy([...bundles, { assets: [...entries] }], graph, isEntry).copied;
}
