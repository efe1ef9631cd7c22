// Tells what the rules put in an entry from what a person did. Call these under the time limit.
import { sameSet } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { type AddressAndLabels, type Outcome, outcomeOf } from '../rules/outcome.js';
import { type RuleList, stepsFor } from '../rules/rule-list.js';
import type { Asset } from '../snapshot/asset-index.js';
import { looksLikePath } from '../unity/asset-paths.js';
import { normalizeGroupName } from '../unity/names.js';
import { GroupNames } from './group-names.js';
import type { Departure, FormerEntry, PlanRequest } from './request.js';
import { updateGroupTest } from './update-groups.js';

type Place = Pick<Asset, 'path' | 'folder'>;

/** What the rules give each of these places that they claim, from nothing. */
function outcomesAt(places: readonly Place[], { snapshot, lists }: PlanRequest): Outcome[] {
  return places.flatMap(({ path, folder }) => {
    const steps = snapshot.refusal(path) ? [] : stepsFor(lists, path, folder);
    const outcome = steps.length > 0 ? outcomeOf(steps, path) : undefined;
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
    outcomes.push(...outcomesAt([{ path: entry.address, folder: !!places[0]?.folder }], request));

  const names = new GroupNames(request.snapshot);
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

/** After a move, the labels that the rules gave the old paths go. Those that they give the new one come back anyway. */
export function withoutOldLabels(
  entry: AddressAndLabels,
  asset: Asset,
  { asset: old, stops = [] }: Departure,
  lists: readonly RuleList[],
): AddressAndLabels {
  const given = (own: Asset): unknown[] =>
    stepsFor(lists, own.path, own.folder).flatMap((step) =>
      own !== asset && step.rule.spec.compat ? [] : step.labels,
    );
  const [before, now] = [[old, ...stops].flatMap(given), given(asset)];
  const labels = entry.labels.filter((label) => !before.includes(label) || now.includes(label));
  return sameSet(labels, entry.labels) ? entry : { address: entry.address, labels };
}
