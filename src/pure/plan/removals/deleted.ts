// The entries of a GUID that an earlier snapshot had, and that no asset has now. Either the asset was deleted, or its
// .meta file was made again with a new GUID.
import type { Matcher } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { Entry } from '../../unity/group.js';
import { isUneditedRuleOutput } from '../shared/set-by-hand.js';
import type { InheritedEntry } from '../claims/desired-entry.js';
import type { EntryChange, KeptEntry } from '../plan.js';
import { removableEntries, removal, type RemovalDecisions } from './decisions.js';
import type { EarlierEntry, MovedOrDeletedAsset, PlanRequest } from '../request.js';
import { MissingAssets } from './missing-assets.js';

export interface DeletedAsset {
  readonly history: MovedOrDeletedAsset;
  /** Those of its entries that nobody has edited. */
  readonly unedited: readonly Entry[];
  /** The asset with a new GUID that is now at its path, and may inherit its entry. */
  readonly replacement: Asset | undefined;
}

/** The asset that is now at a deleted asset's path, if a rule may claim it and it has no entry worth keeping. */
export function replacementFor(matcher: Matcher, request: PlanRequest, deleted: Asset): Asset | undefined {
  const { snapshot, lists, movedOrDeleted } = request;
  const asset = snapshot.assets.at(deleted.path);
  if (asset?.guid === undefined) return undefined;
  const movedHereWithEntry = movedOrDeleted?.get(asset.guid)?.entry;
  if (movedHereWithEntry) return undefined;
  const hasOnlyRuleOutput = snapshot.entries
    .copiesOf(asset.guid)
    .every((entry) => isUneditedRuleOutput(matcher, request, entry, [asset]));
  const mayBeClaimed = matcher.match(lists, asset).kind !== 'unclaimed';
  return hasOnlyRuleOutput && mayBeClaimed ? asset : undefined;
}

/** The deleted asset's entry. If that is already removed, the one that it had, as long as the new GUID has none yet. */
function lastEntryOf(snapshot: Snapshot, { history, replacement }: DeletedAsset): EarlierEntry | undefined {
  const [entry] = removableEntries(snapshot, history.asset.guid as string);
  if (entry) return entry;
  const replacementNeedsEntry = replacement && removableEntries(snapshot, replacement.guid as string).length === 0;
  return replacementNeedsEntry ? history.entry : undefined;
}

export function removeDeleted(
  request: PlanRequest,
  deletedAssets: readonly DeletedAsset[],
): RemovalDecisions & { readonly inherited: ReadonlyMap<string, InheritedEntry> } {
  const { snapshot, outside } = request;
  const missingAssets = new MissingAssets(request);
  const changes: EntryChange[] = [];
  const kept: KeptEntry[] = [];
  const inherited = new Map<string, InheritedEntry>();
  for (const deleted of deletedAssets) {
    const { history, unedited, replacement } = deleted;
    const guid = history.asset.guid as string;
    const entries = removableEntries(snapshot, guid);
    const lastEntry = lastEntryOf(snapshot, deleted);
    const hasReadOnlyEntry = snapshot.entries.copiesOf(guid).some(({ readOnly }) => readOnly);
    const isInherited = replacement && lastEntry && !hasReadOnlyEntry;
    if (!isInherited && unedited.length === 0) continue;

    const whyKept = missingAssets.whyMayExist({ guid, address: lastEntry?.address ?? '' }, history.asset);
    if (whyKept) {
      for (const entry of entries) kept.push({ entry, ...whyKept });
    } else if (!isInherited) {
      for (const entry of unedited) changes.push(removal(entry, history.asset.path, 'the asset was deleted'));
    } else if (!outside?.has(guid)) {
      // If the earlier GUID still exists outside the snapshot, for example in a package, its entry stays with it.
      inherited.set(replacement.guid as string, { earlierEntry: lastEntry, replaces: entries });
    }
  }
  return { changes, kept, inherited };
}
