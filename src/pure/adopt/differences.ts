import { sameSet } from '../base/collections.js';
import { listSome, quote } from '../base/text.js';
import { candidateRules } from '../rules/candidates.js';
import { type InvalidOutcome, type Outcome, outcomeOf } from '../rules/outcome.js';
import { buildList, type RuleList, type Claim } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { type Matcher, ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** An asset for which a rule's plain form gives another result. */
export interface Difference {
  readonly path: string;
  /** The end of a sentence that starts with the path. */
  readonly effect: string;
}

/** A list, with the lists that run before and after it. */
export interface ListWithNeighbours {
  readonly before: readonly RuleList[];
  readonly list: RuleList;
  readonly after: readonly RuleList[];
}

function groupEffect(now: Outcome, plain: Outcome): string | undefined {
  const describe = ({ group }: Outcome): string => (group === '' ? 'the default group' : `the group "${group}"`);
  if (now.group !== plain.group) return `would get ${describe(plain)}, not ${describe(now)}`;
  // An earlier list's group template and `allowGroupCreation` apply only if no later list changes the group.
  const creation = ({ groupClaims }: Outcome): string =>
    JSON.stringify([
      groupClaims.some(({ list }) => list.allowGroupCreation),
      groupClaims.flatMap(({ rule }) => rule.spec.template ?? []),
    ]);
  return creation(now) === creation(plain) ? undefined : "would have its group created by an earlier list's settings";
}

function effectOn(now: Outcome | InvalidOutcome, plain: Outcome | InvalidOutcome): string | undefined {
  if ('invalid' in plain)
    return 'invalid' in now ? undefined : `would get an invalid ${plain.invalid.replace('-', ' ')}`;
  if ('invalid' in now)
    return `would get an entry. Now it gets none, because its ${now.invalid.replace('-', ' ')} is invalid`;
  if (now.address !== plain.address) return `would get the address "${plain.address}", not "${now.address}"`;
  const describe = ({ labels }: Outcome): string => listSome(labels.map(quote), Infinity) || 'none';
  if (!sameSet(now.labels, plain.labels)) return `would get the labels ${describe(plain)}, not ${describe(now)}`;
  return groupEffect(now, plain);
}

/**
 * For each rule of the list, the first asset for which its plain form gives another result, with today's entry or
 * without one. A disabled list is compared as if it ran alone, because it may be enabled one day.
 */
export function findDifferences(
  snapshot: Snapshot,
  { before, list, after }: ListWithNeighbours,
  plainRules: ReadonlyMap<Rule, Rule>,
): Map<Rule, Difference> {
  const differences = new Map<Rule, Difference>();
  const originals = new Map([...plainRules].map(([rule, plainRule]) => [plainRule, rule]));
  const plainCandidates = candidateRules([...plainRules.values()]);
  const enabledList = [buildList({ ...list, enabled: true }, list.rules)];
  const positions = new Map(list.rules.map((rule, i) => [rule, i]));

  const effectOfPlainRule = (claim: Claim, plainRule: Rule, asset: Asset, matcher: Matcher): string | undefined => {
    const { path, guid } = asset;
    const match = matcher.matchRule(plainRule, asset);
    if (!match) return 'would no longer match';
    const earlier = list.enabled ? matcher.claims(before, asset) : [];
    const later = list.enabled ? matcher.claims(after, asset) : [];
    const now = [...earlier, claim, ...later];
    const plain = now.with(earlier.length, { list, rule: plainRule, ...plainRule.output(path, match) });
    const entry = guid === undefined ? undefined : snapshot.entries.find(guid);
    return (
      effectOn(outcomeOf(now, path), outcomeOf(plain, path)) ??
      (entry && effectOn(outcomeOf(now, path, entry), outcomeOf(plain, path, entry)))
    );
  };

  const recordFirstDifference = (rule: Rule, asset: Asset, effectOf: () => string | undefined): void => {
    const effect = differences.has(rule) ? undefined : effectOf();
    if (effect) differences.set(rule, { path: asset.path, effect });
  };

  // The importer's rules read no facts, so the runner visits each asset once and in order.
  ruleRunner(snapshot).map(snapshot.assets.all(), (asset, matcher) => {
    const [claim] = matcher.claims(enabledList, asset);
    for (const plainRule of plainCandidates(asset.path)) {
      const rule = originals.get(plainRule) as Rule;
      if (claim && (positions.get(rule) as number) >= (positions.get(claim.rule) as number)) break;
      recordFirstDifference(rule, asset, () => matcher.matchRule(plainRule, asset) && 'would match too');
    }
    const plainRule = claim && plainRules.get(claim.rule);
    if (plainRule) recordFirstDifference(claim.rule, asset, () => effectOfPlainRule(claim, plainRule, asset, matcher));
  });
  return differences;
}
