// The one place that decides whether an entry may go. What was set by hand in it cannot be worked out again, so doubt keeps it.
import { lazy } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { nameWildcard } from '../rules/patterns.js';
import { hasDisabledClaim, claimsFor } from '../rules/rule-list.js';
import { describeRule, type Rule } from '../rules/rule.js';
import { forEachWithTimeLimit, mapWithTimeLimit } from '../rules/time-limit.js';
import { NO_MATCH, type UnknownMatch, type MatchResult, matchRules } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import { type Entry, isGuid } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';
import { isIsolationGroup } from '../unity/names.js';
import { doubtsAboutLoss } from './absence.js';
import { earlierAssetContext, isUneditedRuleOutput } from './by-hand.js';
import { isSameEntry } from '../compare/differences.js';
import { keptInDoubt } from './concerns.js';
import type { Leftover } from './left-behind.js';
import { describeMoveOut, moveOutOf, skipRuleFor } from './moved-out.js';
import { OwnsGuard } from './owns-guard.js';
import type { EntryChange, KeptEntry, MoveOut, EntryValues } from './plan.js';
import type { MovedOrDeletedAsset, EarlierEntry, PlanRequest } from './request.js';
import { updateGroupTest } from './update-groups.js';

/** An asset that takes over an entry: that of the GUID which its path had before, or a spare one of its own. */
export interface InheritedEntry {
  readonly former: EarlierEntry;
  /** The entries of the old GUID. They go once the new one is written. */
  readonly replaces: readonly Entry[];
}

/** The entry of an asset that moved out of the rules. */
interface MovedEntry {
  readonly entry: Entry;
  readonly move: MoveOut;
  /** The `skip` rule that matches the new path. */
  readonly skip: Rule | undefined;
  /** Why it must stay, whatever the rule file says about moves. */
  readonly protection: string | undefined;
}

/** Removes the duplicates of an entry, once it is known which one stays. Read-only entries are never removed. */
export function removeDuplicates(
  duplicates: readonly Entry[],
  staying: Entry | undefined,
  path: string | undefined,
): EntryChange[] {
  return duplicates
    .filter((entry) => entry !== staying && !entry.readOnly)
    .map((before) => ({
      guid: before.guid,
      path,
      before,
      after: undefined,
      reason: 'the asset has another entry, which stays',
    }));
}

export class Removals {
  readonly changes: EntryChange[] = [];
  private readonly spared: KeptEntry[] = [];
  /** By the GUID that it has now. */
  readonly heirs = new Map<string, InheritedEntry>();
  private readonly removed = new Set<EntryValues>();
  private readonly doubtAbout;
  private readonly ownedGroups = lazy(() => this.findOwnedGroups());

  constructor(private readonly request: PlanRequest) {
    this.doubtAbout = doubtsAboutLoss(request);
  }

  /** The entries that would go, but for a doubt or a use. `owns` may yet remove one that a move spared. */
  get kept(): KeptEntry[] {
    return this.spared.filter(({ entry }) => !this.removed.has(entry));
  }

  /** Entries whose asset was seen to be deleted, or to leave the rules' reach. */
  ofDeparted(): this {
    const { snapshot, movedOrDeleted, lastKnownEntries } = this.request;
    // A spare entry that was edited by hand leaves its address and labels to the one that stays.
    for (const [guid, { entry: former }] of lastKnownEntries ?? [])
      if (former && snapshot.entries.copiesOf(guid).length > 1) this.heirs.set(guid, { former, replaces: [] });
    const gone: [MovedOrDeletedAsset, Entry[], Asset | undefined][] = [];
    const moved: MovedEntry[] = [];
    forEachWithTimeLimit([...(movedOrDeleted ?? [])], ([guid, departure]) => {
      const { asset: old, entry: earlier, intermediatePaths: stops = [] } = departure;
      const untouched = this.entriesOf(guid).filter((entry) =>
        earlier && isSameEntry(entry, earlier)
          ? this.wasClaimed(old)
          : isUneditedRuleOutput(entry, [old, ...stops], earlier, this.request),
      );
      const now = snapshot.assets.find(guid);
      if (!now) gone.push([departure, untouched, this.successorAt(old)]);
      else if (now.path !== old.path && this.isUnclaimed(now))
        moved.push(...this.movedEntries(now, departure, untouched));
    });
    // Outside the time limit, since these may have to ask git and read files.
    this.settleMoves(moved);
    for (const [departure, untouched, successor] of gone) this.settleLoss(departure, untouched, successor);
    return this;
  }

