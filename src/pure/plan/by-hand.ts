// Tells what the rules put in an entry from what a person did. Call these under the time limit.
import { sameSet } from '../base/collections.js';
import { nfc } from '../base/text.js';
import type { MatchContext } from '../rules/facts.js';
import { type AddressAndLabels, type Outcome, outcomeOf } from '../rules/outcome.js';
import { claimsFor } from '../rules/rule-list.js';
import { labellingOf } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import { looksLikePath } from '../unity/asset-paths.js';
import { normalizeGroupName } from '../unity/names.js';
import { resultAt } from './entry-labels.js';
import { GroupNames } from './group-names.js';
import type { MovedOrDeletedAsset, EarlierEntry, PlanRequest } from './request.js';
import { updateGroupTest } from './update-groups.js';

/** A path, and the asset that was there. */
type Place = Pick<Asset, 'path' | 'folder' | 'guid'>;

/** For a question about an asset as it was at an earlier path. */
export function earlierAssetContext(former: Place, { snapshot, earlierFacts }: PlanRequest): MatchContext {
  return {
    earlierAsset: former,
    facts: former.guid !== undefined && snapshot.assets.find(former.guid) ? undefined : earlierFacts,
  };
}

/** What the rules give each of these places that they claim, from nothing. */
function outcomesAt(places: readonly Place[], request: PlanRequest): Outcome[] {
  return places.flatMap((place) => {
    const outcome = resultAt(request, place, undefined, earlierAssetContext(place, request));
    return outcome && !('invalid' in outcome) ? outcome : [];
  });
}

/** Whether the rules, applied at these places on top of the earlier entry, account for all of this one. */
export function isUneditedRuleOutput(
  entry: EarlierEntry,
  places: readonly Place[],
  earlier: EarlierEntry | undefined,
  request: PlanRequest,
): boolean {
  const outcomes = outcomesAt(places, request);
  if (outcomes.length === 0) return false;
  // An address that is a path tells of a place that no commit may have.
  if (looksLikePath(entry.address))
    outcomes.push(...outcomesAt([{ ...(places[0] as Place), path: entry.address }], request));

  const names = GroupNames.of(request.snapshot);
  const given = new Set(outcomes.flatMap(({ labels }) => labels));
  const replaces = outcomes.some(({ groupClaims }) =>
    groupClaims.some(({ rule }) => rule.spec.labelMode === 'replace'),
  );
  return (
    (entry.group.id === earlier?.group.id ||
      updateGroupTest(request)(entry.group.name) ||
      outcomes.some(({ group }) => names.canonical(group) === nfc(normalizeGroupName(entry.group.name)))) &&
    [earlier, ...outcomes].some((own) => own?.address === entry.address) &&
    entry.labels.every((label) => given.has(label) || earlier?.labels.includes(label)) &&
    (replaces || (earlier?.labels ?? []).every((label) => given.has(label) || entry.labels.includes(label)))
  );
}

/** After a move, the labels that the rules gave the old paths go. Those that they give the new one come back anyway.
 * An entry that is not claimed now loses only those of `labelsOnly` rules. */
export function withoutOldLabels(
  entry: EarlierEntry,
  asset: Asset,
  { asset: old, intermediatePaths: stops = [], entry: earlier = entry }: MovedOrDeletedAsset,
  request: PlanRequest,
  isClaimed = true,
): AddressAndLabels {
  const { lists, snapshot } = request;
  const given = (own: Asset): unknown[] => {
    const about = earlierAssetContext(own, request);
    const steps = claimsFor(lists, own.path, own.folder, about);
    const claimed = steps.flatMap((step) =>
      !isClaimed || (own !== asset && step.rule.spec.compat) ? [] : step.labels,
    );
    if (own === asset) return claimed;
    const outcome = steps.length > 0 ? outcomeOf(steps, own.path, earlier) : { ...earlier, group: earlier.group.name };
    if ('invalid' in outcome) return claimed;
    const placed = { group: GroupNames.of(snapshot).canonical(outcome.group), address: outcome.address };
    const later = labellingOf(lists, steps, own.path, own.folder, { ...about, entry: placed });
    return [...claimed, ...later.steps.flatMap(({ labels }) => labels)];
  };
  const [before, now] = [[old, ...stops].flatMap(given), given(asset)];
  const labels = entry.labels.filter((label) => !before.includes(label) || now.includes(label));
  return sameSet(labels, entry.labels) ? entry : { address: entry.address, labels };
}
