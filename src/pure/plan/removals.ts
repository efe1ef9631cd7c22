// The one place that decides whether an entry may go. What was set by hand in it cannot be worked out again, so doubt keeps it.
import { getOrCreate } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { nameWildcard } from '../rules/patterns.js';
import { hasDormantClaim, stepsFor } from '../rules/rule-list.js';
import { describeRule, type Rule } from '../rules/rule.js';
import { forEachWithTimeLimit, mapWithTimeLimit } from '../rules/time-limit.js';
import { NO_VERDICT, type Uncertainty, type Verdict, verdictOn } from '../rules/verdict.js';
import type { Asset } from '../snapshot/asset-index.js';
import { type Entry, isGuid } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';
import { isIsolationGroup, normalizeGroupName } from '../unity/names.js';
import { doubtsAboutLoss } from './absence.js';
import { aboutFormer, isRulesDoing } from './by-hand.js';
import { isSameEntry } from './differences.js';
import { GroupNames } from './group-names.js';
import { keptInDoubt } from './hindrances.js';
import type { Leftover } from './left-behind.js';
import type { EntryChange, Kept } from './plan.js';
import type { Departure, FormerEntry, PlanRequest } from './request.js';
import { isWhollyTemplated, matchesAnything, rulesGiving } from './rule-reach.js';
import { updateGroupTest } from './update-groups.js';

/** An asset that takes over an entry: that of the GUID which its path had before, or a spare one of its own. */
export interface Heir {
  readonly former: FormerEntry;
  /** The entries of the old GUID. They go once the new one is written. */
  readonly replaces: readonly Entry[];
}

export class Removals {
  readonly changes: EntryChange[] = [];
  /** The entries that would go, but for a doubt. */
  readonly kept: Kept[] = [];
  /** By the GUID that it has now. */
  readonly heirs = new Map<string, Heir>();
  private readonly removed = new Set<Entry>();
  private readonly doubtAbout;

  constructor(private readonly request: PlanRequest) {
    this.doubtAbout = doubtsAboutLoss(request);
  }

  /** Entries whose asset was seen to be deleted, or to leave the rules' reach. */
  ofDeparted(): this {
    const { snapshot, departures, vanished } = this.request;
    // A spare entry that was edited by hand leaves its address and labels to the one that stays.
    for (const [guid, { entry: former }] of vanished ?? [])
      if (former && snapshot.entries.copiesOf(guid).length > 1) this.heirs.set(guid, { former, replaces: [] });
    const gone: [Departure, Entry[], Asset | undefined][] = [];
    forEachWithTimeLimit([...(departures ?? [])], ([guid, departure]) => {
      const { asset: old, entry: earlier, stops = [] } = departure;
      const untouched = this.entriesOf(guid).filter((entry) =>
        earlier && isSameEntry(entry, earlier)
          ? this.wasClaimed(old)
          : isRulesDoing(entry, [old, ...stops], earlier, this.request),
      );
      const now = snapshot.assets.find(guid);
      if (!now) gone.push([departure, untouched, this.successorAt(old)]);
      else if (now.path !== old.path && this.isUnclaimed(now) && this.isFree(now))
        for (const entry of untouched) this.remove(entry, now.path);
    });
    // Outside the time limit, since this may have to ask git.
    for (const [departure, untouched, successor] of gone) this.settleLoss(departure, untouched, successor);
    return this;
  }

  /** Entries in owned groups, of assets that no enabled rule claims. */
  ofUnclaimed(unclaimed: readonly Asset[], guessed: ReadonlyMap<Asset, Uncertainty>): this {
    const { snapshot, lists, force, keepUnclaimed } = this.request;
    if (keepUnclaimed) return this;
    const patterns = lists.flatMap((list) => (list.enabled ? list.owns.map(nameWildcard) : []));
    const isUpdateGroup = updateGroupTest(this.request);
    const owned = new Set(
      snapshot.groups.filter(
        (group) =>
          !isIsolationGroup(group) &&
          !isUpdateGroup(group.name) &&
          patterns.some((pattern) => pattern.test(nfc(group.name))),
      ),
    );
    const candidates = owned.size > 0 ? unclaimed : [];
    const verdicts = mapWithTimeLimit(candidates, (asset) => this.isFree(asset));
    const free = candidates.filter((_, i) => verdicts[i]);

    const slips = this.slipFinder();
    for (const asset of free) {
      const { guid, path } = asset;
      for (const entry of this.entriesOf(guid as string)) {
        if (!owned.has(entry.group) || this.removed.has(entry)) continue;
        const rules = force ? [] : slips(entry.group);
        const guess = guessed.get(asset);
        if (guess) this.kept.push(keptInDoubt(entry, guess));
        else if (rules.length === 0) this.remove(entry, path);
        else
          this.kept.push({
            entry,
            cause: 'unused-rule',
            rules,
            reason: `no asset matches ${describeRule(rules[0] as Rule)}, which may be a slip`,
          });
      }
    }
    return this;
  }

