import { sameSet } from '../base/collections.js';
import { listSome, quote } from '../base/text.js';
import { candidateRules } from '../rules/candidates.js';
import { type InvalidOutcome, type Outcome, outcomeOf } from '../rules/outcome.js';
import { buildList, type RuleList, type Claim, claimsFor, tryRule } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { forEachWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';

/** An asset for which a rule's plain form gives another result. */
export interface Difference {
  readonly path: string;
  /** The end of a sentence that starts with the path. */
  readonly effect: string;
}

/** A list, with the lists that run before and after it. */
export interface Surroundings {
  readonly before: readonly RuleList[];
  readonly list: RuleList;
  readonly after: readonly RuleList[];
}

function groupEffect(now: Outcome, plain: Outcome): string | undefined {
  const describe = ({ group }: Outcome): string => (group === '' ? 'the default group' : `the group "${group}"`);
  if (now.group !== plain.group) return `would get ${describe(plain)}, not ${describe(now)}`;
  // An earlier list's template and its leave to create a group count only while its choice of group stands.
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
  if ('invalid' in now) return `would get an entry, where now its ${now.invalid.replace('-', ' ')} is invalid`;
  if (now.address !== plain.address) return `would get the address "${plain.address}", not "${now.address}"`;
  const describe = ({ labels }: Outcome): string => listSome(labels.map(quote), Infinity) || 'none';
  if (!sameSet(now.labels, plain.labels)) return `would get the labels ${describe(plain)}, not ${describe(now)}`;
  return groupEffect(now, plain);
}

/**
 * The first asset on which each rule of the list differs from its plain twin, with its entry of today or without one.
 * A disabled list is judged as if it ran alone, since it may be enabled one day.
 */
export function findDifferences(
  snapshot: Snapshot,
  { before, list, after }: Surroundings,
  twins: ReadonlyMap<Rule, Rule>,
): Map<Rule, Difference> {
  const differences = new Map<Rule, Difference>();
  const originals = new Map([...twins].map(([rule, twin]) => [twin, rule]));
  const twinCandidates = candidateRules([...twins.values()]);
  const running = [buildList({ ...list, enabled: true }, list.rules)];
  const places = new Map(list.rules.map((rule, i) => [rule, i]));

  const effectOfTwin = (step: Claim, twin: Rule, { path, folder, guid }: Asset): string | undefined => {
    const match = tryRule(twin, path, folder);
    if (!match) return 'would no longer match';
    const [earlier, later] = [before, after].map((lists) => (list.enabled ? claimsFor(lists, path, folder) : [])) as [
      Claim[],
      Claim[],
    ];
    const now = [...earlier, step, ...later];
    const plain = now.with(earlier.length, { list, rule: twin, ...twin.output(path, match) });
    const entry = guid === undefined ? undefined : snapshot.entries.find(guid);
    return (
      effectOn(outcomeOf(now, path), outcomeOf(plain, path)) ??
      (entry && effectOn(outcomeOf(now, path, entry), outcomeOf(plain, path, entry)))
    );
  };

  forEachWithTimeLimit(snapshot.assets.all(), (asset) => {
    const { path, folder } = asset;
    if (snapshot.whyNotAddressable(path)) return;
    const [step] = claimsFor(running, path, folder);
    for (const twin of twinCandidates(path)) {
      const rule = originals.get(twin) as Rule;
      if (step && (places.get(rule) as number) >= (places.get(step.rule) as number)) break;
      if (!differences.has(rule) && tryRule(twin, path, folder))
        differences.set(rule, { path, effect: 'would match too' });
    }
    const twin = step && !differences.has(step.rule) && twins.get(step.rule);
    const effect = twin && effectOfTwin(step, twin, asset);
    if (effect) differences.set(step.rule, { path, effect });
  });
  return differences;
}
