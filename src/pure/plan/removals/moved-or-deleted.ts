// The stage that decides about the entries of assets which were deleted, or moved to a path that no rule claims.
import { type Matcher, ruleRunner } from '../../rules/runner.js';
import type { Entry } from '../../unity/group.js';
import { earlierAssetContext, isUneditedRuleOutput } from '../shared/set-by-hand.js';
import type { InheritedEntry } from '../claims/desired-entry.js';
import { isSameEntry } from '../plan.js';
import { combineRemovals, removableEntries, type RemovalDecisions } from './decisions.js';
import type { MovedOrDeletedAsset, PlanRequest } from '../request.js';
import { type DeletedAsset, removeDeleted, replacementFor } from './deleted.js';
import { type MovedOutEntry, movedOutEntries, removeMovedOut } from './moved-out.js';

interface HistoryDecisions extends RemovalDecisions {
  /** By the GUID of the asset that inherits. */
  readonly inherited: ReadonlyMap<string, InheritedEntry>;
}

type AssetHistory =
  | ({ readonly kind: 'deleted' } & DeletedAsset)
  | { readonly kind: 'moved'; readonly movedOut: readonly MovedOutEntry[] };

export function removeMovedOrDeleted(request: PlanRequest): HistoryDecisions {
  const { snapshot, movedOrDeleted = [] } = request;
  const histories = ruleRunner(snapshot).map([...movedOrDeleted], ([guid, history], matcher) =>
    classify(matcher, request, guid, history),
  );
  // These two run outside the time limit, because they may have to ask git and read files.
  const moves = removeMovedOut(
    request,
    histories.flatMap((item) => (item.kind === 'moved' ? item.movedOut : [])),
  );
  const deletions = removeDeleted(
    request,
    histories.flatMap((item) => (item.kind === 'deleted' ? item : [])),
  );
  return {
    ...combineRemovals(moves, deletions),
    inherited: new Map([...editedDuplicates(request), ...deletions.inherited]),
  };
}

function classify(matcher: Matcher, request: PlanRequest, guid: string, history: MovedOrDeletedAsset): AssetHistory {
  const unedited = uneditedEntries(matcher, request, guid, history);
  const asset = request.snapshot.assets.find(guid);
  if (!asset)
    return { kind: 'deleted', history, unedited, replacement: replacementFor(matcher, request, history.asset) };
  return { kind: 'moved', movedOut: movedOutEntries(matcher, request, asset, history, unedited) };
}

/**
 * The asset's entries that belong to the rules, and that nobody has edited since the earlier snapshot. Only these may be
 * removed because of a move or a deletion.
 */
function uneditedEntries(matcher: Matcher, request: PlanRequest, guid: string, history: MovedOrDeletedAsset): Entry[] {
  const { asset, entry: earlierEntry, intermediatePaths = [] } = history;
  return removableEntries(request.snapshot, guid).filter((entry) => {
    if (earlierEntry && isSameEntry(entry, earlierEntry))
      return matcher.claims(request.lists, asset, earlierAssetContext(asset, request)).length > 0;
    // The entry is new or different. That is no edit if the rules were applied to the asset in the meantime.
    return isUneditedRuleOutput(matcher, request, entry, [asset, ...intermediatePaths], earlierEntry);
  });
}

/** If somebody edited one of an asset's duplicate entries, the entry that stays inherits its address and labels. */
function editedDuplicates({ snapshot, lastKnownEntries }: PlanRequest): Map<string, InheritedEntry> {
  const inherited = new Map<string, InheritedEntry>();
  for (const [guid, { entry }] of lastKnownEntries ?? [])
    if (entry && snapshot.entries.copiesOf(guid).length > 1) inherited.set(guid, { earlierEntry: entry, replaces: [] });
  return inherited;
}
