import { groupBy } from '../../pure/base/collections.js';
import { isSameEntry } from '../../pure/compare/differences.js';
import type { Plan } from '../../pure/plan/plan.js';
import type { MovedOrDeletedAsset, EarlierEntry } from '../../pure/plan/request.js';
import type { Asset, AssetChanges, AssetIndex } from '../../pure/snapshot/asset-index.js';
import type { EntryTable } from '../../pure/snapshot/entry-table.js';
import type { Snapshot } from '../../pure/snapshot/snapshot.js';
import type { Entry } from '../../pure/unity/entry-list.js';
import type { Checkout } from './head-tracker.js';

/** The two halves of a move may come a minute apart. */
const MEMORY_MS = 90_000;
/** Some programs save by deleting and writing anew. That must cost no write. */
export const DELETION_GRACE_MS = 400;

/** A copy that does not keep its group's whole text in memory, as the entry and any slice of that text would. */
function detached({ address, labels, group: { id, name } }: EarlierEntry): EarlierEntry {
  return structuredClone({ address, labels, group: { id, name } });
}

interface Remembered extends MovedOrDeletedAsset {
  readonly at: number;
  planned?: number;
  /** The asset may still be there, without its .meta file. That can last for hours. */
  undecided?: boolean;
}

interface LostEntry {
  readonly entry: EarlierEntry;
  /** Where the asset last was. Undefined if it has been hidden for as long as watch has run. */
  readonly asset: Asset | undefined;
}

/** What watch mode remembers between passes, to pair moves by GUID and to restore entries. */
export class RecentPast {
  private readonly movedOrDeleted = new Map<string, Remembered>();
  /**
   * The last entry of each GUID that has lost its entry, whoever took it. It is kept until there is one again. For a GUID
   * with several entries, it has the one that counts, until the others are gone.
   */
  private readonly lost = new Map<string, LostEntry>();
  /** The lost entries of the branches that are not checked out now. */
  private readonly lostOnBranch = new Map<string, Map<string, LostEntry>>();
  /** Where each asset was before a partial checkout hid it. */
  private readonly hidden = new Map<string, Asset>();
  /** For each GUID: its entry as it was when it left each of its earlier groups. */
  private readonly inOldGroups = new Map<string, EarlierEntry[]>();
  private groupNames: EarlierEntry['group'][] = [];
  /** For a shared GUID: the path that had it first. */
  private readonly originals = new Map<string, string | undefined>();

  /** `entries` are those of the last pass; `assets` already has the changes. */
  noteAssets({ added, removed }: AssetChanges, assets: AssetIndex, entries: EntryTable | undefined, now: number): void {
    const arrivals = new Set(added);
    for (const { guid } of added) if (guid !== undefined) this.hidden.delete(guid);
    for (const [guid, gone] of groupBy(removed, (asset) => asset.guid)) {
      if (guid === undefined) continue;
      const stayers = assets.withGuid(guid).filter((asset) => !arrivals.has(asset));
      const original = gone.find(({ path }) => path === this.originals.get(guid));
      // A copy that goes again has not moved anything.
      const asset = original ?? (stayers.length === 0 ? gone[0] : undefined);
      const entry = entries?.find(guid);
      // An asset that moves on before it has an entry again is still on its way from where it had one.
      if (asset && (entry || !this.movedOrDeleted.has(guid)))
        this.movedOrDeleted.set(guid, { asset, entry: entry && detached(entry), at: now });
    }
    for (const guid of this.originals.keys()) if (!assets.isShared(guid)) this.originals.delete(guid);
    for (const guid of assets.allSharedGuids()) {
      const [first, second] = assets.withGuid(guid).filter((asset) => !arrivals.has(asset));
      if (!this.originals.has(guid)) this.originals.set(guid, second ? undefined : first?.path);
    }
  }

  /** `guids` are those whose entries differ between the two snapshots. */
  noteEntries(guids: Iterable<string>, before: Snapshot, after: Snapshot): void {
    for (const guid of guids) {
      const entry = before.entries.find(guid);
      const asset = this.movedOrDeleted.get(guid)?.asset ?? after.assets.find(guid) ?? this.hidden.get(guid);
      const copies = after.entries.copiesOf(guid);
      const atStake = copies.length === 0 ? entry : this.newestCopy(guid, copies);
      if (atStake && !atStake.readOnly) this.lost.set(guid, { asset, entry: detached(atStake) });
      else if (copies.length > 0) this.lost.delete(guid);
      this.noteOldGroups(guid, before.entries.copiesOf(guid), copies);
    }
  }

