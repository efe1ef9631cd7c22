import { groupBy } from '../../../pure/base/collections.js';
import { isSameEntry, type Plan } from '../../../pure/plan/plan.js';
import type { MovedOrDeletedAsset, EarlierEntry } from '../../../pure/plan/request.js';
import type { AssetIndex } from '../../../pure/snapshot/asset-index.js';
import type { Asset, AssetChanges } from '../../../pure/snapshot/asset.js';
import type { EntryTable } from '../../../pure/snapshot/entry-table.js';
import type { Snapshot } from '../../../pure/snapshot/snapshot.js';
import type { Entry } from '../../../pure/unity/group.js';
import type { Checkout } from '../git/head-tracker.js';

/** A move is a deletion and an addition, which can come a minute apart. We remember the deletion this long. */
const REMEMBER_MOVE_MS = 90_000;
/** Some programs save a file by deleting it and writing it again. We wait this long before we act on a deletion. */
export const DELETION_GRACE_MS = 400;

/** An entry's strings are slices of its group file, and keep that whole text in memory. This copy does not. */
function detachedCopy({ address, labels, group: { id, name } }: EarlierEntry): EarlierEntry {
  return structuredClone({ address, labels, group: { id, name } });
}

interface RememberedMove extends MovedOrDeletedAsset {
  readonly noticedAt: number;
  plannedAt?: number;
  /** The asset may still be there, without its .meta file. That can last for hours. */
  mayStillExist?: boolean;
}

interface LostEntry {
  readonly entry: EarlierEntry;
  /** Where the asset last was. Undefined if it has not been checked out since watch started. */
  readonly asset: Asset | undefined;
}

/** What watch mode remembers between passes, to pair moves by GUID and to restore entries. */
export class WatchHistory {
  private readonly movedOrDeleted = new Map<string, RememberedMove>();
  /**
   * The last entry of each GUID that has lost its entry, no matter who removed it. We keep it until the GUID has an
   * entry again. For a GUID with several entries, this is the one to keep, until the others are gone.
   */
  private readonly lostEntries = new Map<string, LostEntry>();
  /** The lost entries of the branches other than the current one. */
  private readonly lostOnBranch = new Map<string, Map<string, LostEntry>>();
  /** Where each asset was before a partial checkout hid it. */
  private readonly notCheckedOut = new Map<string, Asset>();
  /** For each GUID: its entry as it was when it left each of its earlier groups. */
  private readonly inEarlierGroups = new Map<string, EarlierEntry[]>();
  private groupNames: EarlierEntry['group'][] = [];
  /** For a GUID that several assets share: the path that had it first. */
  private readonly originalPaths = new Map<string, string | undefined>();

  /** `entries` are from the last pass. `assets` already includes the changes. */
  noteAssets({ added, removed }: AssetChanges, assets: AssetIndex, entries: EntryTable | undefined, now: number): void {
    const addedAssets = new Set(added);
    for (const { guid } of added) if (guid !== undefined) this.notCheckedOut.delete(guid);
    for (const [guid, removedAssets] of groupBy(removed, (asset) => asset.guid)) {
      if (guid === undefined) continue;
      const unchangedAssets = assets.withGuid(guid).filter((asset) => !addedAssets.has(asset));
      const original = removedAssets.find(({ path }) => path === this.originalPaths.get(guid));
      // If only a copy of the asset was deleted, the asset has not moved.
      const asset = original ?? (unchangedAssets.length === 0 ? removedAssets[0] : undefined);
      const entry = entries?.find(guid);
      // If an asset moves again before it has a new entry, we keep the path at which it last had one.
      if (asset && (entry || !this.movedOrDeleted.has(guid)))
        this.movedOrDeleted.set(guid, { asset, entry: entry && detachedCopy(entry), noticedAt: now });
    }
    for (const guid of this.originalPaths.keys()) if (!assets.isShared(guid)) this.originalPaths.delete(guid);
    for (const guid of assets.allSharedGuids()) {
      // If several assets already had the GUID, we cannot tell which is the original.
      const [first, second] = assets.withGuid(guid).filter((asset) => !addedAssets.has(asset));
      if (!this.originalPaths.has(guid)) this.originalPaths.set(guid, second ? undefined : first?.path);
    }
  }

  /** `guids` are those whose entries differ between the two snapshots. */
  noteEntries(guids: Iterable<string>, before: Snapshot, after: Snapshot): void {
    for (const guid of guids) {
      const entry = before.entries.find(guid);
      const asset = this.movedOrDeleted.get(guid)?.asset ?? after.assets.find(guid) ?? this.notCheckedOut.get(guid);
      const copies = after.entries.copiesOf(guid);
      const entryToRestore = copies.length === 0 ? entry : this.copyToKeep(guid, copies);
      if (entryToRestore && !entryToRestore.readOnly)
        this.lostEntries.set(guid, { asset, entry: detachedCopy(entryToRestore) });
      else if (copies.length > 0) this.lostEntries.delete(guid);
      this.noteEarlierGroups(guid, before.entries.copiesOf(guid), copies);
    }
  }

