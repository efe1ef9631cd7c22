// The `labelsOnly` rules, which run once each entry's group and address are settled.
import type { MatchContext, GroupAndAddress } from '../rules/facts.js';
import { type InvalidOutcome, labelsOf, type Outcome, outcomeOf } from '../rules/outcome.js';
import { type RuleSet, type Claim, claimsFor } from '../rules/rule-list.js';
import { labellingOf, type UnknownMatch } from '../rules/match-rules.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Entry } from '../unity/entry-list.js';
import { GroupNames } from './group-names.js';
import { invalidConcern, uncertaintyConcerns } from './concerns.js';
import type { Concern } from './plan.js';
import type { PlanRequest } from './request.js';

type Place = Pick<Asset, 'path' | 'folder'>;
type Labels = Pick<Outcome, 'labels' | 'ruleLabels'>;

export interface Labelled extends Labels {
  readonly steps: readonly Claim[];
  readonly unsure: readonly UnknownMatch[];
}

export function hasLabelRules({ lists }: RuleSet): boolean {
  return lists.some(({ rules }) => rules.some(({ spec }) => spec.labelsOnly));
}

/** The labels after the `labelsOnly` rules. `had` are the entry's own, which a doubt keeps. Call it under the time limit. */
export function labelled(
  { lists }: RuleSet,
  { path, folder }: Place,
  claims: readonly Claim[],
  entry: GroupAndAddress & Labels,
  had: readonly string[] = [],
  about?: MatchContext,
): Labelled | InvalidOutcome {
  const placed = { group: entry.group, address: entry.address };
  const { steps, unsure } = labellingOf(lists, claims, path, folder, { ...about, entry: placed });
  const given = labelsOf(steps, entry.labels);
  if ('invalid' in given) return given;
  const spared = had.filter((label) =>
    unsure.some(({ guess, labels }) => guess === undefined || labels.includes(label)),
  );
  const labels = [...new Set([...given.labels, ...spared])];
  const ruleLabels = [...new Set([...entry.ruleLabels.filter((label) => labels.includes(label)), ...given.ruleLabels])];
  return { labels, ruleLabels, steps, unsure };
}

/** All that the rules give a place that they claim, on top of its entry if it has one. Call it under the time limit. */
export function resultAt(
  request: RuleSet & Pick<PlanRequest, 'snapshot'>,
  place: Place,
  existing?: Pick<Entry, 'address' | 'labels'>,
  about?: MatchContext,
): Outcome | InvalidOutcome | undefined {
  const { snapshot, lists } = request;
  const steps = snapshot.whyNotAddressable(place.path) ? [] : claimsFor(lists, place.path, place.folder, about);
  const outcome = steps.length > 0 ? outcomeOf(steps, place.path, existing) : undefined;
  if (!outcome || 'invalid' in outcome || !hasLabelRules(request)) return outcome;
  const group = GroupNames.of(snapshot).canonical(outcome.group);
  const result = labelled(request, place, steps, { ...outcome, group }, existing?.labels, about);
  return 'invalid' in result ? result : { ...outcome, labels: result.labels, ruleLabels: result.ruleLabels };
}

/** Notes what the `labelsOnly` rules did with an asset. False if that holds it up. */
export function recordLabelResult(
  result: Labelled | InvalidOutcome,
  asset: Asset,
  matchCounts: Map<Claim['rule'], number>,
  concerns: Concern[],
): result is Labelled {
  if ('invalid' in result) concerns.push(invalidConcern(asset, result));
  else concerns.push(...result.unsure.flatMap((own) => uncertaintyConcerns(asset, own)));
  for (const { rule } of 'invalid' in result ? [result] : [...result.steps, ...result.unsure.filter(isUnguessed)])
    matchCounts.set(rule, (matchCounts.get(rule) ?? 0) + 1);
  return !('invalid' in result);
}

const isUnguessed = ({ guess }: UnknownMatch): boolean => guess === undefined;