  /** Entries in owned groups, of assets that no enabled rule claims. */
  ofUnclaimed(unclaimed: readonly Asset[], guessed: ReadonlyMap<Asset, UnknownMatch>): this {
    const { keepUnclaimed } = this.request;
    if (keepUnclaimed) return this;
    const owned = this.ownedGroups();
    const candidates = owned.size > 0 ? unclaimed : [];
    const verdicts = mapWithTimeLimit(candidates, (asset) => this.isSafeToRemove(asset));
    const free = candidates.filter((_, i) => verdicts[i]);

    const guard = new OwnsGuard(this.request, free);
    for (const asset of free) {
      const { guid, path } = asset;
      for (const entry of this.entriesOf(guid as string)) {
        if (!owned.has(entry.group) || this.removed.has(entry)) continue;
        const guess = guessed.get(asset);
        const kept = guess ? keptInDoubt(entry, guess) : guard.keep(entry, asset);
        if (kept) this.spared.push(kept);
        else this.remove(entry, path, '"owns" covers its group, and no rule claims the asset');
      }
    }
    return this;
  }

  /** Entries that only the earlier rules gave. They go with `prune`. It gives the leftovers that stay. */
  ofLeftBehind(leftovers: readonly Leftover[]): Leftover[] {
    const doubted = new Set(this.kept.map(({ entry }) => entry));
    const isOpen = ({ asset, entry, label }: Leftover): boolean =>
      !this.removed.has(entry) && !doubted.has(entry) && (label !== undefined || this.isSafeToRemove(asset));
    const verdicts = mapWithTimeLimit(leftovers, isOpen);
    const open = leftovers.filter((_, i) => verdicts[i]);
    for (const { asset, entry, rule, label, byHand } of this.request.prune ? open : []) {
      if (label !== undefined || byHand) continue;
      for (const copy of this.entriesOf(entry.guid))
        this.remove(copy, asset.path, `only the earlier rule "${rule.name}" claimed the asset`);
    }
    const guard = new OwnsGuard(this.request);
    return open
      .filter(({ entry }) => !this.removed.has(entry))
      .map((own) =>
        own.label === undefined ? { ...own, unmatchedRule: guard.unmatchedRules(own.entry.group)[0] } : own,
      );
  }

  /** Entries whose asset is not found, and of which nothing earlier is known. */
  ofDangling(): this {
    const { snapshot, outside, force } = this.request;
    for (const entry of snapshot.groups.flatMap(({ entries }) => entries)) {
      const { guid, readOnly } = entry;
      if (readOnly || !isGuid(guid) || snapshot.assets.find(guid) || outside?.has(guid)) continue;
      const doubt = force ? undefined : this.doubtAbout(entry);
      if (doubt) this.spared.push({ entry, ...doubt });
      else this.remove(entry, undefined, 'its asset is not found');
    }
    return this;
  }

  /** The further entries of an asset that has several, once it is known which one stays. */
  ofSpare(copies: readonly Entry[], keep: Entry | undefined, path: string | undefined): void {
    for (const copy of copies)
      if (copy !== keep && !copy.readOnly) this.remove(copy, path, 'the asset has another entry, which stays');
  }

  /** The entries of an asset's old GUID, once it is known that its new GUID gets one. */
  ofReplaced({ guid, path }: Asset): void {
    for (const entry of this.heirs.get(guid as string)?.replaces ?? [])
      this.remove(entry, path, 'the asset has a new GUID, which takes over the entry');
  }

  private findOwnedGroups(): Set<GroupFile> {
    const { snapshot, lists } = this.request;
    const patterns = lists.flatMap((list) => (list.enabled ? list.owns.map(nameWildcard) : []));
    const isUpdateGroup = updateGroupTest(this.request);
    return new Set(
      snapshot.groups.filter(
        (group) =>
          !isIsolationGroup(group) &&
          !isUpdateGroup(group.name) &&
          patterns.some((pattern) => pattern.test(nfc(group.name))),
      ),
    );
  }

  /** For an asset that moved to a path which no rule claims. `untouched` are its entries that nobody has edited. */
  private movedEntries(asset: Asset, departure: MovedOrDeletedAsset, untouched: readonly Entry[]): MovedEntry[] {
    const entries = this.entriesOf(asset.guid as string);
    const move = entries.length > 0 ? moveOutOf(asset, departure, this.request) : undefined;
    if (!move) return [];
    const skip = skipRuleFor(move, this.request);
    const protection = this.protectionOf(asset);
    return entries.map((entry) => {
      const edited = untouched.includes(entry) ? undefined : 'somebody has edited the entry';
      return { entry, move, skip, protection: protection ?? edited };
    });
  }

