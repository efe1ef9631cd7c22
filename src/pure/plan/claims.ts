import { chunksOf, sameList } from '../base/collections.js';
import { fileNameOf } from '../base/paths.js';
import { foldCase, nfc, ordinal } from '../base/text.js';
import { type Outcome, outcomeOf } from '../rules/outcome.js';
import type { Claim } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { mapWithTimeLimit, withTimeLimit } from '../rules/time-limit.js';
import { NO_MATCH, type UnknownMatch, type MatchResult, matchRules } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import { isInResources } from '../unity/asset-paths.js';
import type { Entry } from '../unity/entry-list.js';
import { deriveGuid } from '../unity/meta.js';
import { normalizeGroupName } from '../unity/names.js';
import { withoutOldLabels } from './by-hand.js';
import { handSetAddresses, mergeCopies } from './duplicate-entries.js';
import { recordLabelResult, hasLabelRules, labelled } from './entry-labels.js';
import { conservativeOutcome } from './guesses.js';
import { GroupNames } from './group-names.js';
import { invalidConcern, keptInDoubt, uncertaintyConcerns } from './concerns.js';
import { type Concern, isReadOnly, type KeptEntry } from './plan.js';
import type { InheritedEntry } from './removals.js';
import type { EarlierEntry, PlanRequest } from './request.js';
import { updateGroupTest } from './update-groups.js';
import { preReleaseConcern } from './version-mistakes.js';

const CHUNK = 1000;

/** The part of an outcome that neighbouring assets mostly share. */
export type GroupAndLabels = Pick<Outcome, 'group' | 'groupClaims' | 'ruleLabels' | 'labels'>;

/** A claimed asset that nothing holds up so far. */
export interface DesiredEntry {
  /** With the GUID that it will have, if its .meta file is yet to be written. */
  readonly asset: Asset;
  readonly guid: string;
  readonly rule: Rule;
  readonly address: string;
  readonly outcome: GroupAndLabels;
  /** The entry that stays, of those that the asset has. */
  readonly existing: Entry | undefined;
  /** An entry that it had or inherits, and that the rules build on instead. */
  readonly earlierEntry: EarlierEntry | undefined;
}

export interface Claims {
  readonly desiredEntries: DesiredEntry[];
  readonly claimed: { asset: Asset; rule: Rule }[];
  /** Assets with an entry that no enabled rule claims. */
  readonly unclaimed: Asset[];
  /** Those of them that a rule might claim, could all references be seen. */
  readonly guessed: Map<Asset, UnknownMatch>;
  /** The entries that stay as they are, since a rule may or may not match. */
  readonly kept: KeptEntry[];
  readonly matchCounts: Map<Rule, number>;
  /** The entries of each claimed asset that has several, by its GUID. */
  readonly repeated: Map<string, readonly Entry[]>;
}

/** Of several entries for one asset: the one in an update group, else in the rule's group, else by the lowest m_GUID. */
export function entryToKeep(
  copies: readonly Entry[],
  steps: readonly Claim[],
  path: string,
  request: PlanRequest,
): Entry | undefined {
  if (copies.length < 2) return copies[0];
  const outcome = outcomeOf(steps, path);
  const name = 'invalid' in outcome ? '' : GroupNames.of(request.snapshot).canonical(outcome.group);
  const sorted = copies.toSorted((a, b) => ordinal(a.group.id, b.group.id));
  const isUpdateGroup = updateGroupTest(request);
  return (
    sorted.find(({ group }) => isUpdateGroup(group.name) && !isUpdateGroup(name)) ??
    sorted.find(({ group }) => nfc(normalizeGroupName(group.name)) === name) ??
    sorted[0]
  );
}

function isSamePlacement(a: GroupAndLabels, b: GroupAndLabels): boolean {
  return (
    a.group === b.group &&
    sameList(a.labels, b.labels) &&
    sameList(a.ruleLabels, b.ruleLabels) &&
    a.groupClaims.length === b.groupClaims.length &&
    a.groupClaims.every(({ rule }, i) => rule === b.groupClaims[i]?.rule)
  );
}

