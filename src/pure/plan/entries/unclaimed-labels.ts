// The stage that runs the `labelsOnly` rules on the entries that no rule claims. Their group and address never change.
import { sameSet } from '../../base/collections.js';
import type { Rule } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Entry } from '../../unity/group.js';
import { normalizeGroupName } from '../../unity/names.js';
import { findEditedValues } from '../claims/edited-values.js';
import { withoutLabelsOfEarlierPaths } from '../shared/set-by-hand.js';
import { applyLabelRules, hasLabelRules, labelConcerns, matchedLabelRules } from '../shared/label-rules.js';
import { type Concern, type EntryChange, keptOfKind, type Plan } from '../plan.js';
import { type RemovalDecisions, removedEntries } from '../removals/decisions.js';
import type { PlanRequest } from '../request.js';
import { inUnityOrder } from './entry-changes.js';

interface LabelChanges extends Pick<Plan, 'concerns' | 'matchCounts'> {
  readonly changes: readonly EntryChange[];
  /** The labels that the rules give these entries. The settings must list them. */
  readonly ruleLabels: ReadonlySet<string>;
}

export function labelUnclaimed(
  request: PlanRequest,
  unclaimed: readonly Asset[],
  removals: RemovalDecisions,
): LabelChanges {
  const { snapshot, movedOrDeleted } = request;
  const movedOut = new Set(keptOfKind(removals, 'moved-out').map(({ entry }) => entry));
  const entries = hasLabelRules(request) ? entriesToLabel(request, unclaimed, removals) : [];
  const edited = findEditedValues(
    request,
    entries.map(({ asset }) => asset),
  );
  const results = ruleRunner(snapshot).map(entries, ({ asset, entry }, matcher) => {
    // An entry that is kept after a move keeps the labels of its earlier path, because the game may load it by them.
    const history = movedOut.has(entry) ? undefined : (movedOrDeleted?.get(entry.guid) ?? edited.get(asset));
    const { labels } = history
      ? withoutLabelsOfEarlierPaths(matcher, request, { entry, asset, history, isClaimed: false })
      : entry;
    const start = { group: normalizeGroupName(entry.group.name), address: entry.address, labels, ruleLabels: [] };
    const result = applyLabelRules(matcher, request, { asset, claims: [], entry: start, existingLabels: entry.labels });
    return { asset, entry, result };
  });

  const changes: EntryChange[] = [];
  const ruleLabels = new Set<string>();
  const concerns: Concern[] = [];
  const matchCounts = new Map<Rule, number>();
  for (const { asset, entry, result } of results) {
    concerns.push(...labelConcerns(asset, result));
    for (const rule of matchedLabelRules(result)) matchCounts.set(rule, (matchCounts.get(rule) ?? 0) + 1);
    if ('invalid' in result) continue;
    for (const label of result.ruleLabels) ruleLabels.add(label);
    if (sameSet(result.labels, entry.labels)) continue;
    const { guid, group, address } = entry;
    const labels = inUnityOrder(result.labels, snapshot);
    changes.push({ guid, path: asset.path, before: entry, after: { guid, group, address, labels } });
  }
  return { changes, ruleLabels, concerns, matchCounts };
}

/** Leaves out the entries that are being removed, and those that have a problem which a person should fix first. */
function entriesToLabel(
  { snapshot }: PlanRequest,
  assets: readonly Asset[],
  removals: RemovalDecisions,
): { asset: Asset; entry: Entry }[] {
  const removed = removedEntries(removals);
  return assets.flatMap((asset) => {
    const [entry, duplicate] = snapshot.entries.copiesOf(asset.guid as string);
    if (!entry || duplicate || entry.readOnly || removed.has(entry)) return [];
    if (snapshot.assets.isShared(entry.guid) || snapshot.whyNotAddressable(asset.path)) return [];
    return { asset, entry };
  });
}
