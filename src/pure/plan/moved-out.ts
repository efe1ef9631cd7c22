// Works out how an asset left the rules. Call these under the time limit.
import { describeRule, type Rule } from '../rules/rule.js';
import { verdictOn } from '../rules/verdict.js';
import type { Asset } from '../snapshot/asset-index.js';
import { aboutFormer } from './by-hand.js';
import type { MoveOut } from './plan.js';
import type { Departure, PlanRequest } from './request.js';

/** For an asset that no rule claims now. Undefined if none claims a path that it had either. */
export function moveOutOf(asset: Asset, departure: Departure, request: PlanRequest): MoveOut | undefined {
  for (const place of [departure.asset, ...(departure.stops ?? [])]) {
    if (request.snapshot.refusal(place.path)) continue;
    const rule = verdictOn(request.lists, place.path, place.folder, aboutFormer(place, request)).steps.at(-1)?.rule;
    if (rule) return { asset, from: place.path, rule };
  }
  return undefined;
}

/** The `skip` rule that the asset moved into. One that skipped its old path too, in another list, says nothing new. */
export function skipRuleFor({ asset, from }: MoveOut, request: PlanRequest): Rule | undefined {
  const { lists } = request;
  const earlier = verdictOn(lists, from, asset.folder, aboutFormer({ ...asset, path: from }, request)).spent;
  return verdictOn(lists, asset.path, asset.folder).spent.find((rule) => rule.spec.skip && !earlier.includes(rule));
}

/** As the words that follow "because". */
export function describeMoveOut({ rule }: MoveOut): string {
  return `the asset moved out of ${describeRule(rule)}`;
}
