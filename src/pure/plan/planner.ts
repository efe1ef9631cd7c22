import { sameSet } from '../base/collections.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group-file.js';
import { META, metaText } from '../unity/meta.js';
import { findClaims, type Wish } from './claims.js';
import { findDestinations } from './destinations.js';
import { findFolderLeaks } from './folder-leaks.js';
import { type Concern, emptyPlan, type EntryChange, type NewGroup, type Plan } from './plan.js';
import { planRemovals } from './removals.js';
import type { PlanRequest } from './request.js';

function changeFor(
  { asset, guid, address, outcome, existing, revived }: Wish,
  group: GroupFile,
  snapshot: Snapshot,
): EntryChange | undefined {
  const sameLabels = existing !== undefined && sameSet(outcome.labels, existing.labels);
  if (sameLabels && existing.group === group && existing.address === address) return undefined;
  const sorts = snapshot.dialect.sorted && outcome.labels.length > 1;
  const labels = sameLabels ? existing.labels : sorts ? outcome.labels.toSorted() : outcome.labels;
  return { guid, path: asset.path, before: existing, after: { guid, group, address, labels }, revived };
}

/** The one calculation: what the rules want changed in a snapshot, and what stands in the way. It writes nothing. */
export function planRules(request: PlanRequest): Plan {
  const { snapshot, scope } = request;
  const concerns: Concern[] = [];
  const { wishes, claimed, unclaimed, wins, repeated } = findClaims(request, concerns);
  const removals = planRemovals(request, unclaimed);
  const { destinations, schemaUpdates } = findDestinations(request, wishes, concerns);
  const leaking = findFolderLeaks(
    request,
    () => destinations.flatMap((destination) => destination.wishes),
    removals,
    concerns,
  );

  const entries: EntryChange[] = [];
  const newGroups: NewGroup[] = [];
  const metas: Plan['metas'][number][] = [];
  const listedLabels = new Set(snapshot.settings.labels);
  const addedLabels = new Set<string>();
  for (const { group, created, wishes: all } of destinations) {
    const granted = leaking.size > 0 ? all.filter((wish) => !leaking.has(wish)) : all;
    if (created && granted.length > 0) newGroups.push(created);
    for (const wish of granted) {
      const { asset, guid } = wish;
      const change = changeFor(wish, group, snapshot);
      if (change) entries.push(change);
      for (const copy of (repeated.size > 0 && repeated.get(guid)) || []) {
        if (copy !== wish.existing) entries.push({ guid, path: asset.path, before: copy, after: undefined });
      }
      for (const label of wish.outcome.ruleLabels) if (!listedLabels.has(label)) addedLabels.add(label);
      if (!asset.hasMeta)
        metas.push({ asset, file: asset.file + META, text: metaText(guid, asset.folder ? 'folder' : 'minimal') });
    }
  }
  return {
    ...emptyPlan(snapshot),
    entries: entries.concat(removals),
    newGroups,
    schemaUpdates,
    addedLabels: [...addedLabels],
    metas,
    concerns,
    scope,
    claims: claimed,
    wins,
  };
}
