import { sameSet } from '../base/collections.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { mayBeUnbuildable, unsupportedFiles } from '../snapshot/unbuildable.js';
import type { Entry } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';
import { META, metaText } from '../unity/meta.js';
import { findClaims, type DesiredEntry } from './claims.js';
import { type Destination, findDestinations } from './destinations.js';
import { findFolderLeaks } from './folder-leaks.js';
import { findLeftovers, withLeftovers } from './left-behind.js';
import { type Concern, emptyPlan, type EntryChange, type NewGroup, type Plan, type SchemaUpdate } from './plan.js';
import { Removals } from './removals.js';
import { labelUnclaimed } from './unclaimed-labels.js';
import type { PlanRequest } from './request.js';
import { resultingSettings } from './resulting-groups.js';

function changeFor(
  { asset, guid, address, outcome, existing, earlierEntry: former }: DesiredEntry,
  group: GroupFile,
  snapshot: Snapshot,
): EntryChange | undefined {
  const sameLabels = existing !== undefined && sameSet(outcome.labels, existing.labels);
  if (sameLabels && existing.group === group && existing.address === address) return undefined;
  const sorts = snapshot.dialect.sorted && outcome.labels.length > 1;
  const labels = sameLabels ? existing.labels : sorts ? outcome.labels.toSorted() : outcome.labels;
  return { guid, path: asset.path, before: existing, after: { guid, group, address, labels }, restored: !!former };
}

/** The wishes for a new entry that would fail the build. The importer writes those, so `compat` rules do too. */
function findUnbuildable(
  snapshot: Snapshot,
  destinations: readonly Destination[],
  schemaUpdates: readonly SchemaUpdate[],
  concerns: Concern[],
): DesiredEntry[] {
  const newGroups = destinations.flatMap(({ created }) => created ?? []);
  const settingsOf = resultingSettings({ snapshot, newGroups, schemaUpdates });
  return destinations.flatMap(({ group, desiredEntries }) => {
    const doubtful = desiredEntries.filter(
      ({ existing, asset, rule }) => !existing && !rule.spec.compat && mayBeUnbuildable(asset),
    );
    const unsupported = new Set(
      unsupportedFiles(
        snapshot,
        doubtful.map(({ asset }) => asset),
      ),
    );
    const refused =
      unsupported.size > 0 && settingsOf(group).packing ? doubtful.filter(({ asset }) => unsupported.has(asset)) : [];
    // Without a .meta file it is only a doubt, which Unity's import will settle.
    for (const { asset, rule } of refused)
      concerns.push(
        asset.hasMeta
          ? { id: 'unsupported-file', asset, rule }
          : { id: 'missing-meta', asset, rule, orphan: undefined },
      );
    return refused;
  });
}

const HELD_BY_UPDATE =
  'Unity moved it there for a content update, which would ship the old asset if it went back. For a new full release, run "addrules apply --full-release"';

/** The one calculation: what the rules want changed in a snapshot, and what stands in the way. It writes nothing. */
export function planRules(request: PlanRequest): Plan {
  const { snapshot, scope } = request;
  const concerns: Concern[] = [];
  const removals = new Removals(request).ofDeparted();
  const claims = findClaims(request, concerns, removals.heirs);
  const { desiredEntries, claimed, unclaimed, matchCounts, repeated } = claims;
  removals.ofUnclaimed(unclaimed, claims.guessed);
  const leftovers = removals.ofLeftBehind(findLeftovers(request, desiredEntries));
  const { destinations, schemaUpdates } = findDestinations(request, desiredEntries, concerns);
  const refused = new Set(findUnbuildable(snapshot, destinations, schemaUpdates, concerns));
  const placed = (): DesiredEntry[] =>
    destinations.flatMap((own) => own.desiredEntries).filter((wish) => !refused.has(wish));
  for (const wish of findFolderLeaks(request, placed, removals.changes, concerns)) refused.add(wish);

  const kept = [...claims.kept, ...removals.kept];
  const entries: EntryChange[] = [];
  const newGroups: NewGroup[] = [];
  const metas: Plan['metas'][number][] = [];
  const listedLabels = new Set(snapshot.settings.labels);
  const addedLabels = new Set<string>();
  for (const { group, created, holds, desiredEntries: all } of destinations) {
    const granted = refused.size > 0 ? all.filter((wish) => !refused.has(wish)) : all;
    if (created && granted.length > 0) newGroups.push(created);
    for (const wish of granted) {
      const { asset, guid } = wish;
      const change = changeFor(wish, group, snapshot);
      if (change) entries.push(change);
      if (holds)
        kept.push({
          entry: change?.after ?? (wish.existing as Entry),
          kind: 'content-update',
          cause: 'content-update',
          reason: HELD_BY_UPDATE,
        });
      if (repeated.size > 0) removals.ofSpare(repeated.get(guid) ?? [], wish.existing, asset.path);
      if (wish.earlierEntry) removals.ofReplaced(asset);
      for (const label of wish.outcome.ruleLabels) if (!listedLabels.has(label)) addedLabels.add(label);
      if (!asset.hasMeta)
        metas.push({ asset, file: asset.file + META, text: metaText(guid, asset.folder ? 'folder' : 'minimal') });
    }
  }
  const relabelled = labelUnclaimed(request, unclaimed, removals, matchCounts, concerns);
  for (const label of relabelled.ruleLabels) if (!listedLabels.has(label)) addedLabels.add(label);
  const plan = {
    ...emptyPlan(snapshot),
    entries: entries.concat(relabelled.changes, removals.changes),
    newGroups,
    schemaUpdates,
    addedLabels: [...addedLabels],
    metas,
    concerns,
    kept,
    scope,
    claims: claimed,
    matchCounts,
  };
  return withLeftovers(plan, leftovers, request);
}
