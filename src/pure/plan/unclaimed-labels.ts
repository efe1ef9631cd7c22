import { sameSet } from '../base/collections.js';
import type { InvalidOutcome } from '../rules/outcome.js';
import type { Rule } from '../rules/rule.js';
import { mapWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import { normalizeGroupName } from '../unity/names.js';
import { withoutOldLabels } from './by-hand.js';
import { recordLabelResult, hasLabelRules, type Labelled, labelled } from './entry-labels.js';
import type { Concern, EntryChange } from './plan.js';
import type { Removals } from './removals.js';
import type { PlanRequest } from './request.js';

/** Labels the entries that no rule claims, where they stand. */
export function labelUnclaimed(
  request: PlanRequest,
  assets: readonly Asset[],
  removals: Pick<Removals, 'changes' | 'kept'>,
  matchCounts: Map<Rule, number>,
  concerns: Concern[],
): { changes: EntryChange[]; ruleLabels: string[] } {
  const { snapshot, movedOrDeleted } = request;
  const removed = new Set(removals.changes.map(({ before }) => before));
  // Such an entry stays as it is: the game may load it by a label that its old path gave it.
  const movedOut = new Set(removals.kept.flatMap(({ entry, move }) => (move ? entry : [])));
  const subjects = (hasLabelRules(request) ? assets : []).flatMap((asset) => {
    const [entry, twin] = snapshot.entries.copiesOf(asset.guid as string);
    const isPlain = entry && !twin && !entry.readOnly && !removed.has(entry) && !snapshot.assets.isShared(entry.guid);
    return isPlain && !snapshot.whyNotAddressable(asset.path) ? { asset, entry } : [];
  });
  const results = mapWithTimeLimit(subjects, ({ asset, entry }) => {
    const placed = { group: normalizeGroupName(entry.group.name), address: entry.address };
    const past = movedOut.has(entry) ? undefined : movedOrDeleted?.get(entry.guid);
    const { labels } = past ? withoutOldLabels(entry, asset, past, request, false) : entry;
    return labelled(request, asset, [], { ...placed, labels, ruleLabels: [] }, entry.labels);
  });
  const changes: EntryChange[] = [];
  const ruleLabels = new Set<string>();
  subjects.forEach(({ asset, entry }, i) => {
    const result = results[i] as Labelled | InvalidOutcome;
    if (!recordLabelResult(result, asset, matchCounts, concerns)) return;
    for (const label of result.ruleLabels) ruleLabels.add(label);
    if (sameSet(result.labels, entry.labels)) return;
    const { guid, group, address } = entry;
    const labels = snapshot.dialect.sorted ? result.labels.toSorted() : result.labels;
    changes.push({ guid, path: asset.path, before: entry, after: { guid, group, address, labels } });
  });
  return { changes, ruleLabels: [...ruleLabels] };
}
