import { lazy, sameList } from '../../base/collections.js';
import { fileNameOf } from '../../base/paths.js';
import { foldCase } from '../../base/text.js';
import type { MatchResult } from '../../rules/match-rules.js';
import { type AddressAndLabels, outcomeOf } from '../../rules/outcome.js';
import type { Rule } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import { guidForNewMeta } from '../../snapshot/new-guid.js';
import type { Entry } from '../../unity/group.js';
import { withoutLabelsOfEarlierPaths } from '../shared/set-by-hand.js';
import { entryToKeep, handSetAddresses, mergeDuplicates } from './duplicate-entries.js';
import { invalidConcern, keptForUnknownMatch } from '../shared/concerns.js';
import { type Concern, isReadOnly, type KeptEntry } from '../plan.js';
import type { EarlierEntry, MovedOrDeletedAsset, PlanRequest } from '../request.js';
import { conservativeOutcome } from './assumptions.js';
import { findEditedValues } from './edited-values.js';
import type { DesiredEntry, GroupAndLabels, InheritedEntry } from './desired-entry.js';

/** What becomes of a claimed asset. `copies` are all the entries that it has in the snapshot. */
type ClaimResult =
  | { readonly kind: 'desired'; readonly desired: DesiredEntry; readonly copies: readonly Entry[] }
  | { readonly kind: 'blocked'; readonly concern: Concern }
  | { readonly kind: 'kept'; readonly kept: KeptEntry };

function blocked(concern: Concern): ClaimResult {
  return { kind: 'blocked', concern };
}

function isSameGroupAndLabels(a: GroupAndLabels, b: GroupAndLabels): boolean {
  return (
    a.group === b.group &&
    sameList(a.labels, b.labels) &&
    sameList(a.ruleLabels, b.ruleLabels) &&
    a.groupClaims.length === b.groupClaims.length &&
    a.groupClaims.every(({ rule }, i) => rule === b.groupClaims[i]?.rule)
  );
}

/** Works out the entry that a claimed asset should have, from its claims and from the entries that it has or had. */
export class DesiredEntryBuilder {
  private lastOutcome: GroupAndLabels | undefined;
  private edited: ReadonlyMap<Asset, MovedOrDeletedAsset> = new Map();
  private readonly orphansByName = lazy(
    () => new Map(this.request.snapshot.assets.orphans().map((orphan) => [foldCase(fileNameOf(orphan.path)), orphan])),
  );

  constructor(
    private readonly request: PlanRequest,
    private readonly inherited: ReadonlyMap<string, InheritedEntry> | undefined,
  ) {}

  /** Call this before you build these assets. It reads their earlier values all at once. */
  prepare(assets: readonly Asset[]): void {
    this.edited = findEditedValues(this.request, assets);
  }

  /** `rule` is that of the last claim. */
  build(asset: Asset, match: MatchResult, rule: Rule): ClaimResult {
    const { snapshot, createMeta } = this.request;
    if (snapshot.isBuildScene(asset)) return blocked({ id: 'build-scene', asset, rule });
    if (asset.guid !== undefined) return this.buildWithGuid(asset, asset.guid, match, rule);

    // Somebody may have moved the asset without its .meta file. A new GUID would break every reference to the asset.
    const orphan = asset.hasMeta ? undefined : this.orphansByName().get(foldCase(fileNameOf(asset.path)));
    // Library/ has Unity's package cache, which we must not write to.
    const mayCreateMeta = !asset.hasMeta && !orphan && !asset.file.startsWith('Library/') && createMeta?.(asset);
    if (!mayCreateMeta) return blocked({ id: 'missing-meta', asset, rule, orphan });
    const guid = guidForNewMeta(snapshot, asset.path);
    return this.buildWithGuid({ ...asset, guid }, guid, match, rule);
  }

  /**
   * Returns the previous outcome if it is equal to this one. With 100,000 assets, an object for each would make garbage
   * collection slow.
   */
  shared(outcome: GroupAndLabels): GroupAndLabels {
    if (!this.lastOutcome || !isSameGroupAndLabels(this.lastOutcome, outcome)) this.lastOutcome = outcome;
    return this.lastOutcome;
  }

  private buildWithGuid(asset: Asset, guid: string, { claims, assumptions }: MatchResult, rule: Rule): ClaimResult {
    const { request } = this;
    const { snapshot, movedOrDeleted, lastKnownEntries, force } = request;
    if (snapshot.assets.isShared(guid)) return blocked({ id: 'duplicate-guid', asset, rule });

    const copies = snapshot.entries.copiesOf(guid);
    const readOnlyEntry = copies.find(isReadOnly);
    if (readOnlyEntry) return blocked({ id: 'read-only', asset, rule, group: readOnlyEntry.group.name });

    // The rules are applied on top of an entry, so that an address or labels that were set by hand survive.
    const existing = entryToKeep(copies, claims, asset.path, request);
    const history = (existing ? undefined : lastKnownEntries?.get(guid)) ?? movedOrDeleted?.get(guid);
    const earlierEntry = this.inherited?.get(guid)?.earlierEntry ?? (existing ? undefined : history?.entry);
    let base: EarlierEntry | undefined = earlierEntry ?? existing;
    if (existing && !earlierEntry && copies.length > 1) {
      const addresses = handSetAddresses(copies, claims, asset.path);
      // The game may load the asset by any of these addresses, so a person has to choose.
      if (addresses.length > 1) return blocked({ id: 'duplicate-entry', asset, rule, addresses });
      base = mergeDuplicates(existing, copies, addresses[0]);
    }

    let outcome = outcomeOf(claims, asset.path, base && this.afterChange(base, asset, history));
    if ('invalid' in outcome) return blocked(invalidConcern(asset, outcome));
    if (assumptions[0] && existing && !force) {
      const conservative = conservativeOutcome(request, asset, existing, outcome, assumptions);
      if (!conservative) return { kind: 'kept', kept: keptForUnknownMatch(existing, assumptions[0]) };
      outcome = conservative;
    }

    // Of two equal strings, keep the one that the snapshot has in memory anyway.
    const address = existing?.address === outcome.address ? existing.address : outcome.address;
    const desired = { asset, guid, rule, address, outcome: this.shared(outcome), existing, earlierEntry };
    return { kind: 'desired', desired, copies };
  }

  /** After a move or an edit, the entry loses the labels that the rules gave it only for its earlier paths or values. */
  private afterChange(entry: EarlierEntry, asset: Asset, move: MovedOrDeletedAsset | undefined): AddressAndLabels {
    const hasMoved = move && (move.asset.path !== asset.path || move.intermediatePaths);
    const history = hasMoved ? move : this.edited.get(asset);
    if (!history) return entry;
    return ruleRunner(this.request.snapshot).one(asset, (_, matcher) =>
      withoutLabelsOfEarlierPaths(matcher, this.request, { entry, asset, history, isClaimed: true }),
    );
  }
}