/** Runs the rules over the assets. Whatever holds an asset up, whichever group it is bound for, goes to `concerns`. */
export function findClaims(
  request: PlanRequest,
  concerns: Concern[],
  heirs?: ReadonlyMap<string, InheritedEntry>,
): Claims {
  const { snapshot, lists, scope, movedOrDeleted, lastKnownEntries } = request;
  const claims: Claims = {
    desiredEntries: [],
    claimed: [],
    unclaimed: [],
    guessed: new Map(),
    kept: [],
    matchCounts: new Map(),
    repeated: new Map(),
  };
  let placement: GroupAndLabels | undefined;
  let orphans: Map<string, Asset> | undefined;

  // What is kept for each of 100,000 assets decides how long the garbage collector takes.
  const shared = (own: GroupAndLabels): GroupAndLabels =>
    placement && isSamePlacement(placement, own) ? placement : (placement = own);

  /** The asset with a GUID, if it has one or may be given one. */
  const identified = (asset: Asset, rule: Rule): Asset | undefined => {
    if (asset.guid !== undefined) return asset;
    orphans ??= new Map(snapshot.assets.orphans().map((orphan) => [foldCase(fileNameOf(orphan.path)), orphan]));
    // An orphaned .meta file of the same name may be this asset's, left behind in a move.
    const orphan = asset.hasMeta ? undefined : orphans.get(foldCase(fileNameOf(asset.path)));
    // Unity's cache is not ours to write to.
    if (!asset.hasMeta && !orphan && !asset.file.startsWith('Library/') && request.createMeta?.(asset)) {
      return {
        ...asset,
        guid: deriveGuid([snapshot.settingsGuid, 'asset', asset.path], (guid) => !!snapshot.assets.find(guid)),
      };
    }
    concerns.push({ id: 'missing-meta', asset, rule, orphan });
    return undefined;
  };

  const consider = (
    found: Asset,
    { claims: steps, assumptions }: MatchResult,
    rule: Rule,
  ): DesiredEntry | undefined => {
    if (snapshot.isBuildScene(found)) return void concerns.push({ id: 'build-scene', asset: found, rule });
    const asset = identified(found, rule);
    if (!asset) return undefined;
    const guid = asset.guid as string;
    if (snapshot.assets.isShared(guid)) return void concerns.push({ id: 'duplicate-guid', asset, rule });

    const copies = snapshot.entries.copiesOf(guid);
    if (copies.length > 1) claims.repeated.set(guid, copies);
    const locked = copies.find(isReadOnly);
    if (locked) return void concerns.push({ id: 'read-only', asset, rule, group: locked.group.name });
    const existing = entryToKeep(copies, steps, asset.path, request);
    const past = (existing ? undefined : lastKnownEntries?.get(guid)) ?? movedOrDeleted?.get(guid);
    const former = heirs?.get(guid)?.former ?? (existing ? undefined : past?.entry);
    const merges = !former && existing && copies.length > 1;
    const addresses = merges ? handSetAddresses(copies, steps, asset.path) : [];
    if (addresses.length > 1) {
      concerns.push({ id: 'duplicate-entry', asset, rule, addresses });
      return undefined;
    }
    const basis = merges ? mergeCopies(existing, copies, addresses[0]) : (former ?? existing);
    const moved = basis && past && (past.asset.path !== asset.path || past.intermediatePaths);
    const start = moved ? withTimeLimit(() => withoutOldLabels(basis, asset, past, request)) : basis;
    const given = outcomeOf(steps, asset.path, start);
    if ('invalid' in given) return void concerns.push(invalidConcern(asset, given));
    const outcome =
      assumptions[0] && existing && !request.force
        ? conservativeOutcome(assumptions, given, existing, asset, request)
        : given;
    if (!outcome) return void claims.kept.push(keptInDoubt(existing as Entry, assumptions[0] as UnknownMatch));
    if (isInResources(asset.path)) concerns.push({ id: 'resources-folder', asset, rule });
    const address = existing?.address === outcome.address ? existing.address : outcome.address;
    return { asset, guid, rule, address, outcome: shared(outcome), existing, earlierEntry: former };
  };

  const withEntryLabels = (
    desiredEntries: readonly DesiredEntry[],
    steps: readonly (readonly Claim[])[],
  ): DesiredEntry[] => {
    const names = GroupNames.of(snapshot);
    const results = mapWithTimeLimit(
      [...desiredEntries.entries()],
      ([i, { asset, address, outcome, existing, earlierEntry: former }]) => {
        const entry = { ...outcome, group: names.canonical(outcome.group), address };
        return labelled(request, asset, steps[i] as readonly Claim[], entry, (former ?? existing)?.labels);
      },
    );
    return results.flatMap((result, i) => {
      const wish = desiredEntries[i] as DesiredEntry;
      if (!recordLabelResult(result, wish.asset, claims.matchCounts, concerns)) return [];
      return { ...wish, outcome: shared({ ...wish.outcome, labels: result.labels, ruleLabels: result.ruleLabels }) };
    });
  };

  const labelling = hasLabelRules(request);
  const needsUnclaimed = labelling || lists.some((list) => list.enabled && list.owns.length > 0);
  const passOver = (asset: Asset, { unknown: held, assumptions: [guessed] }: MatchResult): void => {
    if (held) concerns.push(...uncertaintyConcerns(asset, held));
    const entry = (held || needsUnclaimed) && asset.guid !== undefined && snapshot.entries.find(asset.guid);
    if (!entry) return;
    if (held) return void claims.kept.push(keptInDoubt(entry, held));
    claims.unclaimed.push(asset);
    if (guessed && !request.force) claims.guessed.set(asset, guessed);
  };
  const countWin = (rule: Rule): unknown => claims.matchCounts.set(rule, (claims.matchCounts.get(rule) ?? 0) + 1);

  const total = request.onProgress ? (scope ?? snapshot.assets.all()).length : 0;
  let done = 0;
  for (const chunk of scope ? chunksOf(scope, CHUNK) : snapshot.assets.inChunks(CHUNK)) {
    // Only the matching has a time limit: the rest may have to read files.
    const verdicts = mapWithTimeLimit(chunk, ({ path, folder }) =>
      snapshot.whyNotAddressable(path) ? NO_MATCH : matchRules(lists, path, folder),
    );
    const [desiredEntries, wishSteps]: [DesiredEntry[], (readonly Claim[])[]] = [[], []];
    chunk.forEach((asset, i) => {
      const verdict = verdicts[i] as MatchResult;
      const { claims: steps, otherMatchedRules } = verdict;
      for (const step of steps) countWin(step.rule);
      for (const rule of otherMatchedRules) countWin(rule);
      const preRelease = preReleaseConcern(asset, verdict, lists);
      if (preRelease) concerns.push(preRelease);
      const rule = steps[steps.length - 1]?.rule;
      if (!rule) return passOver(asset, verdict);
      const wish = consider(asset, verdict, rule);
      claims.claimed.push(wish?.asset === asset ? wish : { asset, rule });
      if (!wish) return;
      desiredEntries.push(wish);
      wishSteps.push(steps);
    });
    claims.desiredEntries.push(...(labelling ? withEntryLabels(desiredEntries, wishSteps) : desiredEntries));
    request.onProgress?.((done += chunk.length), total);
  }
  return claims;
}
