// Tells what the rules put in an entry from what a person did. Call these under the time limit.
import { sameSet } from '../base/collections.js';
import { nfc } from '../base/text.js';
import type { About } from '../rules/facts.js';
import { type AddressAndLabels, type Outcome, outcomeOf } from '../rules/outcome.js';
import { stepsFor } from '../rules/rule-list.js';
import { labellingOf } from '../rules/verdict.js';
import type { Asset } from '../snapshot/asset-index.js';
import { looksLikePath } from '../unity/asset-paths.js';
import { normalizeGroupName } from '../unity/names.js';
import { resultAt } from './entry-labels.js';
import { GroupNames } from './group-names.js';
import type { Departure, FormerEntry, PlanRequest } from './request.js';
import { updateGroupTest } from './update-groups.js';

/** A path, and the asset that was there. */
type Place = Pick<Asset, 'path' | 'folder' | 'guid'>;

/** For a question about an asset as it was at an earlier path. */
export function aboutFormer(former: Place, { snapshot, earlierFacts }: PlanRequest): About {
  return { former, facts: former.guid !== undefined && snapshot.assets.find(former.guid) ? undefined : earlierFacts };
}

/** What the rules give each of these places that they claim, from nothing. */
function outcomesAt(places: readonly Place[], request: PlanRequest): Outcome[] {
  return places.flatMap((place) => {
    const outcome = resultAt(request, place, undefined, aboutFormer(place, request));
    return outcome && !('invalid' in outcome) ? outcome : [];
  });
}

/** Whether the rules, applied at these places on top of the earlier entry, account for all of this one. */
export function isRulesDoing(
  entry: FormerEntry,
  places: readonly Place[],
  earlier: FormerEntry | undefined,
  request: PlanRequest,
): boolean {
  const outcomes = outcomesAt(places, request);
  if (outcomes.length === 0) return false;
  // An address that is a path tells of a place that no commit may have.
  if (looksLikePath(entry.address))
    outcomes.push(...outcomesAt([{ ...(places[0] as Place), path: entry.address }], request));

  const names = GroupNames.of(request.snapshot);
  const given = new Set(outcomes.flatMap(({ labels }) => labels));
  const replaces = outcomes.some(({ groupSteps }) => groupSteps.some(({ rule }) => rule.spec.labelMode === 'replace'));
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
  entry: FormerEntry,
  asset: Asset,
  { asset: old, stops = [], entry: earlier = entry }: Departure,
  request: PlanRequest,
  isClaimed = true,
): AddressAndLabels {
  const { lists, snapshot } = request;
  const given = (own: Asset): unknown[] => {
    const about = aboutFormer(own, request);
    const steps = stepsFor(lists, own.path, own.folder, about);
    const claimed = steps.flatMap((step) =>
      !isClaimed || (own !== asset && step.rule.spec.compat) ? [] : step.labels,
    );
    if (own === asset) return claimed;
    const outcome = steps.length > 0 ? outcomeOf(steps, own.path, earlier) : { ...earlier, group: earlier.group.name };
    if ('invalid' in outcome) return claimed;
    const placed = { group: GroupNames.of(snapshot).canonical(outcome.group), address: outcome.address };
    const later = labellingOf(lists, steps, own.path, own.folder, { ...about, placed });
    return [...claimed, ...later.steps.flatMap(({ labels }) => labels)];
  };
  const [before, now] = [[old, ...stops].flatMap(given), given(asset)];
  const labels = entry.labels.filter((label) => !before.includes(label) || now.includes(label));
  return sameSet(labels, entry.labels) ? entry : { address: entry.address, labels };
}
