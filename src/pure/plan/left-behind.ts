// Rules add and never take back. So what an earlier version of them gave stays, until someone asks for it to go.
import { outcomeOf } from '../rules/outcome.js';
import type { RuleList, RuleSet, Step } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { mapWithTimeLimit } from '../rules/time-limit.js';
import { labellingOf, verdictOn } from '../rules/verdict.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/entry-list.js';
import { normalizeGroupName } from '../unity/names.js';
import { aboutFormer, isRulesDoing } from './by-hand.js';
import { resultAt } from './entry-labels.js';
import { GroupNames } from './group-names.js';
import type { EntryChange, PlacedEntry, Plan } from './plan.js';
import type { PlanRequest } from './request.js';

/** An entry, or one of its labels, that the earlier rules gave and today's do not. */
export interface Leftover {
  readonly asset: Asset;
  readonly entry: Entry;
  /** The earlier rule. */
  readonly rule: Rule;
  /** Undefined for the whole entry. */
  readonly label?: string;
  /** The entry holds more than those rules gave it. */
  readonly byHand?: boolean;
  /** One of today's rules for the entry's group that matches nothing, as after a typing slip. */
  readonly slip?: Rule;
}

interface Gifts {
  readonly claims: readonly Step[];
  /** The claims, and the steps of `labelsOnly` rules. */
  readonly steps: readonly Step[];
}

/** Undefined where the rules cannot tell. */
function giftsAt({ lists }: RuleSet, { path, folder }: Asset, entry: Entry, snapshot: Snapshot): Gifts | undefined {
  if (snapshot.refusal(path)) return undefined;
  const { steps: claims, held, guesses } = verdictOn(lists, path, folder);
  const outcome = claims.length > 0 ? outcomeOf(claims, path, entry) : undefined;
  if (held || guesses[0] || (outcome && 'invalid' in outcome)) return undefined;
  const group = GroupNames.of(snapshot).canonical(outcome?.group ?? normalizeGroupName(entry.group.name));
  const placed = { group, address: (outcome ?? entry).address };
  const { steps, unsure } = labellingOf(lists, claims, path, folder, { placed });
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
function isJustAsGiven(entry: Entry, places: readonly Asset[], earlier: PlanRequest): boolean {
  const givesAddress = (place: Asset): boolean => {
    const outcome = resultAt(earlier, place, undefined, aboutFormer(place, earlier));
    return !!outcome && !('invalid' in outcome) && outcome.address === entry.address;
  };
  return places.some(givesAddress) && isRulesDoing(entry, places, undefined, { ...earlier, updateGroups: [] });
}

export function findLeftovers(request: PlanRequest): Leftover[] {
  const { snapshot, earlierRules, scope, departures } = request;
  if (!earlierRules) return [];
  const earlier = { ...request, ...earlierRules, updateGroups: earlierRules.updateGroups };
  const isPaused = pauseTest(request.lists);
  const subjects = (scope ?? snapshot.assets.all()).flatMap((asset) => {
    const [entry, twin] = asset.guid === undefined ? [] : snapshot.entries.copiesOf(asset.guid);
    return entry && !twin && !entry.readOnly && !snapshot.assets.isShared(entry.guid) ? { asset, entry } : [];
  });

  return mapWithTimeLimit(subjects, ({ asset, entry }): Leftover[] => {
    const places = [departures?.get(entry.guid)?.asset ?? [], asset].flat();
    const before = places.flatMap((place) => giftsAt(earlier, place, entry, snapshot) ?? []);
    const now = before.some(({ steps }) => steps.length > 0) ? giftsAt(request, asset, entry, snapshot) : undefined;
    if (!now) return [];
    const claimant = before.flatMap(({ claims }) => claims).at(-1)?.rule;
    if (claimant && now.claims.length === 0)
      return [{ asset, entry, rule: claimant, byHand: !isJustAsGiven(entry, places, earlier) }];

    const steps = before.flatMap((own) => own.steps);
    return entry.labels.flatMap((label) => {
      const givers = steps.filter(({ labels }) => labels.includes(label)).map(({ rule }) => rule);
      const isLeft = !now.steps.some(({ labels }) => labels.includes(label)) && !givers.some(isPaused);
      return givers[0] && isLeft ? { asset, entry, rule: givers[0], label } : [];
    });
  }).flat();
}

/** The plan with the leftovers that it does not mend. With `prune` it takes the labels off. */
export function withLeftovers(plan: Plan, leftovers: readonly Leftover[], { prune }: PlanRequest): Plan {
  if (leftovers.length === 0) return plan;
  const changes = new Map<Entry | undefined, EntryChange>(plan.entries.map((change) => [change.before, change]));
  const stateOf = (entry: Entry): PlacedEntry | undefined => (changes.has(entry) ? changes.get(entry)?.after : entry);
  const left = leftovers.filter(({ entry, label }) => label === undefined || stateOf(entry)?.labels.includes(label));
  if (!prune) return { ...plan, leftBehind: left };

  const stripped = new Set<Entry | undefined>();
  for (const { asset, entry, label } of left) {
    const state = stateOf(entry);
    if (label === undefined || !state) continue;
    const { guid, group, address, labels } = state;
    const after = { guid, group, address, labels: labels.filter((own) => own !== label) };
    changes.set(entry, { guid, path: asset.path, before: entry, after });
    stripped.add(entry);
  }
  const others = plan.entries.filter(({ before }) => !stripped.has(before));
  return {
    ...plan,
    entries: others.concat([...stripped].map((entry) => changes.get(entry) as EntryChange)),
    leftBehind: left.filter(({ label }) => label === undefined),
  };
}
