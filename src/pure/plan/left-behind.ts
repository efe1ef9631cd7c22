// Rules add and never take back. So what an earlier version of them gave stays, until someone asks for it to go.
import { outcomeOf } from '../rules/outcome.js';
import type { RuleList, RuleSet, Claim } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { mapWithTimeLimit } from '../rules/time-limit.js';
import { labellingOf, matchRules } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/entry-list.js';
import { normalizeGroupName } from '../unity/names.js';
import { earlierAssetContext, isUneditedRuleOutput } from './by-hand.js';
import type { DesiredEntry } from './claims.js';
import { isSameEntry } from '../compare/differences.js';
import { resultAt } from './entry-labels.js';
import { GroupNames } from './group-names.js';
import type { EntryChange, EntryValues, Leftover, Plan } from './plan.js';
import type { PlanRequest } from './request.js';

export type { Leftover };

interface Gifts {
  readonly claims: readonly Claim[];
  /** The claims, and the steps of `labelsOnly` rules. */
  readonly steps: readonly Claim[];
}

/** Undefined where the rules cannot tell. */
function giftsAt(
  { lists }: RuleSet,
  { path, folder }: Asset,
  entry: EntryValues,
  snapshot: Snapshot,
): Gifts | undefined {
  if (snapshot.whyNotAddressable(path)) return undefined;
  const { claims: claims, unknown: held, assumptions } = matchRules(lists, path, folder);
  const outcome = claims.length > 0 ? outcomeOf(claims, path, entry) : undefined;
  if (held || assumptions[0] || (outcome && 'invalid' in outcome)) return undefined;
  const group = GroupNames.of(snapshot).canonical(outcome?.group ?? normalizeGroupName(entry.group.name));
  const placed = { group, address: (outcome ?? entry).address };
  const { steps, unsure } = labellingOf(lists, claims, path, folder, { entry: placed });
  return unsure.length > 0 ? undefined : { claims, steps: [...claims, ...steps] };
}

/** Whether an earlier rule is still there, and only switched off. */
function pauseTest(lists: readonly RuleList[]): (rule: Rule) => boolean {
  const textOf = ({ spec }: Rule): string => JSON.stringify({ ...spec, enabled: undefined });
  const paused = lists.flatMap(({ enabled, rules }) => rules.filter(({ spec }) => !enabled || spec.enabled === false));
  const texts = new Set(paused.map(textOf));
  return (rule) => texts.size > 0 && texts.has(textOf(rule));
}

/** Stricter than after a move: an update group, or the address of a former path, cannot be worked out again. */
function isJustAsGiven(entry: EntryValues, places: readonly Asset[], earlier: PlanRequest): boolean {
  const givesAddress = (place: Asset): boolean => {
    const outcome = resultAt(earlier, place, undefined, earlierAssetContext(place, earlier));
    return !!outcome && !('invalid' in outcome) && outcome.address === entry.address;
  };
  return places.some(givesAddress) && isUneditedRuleOutput(entry, places, undefined, { ...earlier, updateGroups: [] });
}

/** By GUID, the entries that these assets take over or get back. Those bring the earlier rules' labels with them. */
function inheritedEntries(
  desiredEntries: readonly DesiredEntry[],
  { groups }: Snapshot,
): Map<string | undefined, EntryValues> {
  const entries = new Map<string | undefined, EntryValues>();
  for (const { guid, earlierEntry: former } of desiredEntries) {
    const group = former && groups.find(({ id }) => id === former.group.id);
    if (group) entries.set(guid, { guid, group, address: former.address, labels: former.labels });
  }
  return entries;
}

export function findLeftovers(request: PlanRequest, desiredEntries: readonly DesiredEntry[]): Leftover[] {
  const { snapshot, earlierRules, scope, movedOrDeleted } = request;
  if (!earlierRules) return [];
  const earlier = { ...request, ...earlierRules, updateGroups: earlierRules.updateGroups };
  const isPaused = pauseTest(request.lists);
  const inherited = inheritedEntries(desiredEntries, snapshot);
  const subjects = (scope ?? snapshot.assets.all()).flatMap((asset) => {
    const inheritedEntry = inherited.get(asset.guid);
    if (inheritedEntry) return { asset, entry: inheritedEntry };
    const [entry, twin] = asset.guid === undefined ? [] : snapshot.entries.copiesOf(asset.guid);
    return entry && !twin && !entry.readOnly && !snapshot.assets.isShared(entry.guid) ? { asset, entry } : [];
  });

  return mapWithTimeLimit(subjects, ({ asset, entry }): Leftover[] => {
    const places = [movedOrDeleted?.get(entry.guid)?.asset ?? [], asset].flat();
    const before = places.flatMap((place) => giftsAt(earlier, place, entry, snapshot) ?? []);
    const now = before.some(({ steps }) => steps.length > 0) ? giftsAt(request, asset, entry, snapshot) : undefined;
    if (!now) return [];
    const claimant = before.flatMap(({ claims }) => claims).at(-1)?.rule;
    if (claimant && now.claims.length === 0)
      return [
        {
          kind: 'entry',
          unmatchedRule: undefined,
          asset,
          entry,
          rule: claimant,
          byHand: !isJustAsGiven(entry, places, earlier),
        },
      ];

    const steps = before.flatMap((own) => own.steps);
    return entry.labels.flatMap((label) => {
      const givers = steps.filter(({ labels }) => labels.includes(label)).map(({ rule }) => rule);
      const isLeft = !now.steps.some(({ labels }) => labels.includes(label)) && !givers.some(isPaused);
      return givers[0] && isLeft ? { kind: 'label' as const, asset, entry, rule: givers[0], label } : [];
    });
  }).flat();
}

/** The plan with the leftovers that it does not fix. With `prune` it takes the labels off. */
export function withLeftovers(plan: Plan, leftovers: readonly Leftover[], { prune }: PlanRequest): Plan {
  if (leftovers.length === 0) return plan;
  const written = new Map(plan.entries.filter(({ after }) => after).map((change) => [change.guid, change]));
  const removed = new Set(plan.entries.filter(({ after }) => !after).map(({ before }) => before));
  const existingEntry = (guid: string): Entry | undefined =>
    plan.snapshot.entries.copiesOf(guid).find((entry) => !removed.has(entry));
  const resultingEntry = (guid: string): EntryValues | undefined => written.get(guid)?.after ?? existingEntry(guid);
  const left = leftovers.filter(
    ({ entry, label }) => label === undefined || resultingEntry(entry.guid)?.labels.includes(label),
  );
  if (!prune) return { ...plan, leftBehind: left };

  const pruned = new Set<string>();
  for (const { asset, entry, label } of left) {
    const state = resultingEntry(entry.guid);
    if (label === undefined || !state) continue;
    const { guid, group, address, labels } = state;
    const change = written.get(guid) ?? { guid, path: asset.path, before: existingEntry(guid) };
    written.set(guid, {
      ...change,
      after: { guid, group, address, labels: labels.filter((other) => other !== label) },
    });
    pruned.add(guid);
  }
  const others = plan.entries.filter(({ guid, after }) => !after || !pruned.has(guid));
  const changes = [...pruned]
    .map((guid) => written.get(guid) as EntryChange)
    .filter(({ before, after }) => !before || !isSameEntry(before, after as EntryValues));
  return { ...plan, entries: others.concat(changes), leftBehind: left.filter(({ label }) => label === undefined) };
}
