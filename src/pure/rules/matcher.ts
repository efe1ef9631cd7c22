// Everything that can be asked about rules and one asset. Only the runner (runner.ts) creates a Matcher.
import type { GroupAndAddress, MatchContext } from './facts.js';
import { type MatchOptions, attempt, labellingOf, type MatchResult, matchRules, NO_MATCH } from './match-rules.js';
import type { UnknownMatch } from './match-rules.js';
import { type Claim, hasDisabledClaim, type RuleList, tryRule, winnerIn } from './rule-list.js';
import type { Rule, RuleMatch } from './rule.js';
import { isUnderTimeLimit, running, type RunningPattern } from './time-limit.js';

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

/** What the `labelsOnly` rules add to an entry. */
export interface LabelMatches {
  readonly claims: readonly Claim[];
  /** The rules that might match, each with the labels that it would give. */
  readonly unknown: readonly (UnknownMatch & Pick<Claim, 'labels'>)[];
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
    const { steps, unsure } = labellingOf(lists, claims, asset.path, asset.folder, context);
    return { claims: steps, unknown: unsure };
  }

  /** The match of one rule, even if it is unknown and we assume that the rule does not match. */
  possibleMatch(rule: Rule, asset: AssetPath, context?: MatchContext): RuleMatch | undefined {
    return this.isRefused(asset) ? undefined : attempt(rule, asset.path, asset.folder, context);
  }

  /** The match of one rule, unless we assume that the rule does not match. It may still be unknown. */
  matchRule(rule: Rule, asset: AssetPath, context?: MatchContext): RuleMatch | undefined {
    return this.isRefused(asset) ? undefined : tryRule(rule, asset.path, asset.folder, context);
  }

  /** The first rule of the list that matches, or might match. It may be a `skip` rule. */
  winnerIn(list: RuleList, asset: AssetPath): Rule | undefined {
    return this.isRefused(asset) ? undefined : winnerIn(list, asset.path, asset.folder);
  }

  /** Whether the asset would go to a rule that is disabled, or that is in a disabled list. */
  hasDisabledClaim(lists: readonly RuleList[], asset: AssetPath): boolean {
    return !this.isRefused(asset) && hasDisabledClaim(lists, asset.path, asset.folder);
  }

  /** Call this before you run a user's pattern yourself, so that a timeout can name the pattern and the text. */
  nowTrying(pattern: RunningPattern, text: string): void {
    assertUnderTimeLimit();
    running.suspect = pattern;
    running.path = text;
  }
}
