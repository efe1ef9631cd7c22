// A rule's reach is the assets that it matches on its own, whichever rule wins them.
import { pushTo } from '../../../pure/base/collections.js';
import { candidateRules } from '../../../pure/rules/candidates.js';
import { type Rule, seesEntry } from '../../../pure/rules/rule.js';
import { type Matcher, ruleRunner } from '../../../pure/rules/runner.js';
import { withTimeLimits } from '../../../pure/rules/time-limit.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import { type AssetTable, positionsIn, type Span } from './asset-table.js';
import { PositionSet } from './position-set.js';

/** A person is typing, and the server answers nothing else meanwhile. So a pattern gets less time than in a command. */
const PATTERN_SECONDS = 1;
/** Many times what an ordinary rule needs. It stops a pattern that is slow on every asset, and stuck on none. */
const SECONDS_PER_ASSET = 50e-6;

function reaches(rule: Rule, asset: Asset, matcher: Matcher): boolean {
  if (seesEntry(rule.spec)) {
    // Its conditions ask about the entry, which other rules decide. So all that its pattern matches is in reach.
    matcher.nowTrying(rule, asset.path);
    return !matcher.isRefused(asset) && !!rule.pattern.match(asset.path, asset.folder);
  }
  const match = matcher.matchRule(rule, asset);
  // A template can hold a pattern too, which should meet the short time limit.
  if (match && !rule.spec.skip) rule.output(asset.path, match);
  return match !== undefined;
}

function reachAmong(table: AssetTable, rule: Rule, candidates: readonly number[]): PositionSet {
  const limits = { atOnce: PATTERN_SECONDS, inAll: PATTERN_SECONDS + candidates.length * SECONDS_PER_ASSET };
  const answers = withTimeLimits(limits, () =>
    ruleRunner(table.snapshot).map(candidates, (position, matcher) => reaches(rule, table.at(position), matcher)),
  );
  const reach = new PositionSet(table.assets.length);
  candidates.forEach((position, i) => answers[i] && reach.add(position));
  return reach;
}

export function findReaches(table: AssetTable, rules: readonly Rule[]): Map<Rule, PositionSet> {
  const rulesFor = candidateRules(rules);
  const spansByRule = new Map<Rule, Span[]>();
  for (const span of table.childSpans)
    for (const rule of rulesFor(table.at(span.start).path)) pushTo(spansByRule, rule, span);
  return new Map(
    rules.map((rule) => [rule, reachAmong(table, rule, (spansByRule.get(rule) ?? []).flatMap(positionsIn))]),
  );
}
