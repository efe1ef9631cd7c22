// Works out what the rule lists say about one asset. Other code reaches this through a Matcher (matcher.ts).
import { assumptionOf, hasAssumption, type Unknown, type UnseenReferences } from './answer.js';
import type { MatchContext, GroupAndAddress } from './facts.js';
import { outcomeOf } from './outcome.js';
import type { RuleList, Claim } from './rule-list.js';
import type { Rule, RuleMatch } from './rule.js';
import { recordAttempt } from './time-limit.js';

/** A rule that might match, and why that is not known. */
export type UnknownMatch = Unknown & { readonly rule: Rule };

/** An unknown match for which we assume an answer. */
type AssumedMatch = UnseenReferences & { readonly rule: Rule };

/** Why an asset that a rule matches is not claimed after all. */
interface VersionRejection {
  readonly list: RuleList;
  /** Undefined if the asset has no version and the list requires one. */
  readonly version: string | undefined;
}

interface MatchDetails {
  /** One claim from each list that claims the asset, in order. It is empty unless the kind is `claimed`. */
  readonly claims: readonly Claim[];
  /** The rules that matched, but whose match is not among the claims. */
  readonly otherMatchedRules: readonly Rule[];
  /** The unknown matches for which the result relies on an assumption. */
  readonly assumptions: readonly AssumedMatch[];
  readonly version: string | undefined;
  readonly rejected: VersionRejection | undefined;
}

/** What the rule lists say about one asset. If the kind is `unknown`, the asset must be left as it is. */
export type MatchResult = MatchDetails &
  ({ readonly kind: 'claimed' | 'unclaimed' } | { readonly kind: 'unknown'; readonly unknown: UnknownMatch });

/** A result while it is being worked out. */
type ResultDraft = { -readonly [Key in keyof MatchDetails]: MatchDetails[Key] } & {
  kind: MatchResult['kind'];
  unknown: UnknownMatch | undefined;
};

export interface MatchOptions extends MatchContext {
  /** Assume the opposite for this rule, to see what the result would be if our assumption were wrong. */
  readonly assumeOppositeFor?: Rule;
}

const NONE: readonly never[] = [];

function emptyResult(): ResultDraft {
  return {
    kind: 'unclaimed',
    claims: NONE,
    otherMatchedRules: NONE,
    unknown: undefined,
    assumptions: NONE,
    version: undefined,
    rejected: undefined,
  };
}

export const NO_MATCH = emptyResult() as MatchResult;

/** Matches one rule, and records it so that a timeout can name it. */
export function attempt(rule: Rule, path: string, folder: boolean, context?: MatchContext): RuleMatch | undefined {
  recordAttempt(rule, path);
  return rule.match(path, folder, context);
}

/** Tries one rule and records an unknown match in the result. Returns the match if the rule counts as matching. */
function matchAndRecord(
  result: ResultDraft,
  rule: Rule,
  path: string,
  folder: boolean,
  options?: MatchOptions,
): RuleMatch | undefined {
  const match = attempt(rule, path, folder, options);
  if (match?.kind !== 'unknown') return match;
  const { unknown } = match;
  if (!hasAssumption(unknown)) {
    result.unknown ??= { ...unknown, rule };
    return match;
  }
  // Only NONE is shared between results. Any other array can grow in place, which matters with hundreds of rules.
  if (result.assumptions === NONE) result.assumptions = [];
  (result.assumptions as AssumedMatch[]).push({ ...unknown, rule });
  const isAssumedToMatch = options?.assumeOppositeFor === rule ? !unknown.assumption : unknown.assumption;
  return isAssumedToMatch ? match : undefined;
}

function versionFrom(rule: Rule, path: string, match: RuleMatch, entry?: GroupAndAddress): string | undefined {
  const version = rule.version?.(path, match, entry);
  return typeof version === 'string' && version !== '' ? version : undefined;
}

