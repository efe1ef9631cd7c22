// The one evaluator: what the lists say of an asset. Call it under the time limit.
import type { MatchContext, GroupAndAddress, Unknown } from './facts.js';
import { outcomeOf } from './outcome.js';
import type { RuleList, Claim } from './rule-list.js';
import type { Rule, RuleMatch } from './rule.js';
import { running } from './time-limit.js';

/** A rule that might match. */
export interface UnknownMatch extends Unknown {
  readonly rule: Rule;
}

/** Why an asset that a rule matches is not claimed after all. */
export interface VersionRejection {
  readonly list: RuleList;
  /** Undefined if the list requires one. */
  readonly version: string | undefined;
}

interface MatchDetails {
  /** One claim from each list that claims the asset, in order. It is empty unless the kind is `claimed`. */
  readonly claims: readonly Claim[];
  /** The rules that matched, but whose match is not among the claims. */
  readonly otherMatchedRules: readonly Rule[];
  /** The unknown matches for which the result relies on an assumption. */
  readonly assumptions: readonly UnknownMatch[];
  readonly version: string | undefined;
  readonly rejected: VersionRejection | undefined;
}

/** What the rule lists say about one asset. If the kind is `unknown`, the asset must be left as it is. */
export type MatchResult = MatchDetails &
  (
    | { readonly kind: 'claimed' | 'unclaimed'; readonly unknown?: undefined }
    | { readonly kind: 'unknown'; readonly unknown: UnknownMatch }
  );

type Draft = { -readonly [Key in keyof MatchDetails]: MatchDetails[Key] } & {
  kind: MatchResult['kind'];
  unknown: UnknownMatch | undefined;
};

export interface Asking extends MatchContext {
  /** Take the guess about this rule to be wrong. */
  readonly contrary?: Rule;
}

const NONE: readonly never[] = [];

function blankVerdict(): Draft {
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

export const NO_MATCH = blankVerdict() as MatchResult;

/** The rule's match, with its `unknown` if it only might match. */
export function attempt(rule: Rule, path: string, folder: boolean, about?: MatchContext): RuleMatch | undefined {
  running.suspect = rule;
  running.path = path;
  return rule.match(path, folder, about);
}

/** Notes what is uncertain, and gives the match to go by. */
function settle(verdict: Draft, rule: Rule, match: RuleMatch | undefined, asking?: Asking): RuleMatch | undefined {
  const unknown = match?.unknown;
  if (!unknown) return match;
  if (unknown.guess === undefined) verdict.unknown ??= { ...unknown, rule };
  else if (verdict.assumptions === NONE) verdict.assumptions = [{ ...unknown, rule }];
  // The list is this verdict's own. Copying it for each of hundreds of rules would be slow.
  else (verdict.assumptions as UnknownMatch[]).push({ ...unknown, rule });
  return unknown.guess === (asking?.contrary === rule) ? undefined : match;
}

function versionFrom(rule: Rule, path: string, match: RuleMatch, placed?: GroupAndAddress): string | undefined {
  const version = rule.version?.(path, match, placed);
  return typeof version === 'string' && version !== '' ? version : undefined;
}

/** The version from the first `versionOnly` rule that gives one. */
function laterVersion(
  verdict: Draft,
  list: RuleList,
  path: string,
  folder: boolean,
  asking?: Asking,
): string | undefined {
  const rules = list.versioners(path);
  const outcome = rules.length > 0 ? outcomeOf(verdict.claims, path) : undefined;
  if (!outcome || 'invalid' in outcome) return undefined;
  const placed = { group: outcome.group || list.defaultGroup, address: outcome.address };
  for (const rule of rules) {
    const match = settle(verdict, rule, attempt(rule, path, folder, { ...asking, entry: placed }), asking);
    const version = match && versionFrom(rule, path, match, placed);
    if (version === undefined) continue;
    verdict.otherMatchedRules = [...verdict.otherMatchedRules, rule];
    return version;
  }
  return undefined;
}

function dropSteps(verdict: Draft): void {
  verdict.otherMatchedRules = [...verdict.otherMatchedRules, ...verdict.claims.map(({ rule }) => rule)];
  verdict.claims = NONE;
}

export function matchRules(lists: readonly RuleList[], path: string, folder: boolean, asking?: Asking): MatchResult {
  const verdict = blankVerdict();
  for (const list of lists) {
    if (!list.enabled) continue;
    if (list.standalone && (verdict.unknown || (verdict.claims.length > 0 && !verdict.rejected))) continue;

    let version: string | undefined;
    let step: Claim | undefined;
    for (const rule of list.candidates(path)) {
      const match = settle(verdict, rule, attempt(rule, path, folder, asking), asking);
      if (!match) continue;
      if (rule.spec.skip) verdict.otherMatchedRules = [...verdict.otherMatchedRules, rule];
      else {
        const { group, address, labels } = rule.output(path, match);
        step = { list, rule, group, address, labels };
        version = versionFrom(rule, path, match);
      }
      break;
    }
    if (list.standalone) {
      if (!step) continue;
      dropSteps(verdict);
      verdict.version = verdict.rejected = undefined;
    }
    if (step) verdict.claims = verdict.claims === NONE ? [step] : [...verdict.claims, step];

    if (!list.admits || verdict.claims.length === 0) continue;
    version ??= laterVersion(verdict, list, path, folder, asking);
    verdict.version = version ?? verdict.version;
    if (version !== undefined) verdict.rejected = list.admits(version) === false ? { list, version } : undefined;
    else if (list.requireVersion && verdict.version === undefined) verdict.rejected = { list, version };
  }
  if (verdict.unknown || verdict.rejected) dropSteps(verdict);
  if (verdict.unknown) verdict.kind = 'unknown';
  else if (verdict.claims.length > 0) verdict.kind = 'claimed';
  return verdict as MatchResult;
}

/** What the `labelsOnly` rules add. */
export interface Labelling {
  readonly steps: readonly Claim[];
  /** Those that might match. */
  readonly unsure: readonly (UnknownMatch & Pick<Claim, 'labels'>)[];
}

/** For an asset that has an entry once these steps have run. */
export function labellingOf(
  lists: readonly RuleList[],
  claims: readonly Claim[],
  path: string,
  folder: boolean,
  about: MatchContext & { readonly entry: GroupAndAddress },
): Labelling {
  const [steps, unsure]: [Claim[], Labelling['unsure'][number][]] = [[], []];
  for (const list of lists) {
    if (!list.enabled || (list.standalone && !claims.some((step) => step.list === list))) continue;
    for (const rule of list.labellers(path)) {
      const match = attempt(rule, path, folder, about);
      if (!match) continue;
      const output = rule.output(path, match, about.entry);
      if (match.unknown) unsure.push({ ...match.unknown, rule, labels: output.labels });
      if (!match.unknown || match.unknown.guess) steps.push({ list, rule, ...output });
    }
  }
  return { steps, unsure };
}
