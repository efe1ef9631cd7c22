// The ways in which `versions` takes or leaves out other assets than its author expects.
import { learnFacts, type RuleList } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { forEachWithTimeLimit } from '../rules/time-limit.js';
import { type MatchResult, matchRules } from '../rules/match-rules.js';
import { endsAtPreReleaseOf, isEmptyRange, releaseOf } from '../rules/versions.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Concern } from './plan.js';
import type { PlanRequest } from './request.js';
import { assetsInReach } from './rule-reach.js';

type Project = Pick<PlanRequest, 'lists' | 'snapshot'>;

/** A likely mistake in a rule file that is valid. */
export interface RuleMistake {
  /** The first one tells where to edit. */
  readonly rules: readonly Rule[];
  /** As the end of a sentence. */
  readonly reason: string;
  readonly howToFix: string;
}

function anyAssetHasVersion(list: RuleList, { lists, snapshot }: Project): boolean {
  const sources = list.standalone ? [list] : lists;
  const rules = sources.flatMap((source) => source.rules).filter(({ version }) => version);
  const assets = assetsInReach(rules, snapshot.assets);
  let found = false;
  learnFacts(rules, assets);
  forEachWithTimeLimit(assets, ({ path, folder }) => {
    found ||= !snapshot.whyNotAddressable(path) && matchRules(sources, path, folder).version !== undefined;
  });
  return found;
}

/** Says so if no asset can meet the list's condition on versions. */
export function versionMistake(list: RuleList, project: Project): RuleMistake | undefined {
  if (!list.enabled || !list.admits) return undefined;
  const rules = list.rules.slice(0, 1);
  if (isEmptyRange(list.versions)) {
    return {
      rules,
      reason: `no version lies in the range '${list.versions}'`,
      howToFix: `In "versions", write the lower version first, as in '[1.0,2.0)'. For just one version, write '[1.0]'.`,
    };
  }
  if (list.requireVersion && !anyAssetHasVersion(list, project)) {
    return {
      rules,
      reason: '"requireVersion" is on, but no rule gives any asset a version',
      howToFix: 'Add or correct the "version" of a rule, or remove "requireVersion".',
    };
  }
  return undefined;
}

/**
 * A folder name such as `2026-Winter` is read as a pre-release, which comes before 2026. So it is outside a range that
 * starts at 2026, and inside one that ends there.
 */
export function preReleaseConcern(asset: Asset, verdict: MatchResult, lists: readonly RuleList[]): Concern | undefined {
  const { version, rejected, claims: steps, otherMatchedRules } = verdict;
  const release = version && releaseOf(version);
  if (!version || !release) return undefined;
  const rule = [...otherMatchedRules, ...steps.map((step) => step.rule)].findLast((candidate) => candidate.version);
  const list = rejected?.list ?? lists.find(({ rules }) => rule && rules.includes(rule));
  if (!rule || !list?.admits) return undefined;
  const inRange = list.admits(version) === true;
  // Whoever writes a pre-release in the range knows how they are ordered.
  if (inRange === list.admits(release) || endsAtPreReleaseOf(list.versions, version)) return undefined;
  return { id: 'pre-release-version', asset, rule, version, range: list.versions, inRange };
}