/** The version from the first `versionOnly` rule that gives one. */
function versionFromVersionRules(
  result: ResultDraft,
  list: RuleList,
  path: string,
  folder: boolean,
  options?: MatchOptions,
): string | undefined {
  const rules = list.versionRules(path);
  const outcome = rules.length > 0 ? outcomeOf(result.claims, path) : undefined;
  if (!outcome || 'invalid' in outcome) return undefined;
  const entry = { group: outcome.group || list.defaultGroup, address: outcome.address };
  for (const rule of rules) {
    const match = matchAndRecord(result, rule, path, folder, { ...options, entry });
    const version = match && versionFrom(rule, path, match, entry);
    if (version === undefined) continue;
    result.otherMatchedRules = [...result.otherMatchedRules, rule];
    return version;
  }
  return undefined;
}

function dropClaims(result: ResultDraft): void {
  result.otherMatchedRules = [...result.otherMatchedRules, ...result.claims.map(({ rule }) => rule)];
  result.claims = NONE;
}

function isDecided({ unknown, claims, rejected }: ResultDraft): boolean {
  return !!unknown || (claims.length > 0 && !rejected);
}

/** The claim of the first rule that matches, with the version that it gives. Undefined if there is none, or it skips. */
function firstClaimIn(
  result: ResultDraft,
  list: RuleList,
  path: string,
  folder: boolean,
  options?: MatchOptions,
): { claim: Claim; version: string | undefined } | undefined {
  for (const rule of list.candidates(path)) {
    const match = matchAndRecord(result, rule, path, folder, options);
    if (!match) continue;
    if (rule.spec.skip) {
      result.otherMatchedRules = [...result.otherMatchedRules, rule];
      return undefined;
    }
    const { group, address, labels } = rule.output(path, match);
    return { claim: { list, rule, group, address, labels }, version: versionFrom(rule, path, match) };
  }
  return undefined;
}

/** Runs the lists in order. In each, the first rule that matches wins, and then the list's `versions` may reject the asset. */
export function matchRules(
  lists: readonly RuleList[],
  path: string,
  folder: boolean,
  options?: MatchOptions,
): MatchResult {
  const result = emptyResult();
  for (const list of lists) {
    if (!list.enabled) continue;
    // A standalone list runs only if the lists before it have left the asset undecided.
    if (list.standalone && isDecided(result)) continue;

    const winner = firstClaimIn(result, list, path, folder, options);
    if (list.standalone) {
      if (!winner) continue;
      dropClaims(result);
      result.version = undefined;
      result.rejected = undefined;
    }
    if (winner) result.claims = result.claims === NONE ? [winner.claim] : [...result.claims, winner.claim];

    if (!list.versionRange || result.claims.length === 0) continue;
    const version = winner?.version ?? versionFromVersionRules(result, list, path, folder, options);
    result.version = version ?? result.version;
    if (version !== undefined) result.rejected = list.versionRange(version) === false ? { list, version } : undefined;
    else if (list.requireVersion && result.version === undefined) result.rejected = { list, version };
  }
  if (result.unknown || result.rejected) dropClaims(result);
  if (result.unknown) result.kind = 'unknown';
  else if (result.claims.length > 0) result.kind = 'claimed';
  return result as MatchResult;
}

/** A `labelsOnly` rule that might match, with the labels that it would give. */
type UnknownLabelMatch = UnknownMatch & Pick<Claim, 'labels'>;

/** What the `labelsOnly` rules add to an entry. */
export interface LabelMatches {
  readonly claims: readonly Claim[];
  readonly unknown: readonly UnknownLabelMatch[];
}

/** `entryClaims` are the claims that gave the asset its entry. A standalone list labels only the entries that it claims. */
export function matchLabelRules(
  lists: readonly RuleList[],
  entryClaims: readonly Claim[],
  path: string,
  folder: boolean,
  context: MatchContext & { readonly entry: GroupAndAddress },
): LabelMatches {
  const claims: Claim[] = [];
  const unknown: UnknownLabelMatch[] = [];
  for (const list of lists) {
    if (!list.enabled || (list.standalone && !entryClaims.some((claim) => claim.list === list))) continue;
    for (const rule of list.labelRules(path)) {
      const match = attempt(rule, path, folder, context);
      if (!match) continue;
      const output = rule.output(path, match, context.entry);
      if (match.kind === 'unknown') unknown.push({ ...match.unknown, rule, labels: output.labels });
      if (match.kind === 'certain' || assumptionOf(match.unknown)) claims.push({ list, rule, ...output });
    }
  }
  return { claims, unknown };
}
