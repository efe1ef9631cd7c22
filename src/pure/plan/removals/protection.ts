import type { Matcher } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { PlanRequest } from '../request.js';

/**
 * Why the entry of an unclaimed asset must not be removed, even with `force`, as the words that follow "because".
 * Undefined if there is no such reason.
 */
export function whyProtected(matcher: Matcher, { snapshot, lists }: PlanRequest, asset: Asset): string | undefined {
  // The entry may belong to the other asset.
  if (snapshot.assets.isShared(asset.guid as string)) return 'another asset has the same GUID';
  if (snapshot.isBuildScene(asset)) return 'the scene is in the build settings';
  // Turning a rule off for a while must not cost its entries.
  if (matcher.hasDisabledClaim(lists, asset)) return 'a disabled rule matches the new path';
  return undefined;
}
