// Works out how an asset left the rules. Call these under the time limit.
import { describeRule, type Rule } from '../rules/rule.js';
import { matchRules } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import { earlierAssetContext } from './by-hand.js';
import type { MoveOut } from './plan.js';
import type { MovedOrDeletedAsset, PlanRequest } from './request.js';

/** For an asset that no rule claims now. Undefined if none claims a path that it had either. */
export function moveOutOf(asset: Asset, departure: MovedOrDeletedAsset, request: PlanRequest): MoveOut | undefined {
  for (const place of [departure.asset, ...(departure.intermediatePaths ?? [])]) {
    if (request.snapshot.whyNotAddressable(place.path)) continue;
    const rule = matchRules(request.lists, place.path, place.folder, earlierAssetContext(place, request)).claims.at(
      -1,
    )?.rule;
    if (rule) return { asset, from: place.path, rule };
  }
  return undefined;
}

/** The `skip` rule that the asset moved into. One that skipped its old path too, in another list, says nothing new. */
export function skipRuleFor({ asset, from }: MoveOut, request: PlanRequest): Rule | undefined {
  const { lists } = request;
  const earlier = matchRules(
    lists,
    from,
    asset.folder,
    earlierAssetContext({ ...asset, path: from }, request),
  ).otherMatchedRules;
  return matchRules(lists, asset.path, asset.folder).otherMatchedRules.find(
    (rule) => rule.spec.skip && !earlier.includes(rule),
  );
}

/** As the words that follow "because". */
export function describeMoveOut({ rule }: MoveOut): string {
  return `the asset moved out of ${describeRule(rule)}`;
}