  /** Entries that only the earlier rules gave. They go with `prune`. It gives the leftovers that stay. */
  ofLeftBehind(leftovers: readonly Leftover[]): Leftover[] {
    const doubted = new Set(this.kept.map(({ entry }) => entry));
    const isOpen = ({ asset, entry, label }: Leftover): boolean =>
      !this.removed.has(entry) && !doubted.has(entry) && (label !== undefined || this.isFree(asset));
    const verdicts = mapWithTimeLimit(leftovers, isOpen);
    const open = leftovers.filter((_, i) => verdicts[i]);
    for (const { asset, entry, label, byHand } of this.request.prune ? open : [])
      if (label === undefined && !byHand) this.remove(entry, asset.path);
    const slips = this.slipFinder();
    return open
      .filter(({ entry }) => !this.removed.has(entry))
      .map((own) => (own.label === undefined ? { ...own, slip: slips(own.entry.group)[0] } : own));
  }

  /** Entries whose asset is not found, and of which nothing earlier is known. */
  ofDangling(): this {
    const { snapshot, outside, force } = this.request;
    for (const entry of snapshot.groups.flatMap(({ entries }) => entries)) {
      const { guid, readOnly } = entry;
      if (readOnly || !isGuid(guid) || snapshot.assets.find(guid) || outside?.has(guid)) continue;
      const doubt = force ? undefined : this.doubtAbout(entry);
      if (doubt) this.kept.push({ entry, ...doubt });
      else this.remove(entry, undefined);
    }
    return this;
  }

  /** The further entries of an asset that has several, once it is known which one stays. */
  ofSpare(copies: readonly Entry[], keep: Entry | undefined, path: string | undefined): void {
    for (const copy of copies) if (copy !== keep && !copy.readOnly) this.remove(copy, path);
  }

  private settleLoss({ asset, entry: earlier }: Departure, untouched: readonly Entry[], successor?: Asset): void {
    const guid = asset.guid as string;
    const entries = this.entriesOf(guid);
    const isLocked = entries.length < this.request.snapshot.entries.copiesOf(guid).length;
    // Once the old entry is gone and the new GUID has its own, the matter is closed.
    const former =
      entries[0] ?? (successor && this.entriesOf(successor.guid as string).length === 0 ? earlier : undefined);
    const inherits = successor && former && !isLocked;
    if (!inherits && untouched.length === 0) return;
    const doubt = this.doubtAbout({ guid, address: former?.address ?? '' }, asset);
    if (doubt) for (const entry of entries) this.kept.push({ entry, ...doubt });
    else if (!inherits) for (const entry of untouched) this.remove(entry, asset.path);
    else if (!this.request.outside?.has(guid)) this.heirs.set(successor.guid as string, { former, replaces: entries });
  }

  /** The claimed asset that is now at this one's path, unless it brings an entry of its own. */
  private successorAt({ path }: Asset): Asset | undefined {
    const { snapshot, departures } = this.request;
    const asset = snapshot.assets.at(path);
    if (asset?.guid === undefined || departures?.get(asset.guid)?.entry) return undefined;
    const isBlank = snapshot.entries
      .copiesOf(asset.guid)
      .every((entry) => isRulesDoing(entry, [asset], undefined, this.request));
    const { steps, held } = this.verdictOn(asset);
    return isBlank && (steps.length > 0 || held) ? asset : undefined;
  }

  /** Gives the rules that could fill a group and match nothing, as a half-typed pattern does. */
  private slipFinder(): (group: GroupFile) => readonly Rule[] {
    const { snapshot, lists } = this.request;
    const names = GroupNames.of(snapshot);
    const [matching, slips] = [new Map<Rule, boolean>(), new Map<GroupFile, Rule[]>()];
    const isSlip = (rule: Rule): boolean =>
      !isWhollyTemplated(rule, names) && !getOrCreate(matching, rule, () => matchesAnything(rule, snapshot));
    return (group) =>
      getOrCreate(slips, group, () => rulesGiving(nfc(normalizeGroupName(group.name)), lists, names).filter(isSlip));
  }

  /** For an unclaimed asset: whether nothing else speaks for its entry, be it a disabled rule or a doubt about what it is. */
  private isFree(asset: Asset): boolean {
    const { snapshot, lists } = this.request;
    return (
      !snapshot.assets.isShared(asset.guid as string) &&
      !snapshot.isBuildScene(asset) &&
      (!!snapshot.refusal(asset.path) || !hasDormantClaim(lists, asset.path, asset.folder))
    );
  }

  private verdictOn({ path, folder }: Asset): Readonly<Verdict> {
    return this.request.snapshot.refusal(path) ? NO_VERDICT : verdictOn(this.request.lists, path, folder);
  }

  private isUnclaimed(asset: Asset): boolean {
    const { steps, held, guesses } = this.verdictOn(asset);
    return steps.length === 0 && !held && (guesses.length === 0 || !!this.request.force);
  }

  private wasClaimed(old: Asset): boolean {
    const { snapshot, lists } = this.request;
    return (
      !snapshot.refusal(old.path) && stepsFor(lists, old.path, old.folder, aboutFormer(old, this.request)).length > 0
    );
  }

  private entriesOf(guid: string): Entry[] {
    return this.request.snapshot.entries.copiesOf(guid).filter(({ readOnly }) => !readOnly);
  }

  private remove(before: Entry, path: string | undefined): void {
    if (this.removed.size < this.removed.add(before).size)
      this.changes.push({ guid: before.guid, path, before, after: undefined });
  }
}