  /** Like `noteEntries`, when git has checked out another commit. What that commit lacks was not lost by accident. */
  noteCheckout(checkout: Checkout, guids: Iterable<string>, before: Snapshot, after: Snapshot): void {
    const { fromBranch, toBranch } = checkout;
    this.groupNames = [];
    const lostEarlier = new Map(this.lost);
    this.noteEntries(guids, before, after);
    for (const guid of this.lost.keys()) {
      const isFromThisBranch = fromBranch === toBranch && lostEarlier.has(guid);
      if (!isFromThisBranch && !checkout.hasEntry(guid)) this.lost.delete(guid);
    }
    for (const [guid, departure] of this.movedOrDeleted)
      if (!after.entries.find(guid)) this.movedOrDeleted.set(guid, { ...departure, entry: undefined });
    if (fromBranch === toBranch) return;

    this.lostOnBranch.set(fromBranch, lostEarlier);
    for (const [guid, lost] of this.lostOnBranch.get(toBranch) ?? [])
      if (!after.entries.find(guid)) this.lost.set(guid, lost);
    this.lostOnBranch.delete(toBranch);
  }

  /** Gives each name that a group has had under today's rules, so that a renamed group is not created again. */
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
    for (const [guid, { entry, asset = assets.find(guid) }] of this.lost)
      if (asset) lastKnownEntries.set(guid, { asset, entry });
    return lastKnownEntries;
  }

  /**
   * An editor that has not refreshed shows an entry in a group that it has left, and saves it there again. This gives
   * the copy that counts: the one in the old group if somebody edited it there, and otherwise the one in the new group.
   */
  private newestCopy(guid: string, copies: readonly Entry[]): Entry | undefined {
    if (copies.length < 2) return undefined;
    const asItLeft = (copy: Entry): EarlierEntry | undefined =>
      this.inOldGroups.get(guid)?.find(({ group }) => group.id === copy.group.id);
    const edited = copies.find((copy) => {
      const left = asItLeft(copy);
      return left && !isSameEntry(left, copy);
    });
    const inNewGroups = copies.filter((copy) => !asItLeft(copy));
    return edited ?? (inNewGroups.length === 1 ? inNewGroups[0] : undefined);
  }

  private noteOldGroups(guid: string, before: readonly Entry[], after: readonly Entry[]): void {
    if (after.length > 1) return;
    const left = before.filter(({ group }) => group.id !== after[0]?.group.id);
    const outdated = [...before, ...after].map(({ group }) => group.id);
    const earlier = (this.inOldGroups.get(guid) ?? []).filter(({ group }) => !outdated.includes(group.id));
    const all = [...earlier, ...left.map(detached)];
    if (all.length > 0) this.inOldGroups.set(guid, all);
    else this.inOldGroups.delete(guid);
  }

  /** The departures to plan with, and whether some are held back for now. */
  due(assets: AssetIndex, now: number): { movedOrDeleted: Map<string, MovedOrDeletedAsset>; waiting: boolean } {
    const ripe = [...this.movedOrDeleted].filter(
      ([guid, { at }]) => now - at >= DELETION_GRACE_MS || assets.find(guid),
    );
    return { movedOrDeleted: new Map(ripe), waiting: ripe.length < this.movedOrDeleted.size };
  }

  /** After a pass that went through. Time counts from then, since git or a fault may have held the pass up. */
  notePlanned(
    planned: ReadonlyMap<string, MovedOrDeletedAsset>,
    { snapshot: { assets }, kept }: Plan,
    now: number,
  ): void {
    const doubts = new Map(kept.map(({ entry, cause }) => [entry.guid, cause]));
    for (const [guid, departure] of this.movedOrDeleted) {
      if (planned.get(guid) !== departure) continue;
      if (departure.planned === undefined || departure.undecided) departure.planned = now;
      const inPlace = assets.at(departure.asset.path);
      departure.undecided = (!!inPlace && inPlace.guid === undefined) || doubts.get(guid) === 'unsure';
      // An asset that is only out of sight has not left.
      const isHidden = doubts.get(guid) === 'withheld';
      if (isHidden) this.hidden.set(guid, departure.asset);
      // An entry that stayed after a move out of the rules is settled. Planning it again would search the project in
      // every pass, and remove the entry while a script is half edited.
      const isSettled = doubts.get(guid) === 'moved-out';
      if (isHidden || isSettled || assets.find(guid)?.path === departure.asset.path) this.movedOrDeleted.delete(guid);
    }
  }

  wasPlanned(guid: string): boolean {
    return this.movedOrDeleted.get(guid)?.planned !== undefined;
  }

  forgetOld(now: number): void {
    for (const [guid, { planned = now, undecided }] of this.movedOrDeleted) {
      if (now - planned > MEMORY_MS && !undecided) this.movedOrDeleted.delete(guid);
    }
  }
}
