// The stage that runs the rules over the assets.
import { chunksOf } from '../../base/collections.js';
import type { MatchResult, UnknownMatch } from '../../rules/match-rules.js';
import type { Claim } from '../../rules/rule-list.js';
import type { Rule } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import { isInResources } from '../../unity/asset-paths.js';
import type { Entry } from '../../unity/group.js';
import { keptForUnknownMatch, unknownMatchConcerns } from '../shared/concerns.js';
import { applyLabelRules, hasLabelRules, labelConcerns, matchedLabelRules } from '../shared/label-rules.js';
import { GroupNames } from '../shared/group-names.js';
import type { Concern, KeptEntry } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { preReleaseConcern } from '../shared/version-mistakes.js';
import { DesiredEntryBuilder } from './desired-entry-builder.js';
import type { DesiredEntry, InheritedEntry } from './desired-entry.js';

/** Assets are matched this many at a time, so that their match results need not all be in memory at once. */
const CHUNK_SIZE = 1000;

export interface ClaimResults {
  readonly desiredEntries: readonly DesiredEntry[];
  /** Every claimed asset, also one that gets no desired entry. */
  readonly claimed: readonly { readonly asset: Asset; readonly rule: Rule }[];
  /** The assets that have an entry, and that no enabled rule claims. Filled only if `owns` or `labelsOnly` is in use. */
  readonly unclaimed: readonly Asset[];
  /** Those of `unclaimed` that a rule might claim if all references could be seen. */
  readonly assumedUnclaimed: ReadonlyMap<Asset, UnknownMatch>;
  /** By GUID, the entries of each asset that has a desired entry and more than one existing entry. */
  readonly duplicates: ReadonlyMap<string, readonly Entry[]>;
  /** The entries that stay as they are because a match is unknown. */
  readonly kept: readonly KeptEntry[];
  readonly concerns: readonly Concern[];
  readonly matchCounts: ReadonlyMap<Rule, number>;
}

/** `inherited` is by the GUID of the asset that inherits. */
export function findClaims(request: PlanRequest, inherited?: ReadonlyMap<string, InheritedEntry>): ClaimResults {
  const { snapshot, scope, onProgress } = request;
  const collector = new ClaimCollector(request, inherited);
  const total = onProgress ? (scope ?? snapshot.assets.all()).length : 0;
  let done = 0;
  for (const chunk of scope ? chunksOf(scope, CHUNK_SIZE) : snapshot.assets.inChunks(CHUNK_SIZE)) {
    collector.addAssets(chunk);
    done += chunk.length;
    onProgress?.(done, total);
  }
  return collector;
}

class ClaimCollector implements ClaimResults {
  readonly desiredEntries: DesiredEntry[] = [];
  readonly claimed: { asset: Asset; rule: Rule }[] = [];
  readonly unclaimed: Asset[] = [];
  readonly assumedUnclaimed = new Map<Asset, UnknownMatch>();
  readonly duplicates = new Map<string, readonly Entry[]>();
  readonly kept: KeptEntry[] = [];
  readonly concerns: Concern[] = [];
  readonly matchCounts = new Map<Rule, number>();

  private readonly builder: DesiredEntryBuilder;
  private readonly hasLabelRules: boolean;
  /** Looking up the entry of every unclaimed asset takes time, so it is done only if a later stage needs it. */
  private readonly needsUnclaimed: boolean;

  constructor(
    private readonly request: PlanRequest,
    inherited: ReadonlyMap<string, InheritedEntry> | undefined,
  ) {
    this.builder = new DesiredEntryBuilder(request, inherited);
    this.hasLabelRules = hasLabelRules(request);
    this.needsUnclaimed = this.hasLabelRules || request.lists.some((list) => list.enabled && list.owns.length > 0);
  }