  /** `owns` and `skip` ask for the removal on purpose. Any other move may only be somebody tidying up folders. */
  private settleMoves(moved: readonly MovedEntry[]): void {
    const { onMoveOut, force, findUses } = this.request;
    const keep = ({ entry, move }: MovedEntry, reason: string): void => {
      this.spared.push({ entry, kind: 'moved-out', cause: 'moved-out', reason, move });
    };
    const remove = ({ entry, move }: MovedEntry, detail = ''): void =>
      this.remove(entry, move.asset.path, describeMoveOut(move) + detail);

    const toSearch: MovedEntry[] = [];
    for (const item of moved) {
      if (item.protection !== undefined) keep(item, item.protection);
      else if (item.skip) remove(item, `, and ${describeRule(item.skip)} skips its new path`);
      else if (this.ownedGroups().has(item.entry.group)) remove(item, ', and "owns" covers its group');
      else if (onMoveOut === 'keep') keep(item, 'the rule file has "onMoveOut: keep"');
      else if (force) remove(item);
      else toSearch.push(item);
    }
    if (toSearch.length === 0) return;
    const uses = findUses?.(toSearch.map(({ entry }) => entry));
    for (const item of toSearch) {
      const use = uses ? uses.get(item.entry) : 'the project may still use it';
      if (use === undefined) remove(item);
      else keep(item, use);
    }
  }

  private settleLoss(
    { asset, entry: earlier }: MovedOrDeletedAsset,
    untouched: readonly Entry[],
    successor?: Asset,
  ): void {
    const guid = asset.guid as string;
    const entries = this.entriesOf(guid);
    const isLocked = entries.length < this.request.snapshot.entries.copiesOf(guid).length;
    // Once the old entry is gone and the new GUID has its own, the matter is closed.
    const former =
      entries[0] ?? (successor && this.entriesOf(successor.guid as string).length === 0 ? earlier : undefined);
    const inherits = successor && former && !isLocked;
    if (!inherits && untouched.length === 0) return;
    const doubt = this.doubtAbout({ guid, address: former?.address ?? '' }, asset);
    if (doubt) for (const entry of entries) this.spared.push({ entry, ...doubt });
    else if (!inherits) for (const entry of untouched) this.remove(entry, asset.path, 'the asset was deleted');
    else if (!this.request.outside?.has(guid)) this.heirs.set(successor.guid as string, { former, replaces: entries });
  }

  /** The claimed asset that is now at this one's path, unless it brings an entry of its own. */
  private successorAt({ path }: Asset): Asset | undefined {
    const { snapshot, movedOrDeleted } = this.request;
    const asset = snapshot.assets.at(path);
    if (asset?.guid === undefined || movedOrDeleted?.get(asset.guid)?.entry) return undefined;
    const isBlank = snapshot.entries
      .copiesOf(asset.guid)
      .every((entry) => isUneditedRuleOutput(entry, [asset], undefined, this.request));
    const { claims: steps, unknown: held } = this.verdictOn(asset);
    return isBlank && (steps.length > 0 || held) ? asset : undefined;
  }

  /** For an unclaimed asset: why its entry must stay all the same, as the words that follow "because". */
  private protectionOf(asset: Asset): string | undefined {
    const { snapshot, lists } = this.request;
    if (snapshot.assets.isShared(asset.guid as string)) return 'another asset has the same GUID';
    if (snapshot.isBuildScene(asset)) return 'the scene is in the build settings';
    if (!snapshot.whyNotAddressable(asset.path) && hasDisabledClaim(lists, asset.path, asset.folder))
      return 'a disabled rule matches the new path';
    return undefined;
  }

  private isSafeToRemove(asset: Asset): boolean {
    return this.protectionOf(asset) === undefined;
  }

  private verdictOn({ path, folder }: Asset): Readonly<MatchResult> {
    return this.request.snapshot.whyNotAddressable(path) ? NO_MATCH : matchRules(this.request.lists, path, folder);
  }

  private isUnclaimed(asset: Asset): boolean {
    const { claims: steps, unknown: held, assumptions } = this.verdictOn(asset);
    return steps.length === 0 && !held && (assumptions.length === 0 || !!this.request.force);
  }

  private wasClaimed(old: Asset): boolean {
    const { snapshot, lists } = this.request;
    return (
      !snapshot.whyNotAddressable(old.path) &&
      claimsFor(lists, old.path, old.folder, earlierAssetContext(old, this.request)).length > 0
    );
  }

  private entriesOf(guid: string): Entry[] {
    return this.request.snapshot.entries.copiesOf(guid).filter(({ readOnly }) => !readOnly);
  }

  private remove(before: Entry, path: string | undefined, reason: string): void {
    if (this.removed.has(before)) return;
    this.removed.add(before);
    this.changes.push({ guid: before.guid, path, before, after: undefined, reason });
  }
}
