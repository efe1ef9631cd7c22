// Finds the common mistakes that make `versions` accept or reject other assets than its author expects.
import type { MatchResult } from '../../rules/match-rules.js';
import type { RuleList } from '../../rules/rule-list.js';
import type { Rule } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import { endsAtPreReleaseOf, isEmptyRange, releaseOf } from '../../rules/versions.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Concern } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { assetsInReach } from './rule-reach.js';

type RulesAndSnapshot = Pick<PlanRequest, 'lists' | 'snapshot'>;

/** A likely mistake in a rule file that is valid. */
export interface RuleMistake {
  /** The finding points to the first of these rules. */
  readonly rules: readonly Rule[];
  /** As the end of a sentence. */
  readonly reason: string;
  readonly howToFix: string;
}

function anyAssetHasVersion(list: RuleList, { lists, snapshot }: RulesAndSnapshot): boolean {
  const sources = list.standalone ? [list] : lists;
  const rules = sources.flatMap((source) => source.rules).filter(({ version }) => version);
  const assets = assetsInReach(rules, snapshot.assets);
  const withVersion = ruleRunner(snapshot).find(
    assets,
    (asset, matcher) => matcher.match(sources, asset).version !== undefined,
  );
  return withVersion !== undefined;
}

/** The mistake, if no asset can pass the list's `versions` or `requireVersion`. */
export function versionMistake(list: RuleList, project: RulesAndSnapshot): RuleMistake | undefined {
  if (!list.enabled || !list.versionRange) return undefined;
  const rules = list.rules.slice(0, 1);
  if (isEmptyRange(list.versions)) {
    return {
      rules,
      reason: `no version lies in the range '${list.versions}'`,
      // Users' baselines store this text as a key, so do not reword it.
      howToFix: `In "versions", write the lower version first, as in '[1.0,2.0)'. For just one version, write '[1.0]'.`,
    };
  }
  if (list.requireVersion && !anyAssetHasVersion(list, project)) {
    return {
      rules,
      reason: '"requireVersion" is on, but no rule gives any asset a version',
      // Users' baselines store this text as a key, so do not reword it.
      howToFix: 'Add or correct the "version" of a rule, or remove "requireVersion".',
    };
  }
  return undefined;
}

/**
 * A folder name such as `2026-Winter` is read as a pre-release, which comes before 2026. So it is outside a range that
 * starts at 2026, and inside one that ends there.
 */
export function preReleaseConcern(asset: Asset, match: MatchResult, lists: readonly RuleList[]): Concern | undefined {
  const { version, rejected, claims, otherMatchedRules } = match;
  const release = version && releaseOf(version);
  if (!version || !release) return undefined;
  const rule = [...otherMatchedRules, ...claims.map((claim) => claim.rule)].findLast((candidate) => candidate.version);
  const list = rejected?.list ?? lists.find(({ rules }) => rule && rules.includes(rule));
  if (!rule || !list?.versionRange) return undefined;
  const inRange = list.versionRange(version) === true;
  // Somebody who writes a pre-release in the range already knows how pre-releases are ordered.
  if (inRange === list.versionRange(release) || endsAtPreReleaseOf(list.versions, version)) return undefined;
  return { id: 'pre-release-version', asset, rule, version, range: list.versions, inRange };
}