  addAssets(assets: readonly Asset[]): void {
    const { snapshot, lists } = this.request;
    // Only the matching runs under the time limit, because the rest may have to read files.
    const matches = ruleRunner(snapshot).map(assets, (asset, matcher) => matcher.match(lists, asset));
    this.builder.prepare(assets);
    const awaitingLabels: { desired: DesiredEntry; claims: readonly Claim[] }[] = [];
    assets.forEach((asset, i) => {
      const match = matches[i] as MatchResult;
      const desired = this.addAsset(asset, match);
      if (!desired) return;
      if (this.hasLabelRules) awaitingLabels.push({ desired, claims: match.claims });
      else this.desiredEntries.push(desired);
    });
    if (awaitingLabels.length > 0) this.addWithLabelRules(awaitingLabels);
  }

  private addAsset(asset: Asset, match: MatchResult): DesiredEntry | undefined {
    for (const { rule } of match.claims) this.countMatch(rule);
    for (const rule of match.otherMatchedRules) this.countMatch(rule);
    const preRelease = preReleaseConcern(asset, match, this.request.lists);
    if (preRelease) this.concerns.push(preRelease);

    if (match.kind === 'claimed') return this.addClaimed(asset, match);
    if (match.kind === 'unknown') this.addUnknown(asset, match.unknown);
    else if (this.needsUnclaimed) this.addUnclaimed(asset, match);
    return undefined;
  }

  private addClaimed(asset: Asset, match: MatchResult): DesiredEntry | undefined {
    const { rule } = match.claims[match.claims.length - 1] as Claim;
    const result = this.builder.build(asset, match, rule);
    if (result.kind !== 'desired') {
      this.claimed.push({ asset, rule });
      if (result.kind === 'blocked') this.concerns.push(result.concern);
      else this.kept.push(result.kept);
      return undefined;
    }
    const { desired, copies } = result;
    // A desired entry has an asset and a rule too. Using it here saves an object for each asset.
    this.claimed.push(desired.asset === asset ? desired : { asset, rule });
    if (copies.length > 1) this.duplicates.set(desired.guid, copies);
    if (isInResources(asset.path)) this.concerns.push({ id: 'resources-folder', asset: desired.asset, rule });
    return desired;
  }

  private addUnknown(asset: Asset, unknown: UnknownMatch): void {
    this.concerns.push(...unknownMatchConcerns(asset, unknown));
    const entry = this.entryOf(asset);
    if (entry) this.kept.push(keptForUnknownMatch(entry, unknown));
  }

  private addUnclaimed(asset: Asset, { assumptions }: MatchResult): void {
    if (!this.entryOf(asset)) return;
    this.unclaimed.push(asset);
    if (assumptions[0] && !this.request.force) this.assumedUnclaimed.set(asset, assumptions[0]);
  }

  /** The `labelsOnly` rules can ask about an entry's group and address, so they run after the other rules. */
  private addWithLabelRules(items: readonly { desired: DesiredEntry; claims: readonly Claim[] }[]): void {
    const { request } = this;
    const names = GroupNames.of(request.snapshot);
    const results = ruleRunner(request.snapshot).map(items, ({ desired, claims }, matcher) => {
      const { asset, address, outcome, existing, earlierEntry } = desired;
      const entry = { ...outcome, group: names.canonical(outcome.group), address };
      const existingLabels = (earlierEntry ?? existing)?.labels;
      return { desired, result: applyLabelRules(matcher, request, { asset, claims, entry, existingLabels }) };
    });
    for (const { desired, result } of results) {
      this.concerns.push(...labelConcerns(desired.asset, result));
      for (const rule of matchedLabelRules(result)) this.countMatch(rule);
      if ('invalid' in result) continue;
      const outcome = this.builder.shared({ ...desired.outcome, labels: result.labels, ruleLabels: result.ruleLabels });
      this.desiredEntries.push({ ...desired, outcome });
    }
  }

  private entryOf({ guid }: Asset): Entry | undefined {
    return guid === undefined ? undefined : this.request.snapshot.entries.find(guid);
  }

  private countMatch(rule: Rule): void {
    this.matchCounts.set(rule, (this.matchCounts.get(rule) ?? 0) + 1);
  }
}
