// Unity's files do not record who set an address or a label. To tell what the rules gave from what a person set by hand,
// we run the rules on the paths that the asset had, and compare.
import { sameSet } from '../../base/collections.js';
import { nfc } from '../../base/text.js';
import type { MatchContext } from '../../rules/facts.js';
import { type AddressAndLabels, type Outcome, outcomeOf } from '../../rules/outcome.js';
import type { Matcher } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import { looksLikePath } from '../../unity/asset-paths.js';
import { normalizeGroupName } from '../../unity/names.js';
import { outcomeAt } from './label-rules.js';
import { GroupNames } from './group-names.js';
import type { EarlierEntry, MovedOrDeletedAsset, PlanRequest } from '../request.js';
import { updateGroupTest } from './update-groups.js';

/** An asset at one of the paths that it has had. */
type AssetAtPath = Pick<Asset, 'path' | 'folder' | 'guid'>;

/** For matching an asset at an earlier path. Its facts come from today's project if it still exists. */
export function earlierAssetContext(earlierAsset: AssetAtPath, { snapshot, earlierFacts }: PlanRequest): MatchContext {
  const stillExists = earlierAsset.guid !== undefined && snapshot.assets.find(earlierAsset.guid);
  return { earlierAsset, facts: stillExists ? undefined : earlierFacts };
}

/** The rules may have been applied before or after an edit to a field, so the values of both times count. */
function earlierContexts(earlierAsset: AssetAtPath, request: PlanRequest): MatchContext[] {
  const context = earlierAssetContext(earlierAsset, request);
  const usesValues = request.lists.some(({ rules }) => rules.some(({ valueQueries }) => valueQueries.length > 0));
  return usesValues ? [context, { ...context, earlierValues: { facts: request.earlierFacts } }] : [context];
}

/** What the rules would give the asset at each of these paths if it had no entry. Unclaimed paths are left out. */
export function outcomesAtPaths(matcher: Matcher, request: PlanRequest, paths: readonly AssetAtPath[]): Outcome[] {
  return paths
    .flatMap((asset) =>
      earlierContexts(asset, request).map((context) => outcomeAt(matcher, request, asset, undefined, context)),
    )
    .flatMap((outcome) => (outcome && !('invalid' in outcome) ? outcome : []));
}

/**
 * Whether everything in the entry can be explained without an edit by hand: it comes from the rules at one of these
 * paths, or it was in `earlierEntry` already.
 */
export function isUneditedRuleOutput(
  matcher: Matcher,
  request: PlanRequest,
  entry: EarlierEntry,
  paths: readonly AssetAtPath[],
  earlierEntry?: EarlierEntry,
): boolean {
  const outcomes = outcomesAtPaths(matcher, request, paths);
  if (outcomes.length === 0) return false;
  // An address that looks like a path shows where the asset once was, even if it was never committed there.
  if (looksLikePath(entry.address))
    outcomes.push(...outcomesAtPaths(matcher, request, [{ ...(paths[0] as AssetAtPath), path: entry.address }]));

  const names = GroupNames.of(request.snapshot);
  const isGroupExplained =
    entry.group.id === earlierEntry?.group.id ||
    updateGroupTest(request)(entry.group.name) ||
    outcomes.some(({ group }) => names.canonical(group) === nfc(normalizeGroupName(entry.group.name)));
  const isAddressExplained =
    entry.address === earlierEntry?.address || outcomes.some(({ address }) => address === entry.address);

  const ruleLabels = new Set(outcomes.flatMap(({ labels }) => labels));
  const earlierLabels = earlierEntry?.labels ?? [];
  const rulesReplaceLabels = outcomes.some(({ groupClaims }) =>
    groupClaims.some(({ rule }) => rule.spec.labelMode === 'replace'),
  );
  const wasLabelAdded = entry.labels.some((label) => !ruleLabels.has(label) && !earlierLabels.includes(label));
  const wasLabelRemoved =
    !rulesReplaceLabels && earlierLabels.some((label) => !ruleLabels.has(label) && !entry.labels.includes(label));
  return isGroupExplained && isAddressExplained && !wasLabelAdded && !wasLabelRemoved;
}

interface EntryAfterMove {
  readonly entry: EarlierEntry;
  /** The asset at its new path. */
  readonly asset: Asset;
  readonly history: MovedOrDeletedAsset;
  /** Whether a rule claims the new path. If none does, the entry loses only the labels of `labelsOnly` rules. */
  readonly isClaimed: boolean;
}

/** The entry without the labels that the rules gave for earlier paths or values, unless they give them now too. */
export function withoutLabelsOfEarlierPaths(
  matcher: Matcher,
  request: PlanRequest,
  { entry, asset, history, isClaimed }: EntryAfterMove,
): AddressAndLabels {
  const { lists, snapshot } = request;
  const earlierEntry = history.entry ?? entry;

  const labelsGivenAt = (place: Asset, context: MatchContext): unknown[] => {
    const claims = matcher.includingRefused.claims(lists, place, context);

    // A `compat` rule behaves like the importer, which leaves its labels on when an asset moves.
    const claimLabels = isClaimed ? claims.flatMap(({ rule, labels }) => (rule.spec.compat ? [] : labels)) : [];
    const outcome =
      claims.length > 0
        ? outcomeOf(claims, place.path, earlierEntry)
        : { ...earlierEntry, group: earlierEntry.group.name };
    if ('invalid' in outcome) return claimLabels;
    const entryThere = { group: GroupNames.of(snapshot).canonical(outcome.group), address: outcome.address };
    const labelMatches = matcher.matchLabelRules(lists, place, claims, { ...context, entry: entryThere });
    return [...claimLabels, ...labelMatches.claims.flatMap(({ labels }) => labels)];
  };

  const givenEarlier = [history.asset, ...(history.intermediatePaths ?? [])].flatMap((place) =>
    earlierContexts(place, request).flatMap((context) => labelsGivenAt(place, context)),
  );
  const claimsNow = isClaimed ? matcher.includingRefused.claims(lists, asset, earlierAssetContext(asset, request)) : [];
  const givenNow = claimsNow.flatMap(({ labels }) => labels);
  const labels = entry.labels.filter((label) => !givenEarlier.includes(label) || givenNow.includes(label));
  return sameSet(labels, entry.labels) ? entry : { address: entry.address, labels };
}
