// Rules only add. When somebody edits or deletes a rule, the entries and labels that it gave stay in the project. This
// stage finds those leftovers, by running both the earlier rules and today's.
import { outcomeOf } from '../../rules/outcome.js';
import type { Claim, RuleList } from '../../rules/rule-list.js';
import type { Rule } from '../../rules/rule.js';
import { type Matcher, ruleRunner } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import { normalizeGroupName } from '../../unity/names.js';
import { isUneditedRuleOutput, outcomesAtPaths } from '../shared/set-by-hand.js';
import type { DesiredEntry } from '../claims/desired-entry.js';
import { GroupNames } from '../shared/group-names.js';
import type { Leftover } from '../plan.js';
import type { EntryValues } from '../../unity/group.js';
import type { PlanRequest } from '../request.js';

interface AssetWithEntry {
  readonly asset: Asset;
  readonly entry: EntryValues;
}

/** What one version of the rules gives an asset. */
interface RuleOutputs {
  readonly claims: readonly Claim[];
  /** The claims, and the matches of `labelsOnly` rules. */
  readonly labelSources: readonly Claim[];
}

export function findLeftovers(request: PlanRequest, desiredEntries: readonly DesiredEntry[]): Leftover[] {
  const { snapshot, earlierRules, movedOrDeleted } = request;
  if (!earlierRules) return [];
  // `updateGroups` is named so that today's value is replaced even if the earlier rules had none.
  const earlierRequest = { ...request, ...earlierRules, updateGroups: earlierRules.updateGroups };
  const isOnlyDisabled = disabledRuleTest(request.lists);

  const leftoversOf = ({ asset, entry }: AssetWithEntry, matcher: Matcher): Leftover[] => {
    const earlierAsset = movedOrDeleted?.get(entry.guid)?.asset;
    const paths = earlierAsset ? [earlierAsset, asset] : [asset];
    const before = paths.flatMap((path) => ruleOutputsAt(matcher, earlierRequest, path, entry) ?? []);
    const earlierSources = before.flatMap(({ labelSources }) => labelSources);
    if (earlierSources.length === 0) return [];
    const now = ruleOutputsAt(matcher, request, asset, entry);
    if (!now) return [];

    const earlierClaim = before.flatMap(({ claims }) => claims).at(-1);
    if (earlierClaim && now.claims.length === 0) {
      const byHand = !isExactlyAsGiven(matcher, earlierRequest, entry, paths);
      return [{ kind: 'entry', asset, entry, rule: earlierClaim.rule, byHand, unmatchedRule: undefined }];
    }
    return entry.labels.flatMap((label): Leftover[] => {
      const earlierGivers = earlierSources.filter(({ labels }) => labels.includes(label)).map(({ rule }) => rule);
      const isStillGiven = now.labelSources.some(({ labels }) => labels.includes(label));
      if (!earlierGivers[0] || isStillGiven || earlierGivers.some(isOnlyDisabled)) return [];
      return [{ kind: 'label', asset, entry, rule: earlierGivers[0], label }];
    });
  };
  return ruleRunner(snapshot).map(entriesToCheck(request, desiredEntries), leftoversOf).flat();
}

/** Duplicate entries, read-only entries and shared GUIDs are left out, since it is not clear what the rules gave them. */
function entriesToCheck({ snapshot, scope }: PlanRequest, desiredEntries: readonly DesiredEntry[]): AssetWithEntry[] {
  // An entry that an asset inherits or gets back is not in the snapshot, but brings the earlier rules' labels with it.
  const inherited = new Map<string, EntryValues>();
  for (const { guid, earlierEntry } of desiredEntries) {
    const group = earlierEntry && snapshot.groups.find(({ id }) => id === earlierEntry.group.id);
    if (group) inherited.set(guid, { guid, group, address: earlierEntry.address, labels: earlierEntry.labels });
  }
  return (scope ?? snapshot.assets.all()).flatMap((asset): AssetWithEntry | [] => {
    if (asset.guid === undefined) return [];
    const inheritedEntry = inherited.get(asset.guid);
    if (inheritedEntry) return { asset, entry: inheritedEntry };
    const [entry, duplicate] = snapshot.entries.copiesOf(asset.guid);
    return entry && !duplicate && !entry.readOnly && !snapshot.assets.isShared(entry.guid) ? { asset, entry } : [];
  });
}

/** Undefined if we cannot be sure: the path is refused, a match is unknown, or the outcome is invalid. */
function ruleOutputsAt(
  matcher: Matcher,
  { lists, snapshot }: PlanRequest,
  asset: Asset,
  entry: EntryValues,
): RuleOutputs | undefined {
  if (matcher.isRefused(asset)) return undefined;
  const { kind, claims, assumptions } = matcher.match(lists, asset);
  if (kind === 'unknown' || assumptions.length > 0) return undefined;
  const outcome = kind === 'claimed' ? outcomeOf(claims, asset.path, entry) : undefined;
  if (outcome && 'invalid' in outcome) return undefined;
  const group = GroupNames.of(snapshot).canonical(outcome?.group ?? normalizeGroupName(entry.group.name));
  const { address } = outcome ?? entry;
  const labelMatches = matcher.matchLabelRules(lists, asset, claims, { entry: { group, address } });
  if (labelMatches.unknown.length > 0) return undefined;
  return { claims, labelSources: [...claims, ...labelMatches.claims] };
}

/** Returns a function that says whether an earlier rule is still in these lists, and only turned off. */
function disabledRuleTest(lists: readonly RuleList[]): (rule: Rule) => boolean {
  const textOf = ({ spec }: Rule): string => JSON.stringify({ ...spec, enabled: undefined });
  const disabled = lists.flatMap(({ enabled, rules }) =>
    rules.filter(({ spec }) => !enabled || spec.enabled === false),
  );
  const texts = new Set(disabled.map(textOf));
  return (rule) => texts.size > 0 && texts.has(textOf(rule));
}

/**
 * Whether the earlier rules would give exactly this entry again. This is stricter than the test after a move: being in
 * an update group, or having the address of some other path, could not be restored once the entry is pruned.
 */
function isExactlyAsGiven(
  matcher: Matcher,
  earlierRequest: PlanRequest,
  entry: EntryValues,
  paths: readonly Asset[],
): boolean {
  return (
    outcomesAtPaths(matcher, earlierRequest, paths).some(({ address }) => address === entry.address) &&
    isUneditedRuleOutput(matcher, { ...earlierRequest, updateGroups: [] }, entry, paths)
  );
}
