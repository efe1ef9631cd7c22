// Everything that can be asked about rules and one asset. Only the runner (runner.ts) creates a Matcher.
import { assumptionOf } from './answer.js';
import type { GroupAndAddress, MatchContext } from './facts.js';
import {
  attempt,
  type LabelMatches,
  matchLabelRules,
  type MatchOptions,
  type MatchResult,
  matchRules,
  NO_MATCH,
} from './match-rules.js';
import type { Claim, RuleList } from './rule-list.js';
import { competes, type Rule, type RuleMatch } from './rule.js';
import { isUnderTimeLimit, recordAttempt, type RunningPattern } from './time-limit.js';

export type { LabelMatches } from './match-rules.js';

/** A path to match. There need not be an asset at it. */
export interface AssetPath {
  readonly path: string;
  readonly folder: boolean;
}

/** Says which paths Unity refuses to make addressable. A Snapshot is one. */
export interface PathRefusals {
  whyNotAddressable(path: string): string | undefined;
}

export const NO_REFUSALS: PathRefusals = { whyNotAddressable: () => undefined };

/** The rule's match, unless it is unknown and we assume that the rule does not match. */
function likelyMatch(rule: Rule, { path, folder }: AssetPath, context?: MatchContext): RuleMatch | undefined {
  const match = attempt(rule, path, folder, context);
  return match?.kind === 'unknown' && assumptionOf(match.unknown) === false ? undefined : match;
}

function hasDisabledClaimIn(list: RuleList, { path, folder }: AssetPath): boolean {
  const rules = list.candidatesWithDisabled(path);
  if (list.enabled && rules.every(competes)) return false;
  // A disabled claim keeps an entry. To be safe, an unknown match counts for a claim, but not for a `skip`.
  const winner = rules.find((rule) => {
    const match = attempt(rule, path, folder);
    return rule.spec.skip ? match?.kind === 'certain' : match !== undefined;
  });
  if (!winner || winner.spec.skip) return false;
  return !list.enabled || !competes(winner);
}

function assertUnderTimeLimit(): void {
  if (!isUnderTimeLimit()) throw new Error('A Matcher was used after the callback that received it had returned.');
}

/** No rule matches a path that Unity refuses to make addressable, unless you ask through `includingRefused`. */
export class Matcher {
  constructor(private readonly refusals: PathRefusals) {}

  /** A matcher that also tries the rules on refused paths. */
  get includingRefused(): Matcher {
    return new Matcher(NO_REFUSALS);
  }

  isRefused({ path }: AssetPath): boolean {
    assertUnderTimeLimit();
    return !!this.refusals.whyNotAddressable(path);
  }

  /** What the lists say about the asset. */
  match(lists: readonly RuleList[], asset: AssetPath, options?: MatchOptions): MatchResult {
    return this.isRefused(asset) ? NO_MATCH : matchRules(lists, asset.path, asset.folder, options);
  }

  /** One claim from each enabled list that claims the asset, in order. */
  claims(lists: readonly RuleList[], asset: AssetPath, options?: MatchOptions): readonly Claim[] {
    return this.match(lists, asset, options).claims;
  }

  /** Runs the `labelsOnly` rules. They see an entry that exists or is planned, so its path is never refused. */
  matchLabelRules(
    lists: readonly RuleList[],
    asset: AssetPath,
    claims: readonly Claim[],
    context: MatchContext & { readonly entry: GroupAndAddress },
  ): LabelMatches {
    assertUnderTimeLimit();
    return matchLabelRules(lists, claims, asset.path, asset.folder, context);
  }

  /** The match of one rule, unless we assume that the rule does not match. It may still be unknown. */
  matchRule(rule: Rule, asset: AssetPath, context?: MatchContext): RuleMatch | undefined {
    return this.isRefused(asset) ? undefined : likelyMatch(rule, asset, context);
  }

  /** The first rule of the list that matches, or might match. It may be a `skip` rule. */
  winnerIn(list: RuleList, asset: AssetPath): Rule | undefined {
    return this.isRefused(asset) ? undefined : list.candidates(asset.path).find((rule) => likelyMatch(rule, asset));
  }

  /** Whether the asset would go to a rule that is disabled, or that is in a disabled list. */
  hasDisabledClaim(lists: readonly RuleList[], asset: AssetPath): boolean {
    return !this.isRefused(asset) && lists.some((list) => hasDisabledClaimIn(list, asset));
  }

  /** Call this before you run a user's pattern yourself, so that a timeout can name the pattern and the text. */
  nowTrying(pattern: RunningPattern, text: string): void {
    assertUnderTimeLimit();
    recordAttempt(pattern, text);
  }
}
