// Finds the typo in an exclusion that keeps out no file, such as "WIP/" where "**/WIP/**" is meant.
import { getOrCreate, groupBy, pushTo } from '../base/collections.js';
import { foldCase } from '../base/text.js';
import type { Plan } from '../plan/plan.js';
import { assetsInReach } from '../plan/shared/rule-reach.js';
import { candidateRules } from '../rules/candidates.js';
import type { RuleList } from '../rules/rule-list.js';
import { hasType } from '../rules/rule-pattern.js';
import type { Rule } from '../rules/rule.js';
import { type Matcher, ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { needsSpaces } from './choice-hint.js';
import { type Clause, clausesOf, matchWouldMatter } from './clauses.js';
import {
  inAnyCase,
  compileSpelling,
  type Respelling,
  respellingsOf,
  quickPathTest,
  spellingOf,
  withFixedChoices,
} from './respellings.js';

/** A clause that keeps assets out: an exclude, or a pattern in a skip rule or under "not". */
export interface Exclusion extends Clause {
  readonly list: RuleList;
  readonly rule: Rule;
  /** False for a path that no respelling of the clause can match. */
  readonly mayMatch: (lowerCasePath: string) => boolean;
}

interface RespellingEffect {
  readonly respelling: Respelling;
  /** The assets that are claimed now, and that the respelling would keep out. */
  readonly assets: Asset[];
}

export interface ExclusionTypo extends RespellingEffect {
  readonly exclusion: Exclusion;
  /** True if the exclusion keeps some files out, and the typo is only in one of its choices. */
  readonly isInChoice: boolean;
}

export function exclusionsOf(list: RuleList, rule: Rule): Exclusion[] {
  return clausesOf(rule)
    .filter(({ isExclusion }) => isExclusion)
    .map((clause) => ({ ...clause, list, rule, mayMatch: quickPathTest(clause.written, clause.asRule) }));
}

/** Only files count, unless the rule is only for folders. An exclusion that matches just a folder is the usual typo. */
function isRelevant({ spec }: Rule, { path, folder }: Asset): boolean {
  const isOnlyForFolders = spec.type?.join() === 'folder';
  return folder === isOnlyForFolders && hasType(spec, path, folder);
}

/** For each exclusion, the claimed assets that a respelling might match. A correct exclusion seldom has any. */
function candidatesByExclusion(exclusions: readonly Exclusion[], { claims }: Plan): Map<Exclusion, Asset[]> {
  const candidates = new Map<Exclusion, Asset[]>();
  if (exclusions.length === 0) return candidates;
  const byRule = groupBy(exclusions, ({ rule }) => rule);
  const skipRules = [...byRule.keys()].filter(({ spec }) => spec.skip);
  const otherRulesFor = candidateRules([...byRule.keys()].filter(({ spec }) => !spec.skip));
  for (const { asset } of claims) {
    const rules = skipRules.concat(otherRulesFor(asset.path));
    if (rules.length === 0) continue;
    const lowerCasePath = foldCase(asset.path);
    for (const rule of rules)
      for (const exclusion of byRule.get(rule) ?? [])
        if (exclusion.mayMatch(lowerCasePath) && isRelevant(exclusion.asRule, asset))
          pushTo(candidates, exclusion, asset);
  }
  return candidates;
}

/** Whether the exclusion, as it is written, matches an asset that the rule's pattern matches too. */
function excludesAnything({ rule, asRule, written, mayMatch }: Exclusion, snapshot: Snapshot): boolean {
  const tests = [compileSpelling(written, asRule)];
  const rulePattern = spellingOf(rule);
  if (rulePattern) tests.push(compileSpelling(rulePattern, rule));
  const excluded = ruleRunner(snapshot).find(
    assetsInReach([rule], snapshot.assets),
    (asset, matcher) =>
      isRelevant(asRule, asset) && mayMatch(foldCase(asset.path)) && tests.every((test) => test(asset, matcher)),
  );
  return excluded !== undefined;
}

/** The rule that claims or labels the asset now, if a match of the exclusion would stop it from doing so. */
function ruleStoppedBy({ list, rule }: Exclusion, asset: Asset, matcher: Matcher): Rule | undefined {
  const { path, folder } = asset;
  if (rule.spec.labelsOnly) return rule.pattern.match(path, folder) && !rule.excludes(path, folder) ? rule : undefined;
  const winner = matcher.winnerIn(list, asset);
  if (!winner || winner.spec.skip) return undefined;
  // A skip rule stops the rules after it. Any other exclusion stops only the rule that it is written in.
  const isStopped = rule.spec.skip ? list.rules.indexOf(rule) < list.rules.indexOf(winner) : winner === rule;
  return isStopped ? winner : undefined;
}

/** The literal starts of the patterns by which a rule matches assets. */
function prefixesOf(rule: Rule): string[] {
  const patterns = clausesOf(rule).filter(({ written, isExclusion }) => written.key !== 'exclude' && !isExclusion);
  return [rule, ...patterns.map(({ asRule }) => asRule)].map(({ pattern }) => pattern.prefix);
}

/** Whether the respelling would keep out the whole folder that the rule is written for. Nobody intends that. */
function excludesWholeRule(
  { matches }: Respelling,
  asset: Asset,
  prefixes: readonly string[],
  matcher: Matcher,
): boolean {
  return prefixes.some((prefix) => {
    if (!asset.path.startsWith(prefix)) return false;
    const ruleFolder = prefix.replace(/\/$/, '') || 'Assets';
    // No file has this name, so only a pattern for everything in the folder matches it.
    return matches({ path: `${ruleFolder}/\0`, folder: false }, matcher);
  });
}

/** The respelling that would keep out the most candidates, or undefined if none keeps out any. */
function bestRespelling(
  exclusion: Exclusion,
  respellings: readonly Respelling[],
  candidates: readonly Asset[],
  snapshot: Snapshot,
): RespellingEffect | undefined {
  const prefixesByRule = new Map<Rule, string[]>();
  const respellingsByCandidate = ruleRunner(snapshot).map(candidates, (asset, matcher) => {
    const matching = respellings.filter(({ matches }) => matches(asset, matcher));
    if (matching.length === 0 || !matchWouldMatter(exclusion.rule, exclusion, asset, matcher)) return [];
    const stoppedRule = ruleStoppedBy(exclusion, asset, matcher);
    if (!stoppedRule) return [];
    const prefixes = getOrCreate(prefixesByRule, stoppedRule, () => prefixesOf(stoppedRule));
    return matching.filter((respelling) => !excludesWholeRule(respelling, asset, prefixes, matcher));
  });
  const [best] = respellings
    .map((respelling) => ({
      respelling,
      assets: candidates.filter((_, i) => respellingsByCandidate[i]?.includes(respelling)),
    }))
    .sort((a, b) => b.assets.length - a.assets.length);
  return best && best.assets.length > 0 ? best : undefined;
}

/** "_*" is meant for file names. If all assets are in Assets/_Game, a respelling for folders would match every one. */
function mistakesNamesForFolders(
  { written }: Exclusion,
  { respelling, assets }: RespellingEffect,
  plan: Plan,
): boolean {
  const isNamePattern = /^[^/\\]*[*?][^/\\]*$/.test(written.text);
  if (!isNamePattern || !respelling.text.endsWith('/**')) return false;
  return assets.length === plan.claims.filter(({ asset }) => !asset.folder).length;
}

function typoIn(exclusion: Exclusion, candidates: readonly Asset[], plan: Plan): ExclusionTypo | undefined {
  const { snapshot } = plan;
  const { rule, asRule, written } = exclusion;
  const bestOf = (respellings: readonly Respelling[]): RespellingEffect | undefined =>
    bestRespelling(exclusion, respellings, candidates, snapshot);

  const respellings = respellingsOf(written, asRule);
  // Another letter case is tried only if no other respelling helps.
  let best = bestOf(respellings.slice(1)) ?? bestOf(respellings.map((respelling) => inAnyCase(respelling, asRule)));
  if (!best) return undefined;

  // If the exclusion works for some files, only a typo in one of its choices is reported.
  const isInChoice = excludesAnything(exclusion, snapshot);
  if (isInChoice) {
    const fixed = withFixedChoices(written, asRule);
    if (!fixed || needsSpaces(rule, exclusion, fixed, snapshot)) return undefined;
    best = bestOf([fixed]);
  }
  if (!best || mistakesNamesForFolders(exclusion, best, plan)) return undefined;
  return { ...best, exclusion, isInChoice };
}

export function exclusionTypos(exclusions: readonly Exclusion[], plan: Plan): ExclusionTypo[] {
  return [...candidatesByExclusion(exclusions, plan)].flatMap(
    ([exclusion, candidates]) => typoIn(exclusion, candidates, plan) ?? [],
  );
}