  /** Like `noteEntries`, when git has checked out another commit. An entry that this commit lacks is not restored. */
  noteCheckout(checkout: Checkout, guids: Iterable<string>, before: Snapshot, after: Snapshot): void {
    const { fromBranch, toBranch } = checkout;
    this.groupNames = [];
    const lostEarlier = new Map(this.lostEntries);
    this.noteEntries(guids, before, after);
    for (const guid of this.lostEntries.keys()) {
      const isFromThisBranch = fromBranch === toBranch && lostEarlier.has(guid);
      if (!isFromThisBranch && !checkout.hasEntry(guid)) this.lostEntries.delete(guid);
    }
    for (const [guid, move] of this.movedOrDeleted)
      if (!after.entries.find(guid)) this.movedOrDeleted.set(guid, { ...move, entry: undefined });
    if (fromBranch === toBranch) return;

    this.lostOnBranch.set(fromBranch, lostEarlier);
    for (const [guid, lost] of this.lostOnBranch.get(toBranch) ?? [])
      if (!after.entries.find(guid)) this.lostEntries.set(guid, lost);
    this.lostOnBranch.delete(toBranch);
  }

  /** Returns every name that a group has had under the current rules, so that a renamed group is not created again. */
  noteGroupNames({ groups }: Snapshot, rulesChanged: boolean): readonly EarlierEntry['group'][] {
    if (rulesChanged) this.groupNames = [];
    const known = new Set(this.groupNames.map(({ id, name }) => `${id} ${name}`));
    for (const { id, name } of groups)
      if (!known.has(`${id} ${name}`)) this.groupNames.push(structuredClone({ id, name }));
    return this.groupNames;
  }

  /** The lost entries to plan with. One whose asset has never been seen waits until it appears. */
  lastKnownEntries(assets: AssetIndex): Map<string, MovedOrDeletedAsset> {
    const lastKnownEntries = new Map<string, MovedOrDeletedAsset>();
    for (const [guid, { entry, asset = assets.find(guid) }] of this.lostEntries)
      if (asset) lastKnownEntries.set(guid, { asset, entry });
    return lastKnownEntries;
  }

  /**
   * A Unity editor that has not refreshed still shows a moved entry in its earlier group, and saves it there again.
   * This picks the copy to keep: the one in the earlier group if somebody edited it there, or else the one in the new group.
   */
  private copyToKeep(guid: string, copies: readonly Entry[]): Entry | undefined {
    if (copies.length < 2) return undefined;
    const earlierEntryInGroupOf = (copy: Entry): EarlierEntry | undefined =>
      this.inEarlierGroups.get(guid)?.find(({ group }) => group.id === copy.group.id);
    const edited = copies.find((copy) => {
      const left = earlierEntryInGroupOf(copy);
      return left && !isSameEntry(left, copy);
    });
    const inNewGroups = copies.filter((copy) => !earlierEntryInGroupOf(copy));
    return edited ?? (inNewGroups.length === 1 ? inNewGroups[0] : undefined);
  }

  private noteEarlierGroups(guid: string, before: readonly Entry[], after: readonly Entry[]): void {
    if (after.length > 1) return;
    const left = before.filter(({ group }) => group.id !== after[0]?.group.id);
    const outdated = [...before, ...after].map(({ group }) => group.id);
    const earlier = (this.inEarlierGroups.get(guid) ?? []).filter(({ group }) => !outdated.includes(group.id));
    const all = [...earlier, ...left.map(detachedCopy)];
    if (all.length > 0) this.inEarlierGroups.set(guid, all);
    else this.inEarlierGroups.delete(guid);
  }

  /** The moves and deletions to plan now, and whether a deletion is still in its grace period. */
  movesToPlan(
    assets: AssetIndex,
    now: number,
  ): { movedOrDeleted: Map<string, MovedOrDeletedAsset>; someAreWaiting: boolean } {
    const ready = [...this.movedOrDeleted].filter(
      ([guid, { noticedAt }]) => now - noticedAt >= DELETION_GRACE_MS || assets.find(guid),
    );
    return { movedOrDeleted: new Map(ready), someAreWaiting: ready.length < this.movedOrDeleted.size };
  }

  /** Call it when a pass has completed. A move expires from then on, because git or an error can delay the pass. */
  notePlanned(
    planned: ReadonlyMap<string, MovedOrDeletedAsset>,
    { snapshot: { assets }, kept }: Plan,
    now: number,
  ): void {
    const keptBecause = new Map(kept.map(({ entry, kind }) => [entry.guid, kind]));
    for (const [guid, move] of this.movedOrDeleted) {
      if (planned.get(guid) !== move) continue;
      if (move.plannedAt === undefined || move.mayStillExist) move.plannedAt = now;
      const atEarlierPath = assets.at(move.asset.path);
      const lacksMeta = atEarlierPath !== undefined && atEarlierPath.guid === undefined;
      move.mayStillExist = lacksMeta || keptBecause.get(guid) === 'may-exist';
      // An asset that is only not checked out has not been deleted.
      const isNotCheckedOut = keptBecause.get(guid) === 'not-checked-out';
      if (isNotCheckedOut) this.notCheckedOut.set(guid, move.asset);
      // If the entry was kept after its asset moved out of the rules, that decision is final. Planning it again would
      // search the project in every pass, and could remove the entry while a script is half edited.
      const isFinal = keptBecause.get(guid) === 'moved-out';
      const isBack = assets.find(guid)?.path === move.asset.path;
      if (isNotCheckedOut || isFinal || isBack) this.movedOrDeleted.delete(guid);
    }
  }

  wasPlanned(guid: string): boolean {
    return this.movedOrDeleted.get(guid)?.plannedAt !== undefined;
  }

  forgetOldMoves(now: number): void {
    for (const [guid, { plannedAt = now, mayStillExist }] of this.movedOrDeleted) {
      if (now - plannedAt > REMEMBER_MOVE_MS && !mayStillExist) this.movedOrDeleted.delete(guid);
    }
  }
}
