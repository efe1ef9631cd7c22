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

export interface MatchResult {
  /** A step from each list that claims the asset, in order. None if it is held or rejected. */
  claims: readonly Claim[];
  /** The other rules that took it. */
  otherMatchedRules: readonly Rule[];
  /** The asset is to be left as it is. */
  unknown: UnknownMatch | undefined;
  /** The guesses that the verdict rests on. */
  assumptions: readonly UnknownMatch[];
  version: string | undefined;
  rejected: VersionRejection | undefined;
}

export interface Asking extends MatchContext {
  /** Take the guess about this rule to be wrong. */
  readonly contrary?: Rule;
}

const NONE: readonly never[] = [];

function blankVerdict(): MatchResult {
  return {
    claims: NONE,
    otherMatchedRules: NONE,
    unknown: undefined,
    assumptions: NONE,
    version: undefined,
    rejected: undefined,
  };
}

export const NO_MATCH: Readonly<MatchResult> = blankVerdict();

/** The rule's match, with its `unknown` if it only might match. */
export function attempt(rule: Rule, path: string, folder: boolean, about?: MatchContext): RuleMatch | undefined {
  running.suspect = rule;
  running.path = path;
  return rule.match(path, folder, about);
}

/** Notes what is uncertain, and gives the match to go by. */
function settle(
  verdict: MatchResult,
  rule: Rule,
  match: RuleMatch | undefined,
  asking?: Asking,
): RuleMatch | undefined {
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
  verdict: MatchResult,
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

function dropSteps(verdict: MatchResult): void {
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
  return verdict;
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
