// The `labelsOnly` rules. They claim nothing, and run when an entry's group and address are already known.
import { hasAssumption } from '../../rules/answer.js';
import type { GroupAndAddress, MatchContext } from '../../rules/facts.js';
import type { LabelMatches } from '../../rules/matcher.js';
import { type AddressAndLabels, type InvalidOutcome, labelsOf, type Outcome, outcomeOf } from '../../rules/outcome.js';
import type { Claim, RuleSet } from '../../rules/rule-list.js';
import type { Rule } from '../../rules/rule.js';
import { type AssetPath, type Matcher } from '../../rules/runner.js';
import type { Asset } from '../../snapshot/asset.js';
import { invalidConcern, unknownMatchConcerns } from './concerns.js';
import { GroupNames } from './group-names.js';
import type { Concern } from '../plan.js';
import type { PlanRequest } from '../request.js';

type Labels = Pick<Outcome, 'labels' | 'ruleLabels'>;
type RulesAndSnapshot = RuleSet & Pick<PlanRequest, 'snapshot'>;

/** An entry's labels after the `labelsOnly` rules, and which of those rules matched. */
type LabelResult = (Labels & { readonly matches: LabelMatches }) | InvalidOutcome;

interface EntryToLabel {
  readonly asset: AssetPath;
  readonly claims: readonly Claim[];
  /** The entry as the other rules leave it. */
  readonly entry: GroupAndAddress & Labels;
  /** The labels that the entry had before any rule ran. */
  readonly existingLabels: readonly string[] | undefined;
  readonly context?: MatchContext;
}

export function hasLabelRules({ lists }: RuleSet): boolean {
  return lists.some(({ rules }) => rules.some(({ spec }) => spec.labelsOnly));
}

export function applyLabelRules(
  matcher: Matcher,
  { lists }: RuleSet,
  { asset, claims, entry, existingLabels = [], context }: EntryToLabel,
): LabelResult {
  const { group, address } = entry;
  const matches = matcher.matchLabelRules(lists, asset, claims, { ...context, entry: { group, address } });
  const given = labelsOf(matches.claims, entry.labels);
  if ('invalid' in given) return given;
  // An existing label may have come from a rule whose match is unknown now, so `labelMode: replace` must not remove it.
  // If there is an assumption, that holds for the rule's own labels. If there is none, it holds for all labels.
  const keptLabels = existingLabels.filter((label) =>
    matches.unknown.some((match) => !hasAssumption(match) || match.labels.includes(label)),
  );
  const labels = [...new Set([...given.labels, ...keptLabels])];
  const ruleLabels = [...new Set([...entry.ruleLabels.filter((label) => labels.includes(label)), ...given.ruleLabels])];
  return { labels, ruleLabels, matches };
}

export function labelConcerns(asset: Asset, result: LabelResult): Concern[] {
  if ('invalid' in result) return [invalidConcern(asset, result)];
  return result.matches.unknown.flatMap((match) => unknownMatchConcerns(asset, match));
}

/** The rules that count as matching. One whose match is unknown counts too, so that it is not reported as unused. */
export function matchedLabelRules(result: LabelResult): Rule[] {
  if ('invalid' in result) return [result.rule];
  const { claims, unknown } = result.matches;
  return [...claims, ...unknown.filter((match) => !hasAssumption(match))].map(({ rule }) => rule);
}

/** What all the rules give a path, on top of `existing`. Undefined if no rule claims the path. */
export function outcomeAt(
  matcher: Matcher,
  request: RulesAndSnapshot,
  asset: AssetPath,
  existing?: AddressAndLabels,
  context?: MatchContext,
): Outcome | InvalidOutcome | undefined {
  const claims = matcher.claims(request.lists, asset, context);
  if (claims.length === 0) return undefined;
  const outcome = outcomeOf(claims, asset.path, existing);
  if ('invalid' in outcome || !hasLabelRules(request)) return outcome;
  const entry = { ...outcome, group: GroupNames.of(request.snapshot).canonical(outcome.group) };
  const result = applyLabelRules(matcher, request, { asset, claims, entry, existingLabels: existing?.labels, context });
  return 'invalid' in result ? result : { ...outcome, labels: result.labels, ruleLabels: result.ruleLabels };
}
