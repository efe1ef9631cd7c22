import { groupBy, pushTo } from '../../base/collections.js';
import { foldCase, listSome } from '../../base/text.js';
import type { Plan } from '../../plan/plan.js';
import { assetsInReach } from '../../plan/rule-reach.js';
import { candidateRules } from '../../rules/candidates.js';
import type { PathTest } from '../../rules/patterns.js';
import { type RuleList, winnerIn } from '../../rules/rule-list.js';
import { hasType } from '../../rules/rule-pattern.js';
import { describeRule, type Rule } from '../../rules/rule.js';
import { forEachWithTimeLimit, withTimeLimit } from '../../rules/time-limit.js';
import type { Asset } from '../../snapshot/asset-index.js';
import type { Check, CheckContext, Issue } from '../check.js';
import { activeRules, ruleIdentity } from '../losing-rules.js';
import {
  adviceOn,
  inAnyCase,
  matcherOf,
  type Respelling,
  respellingsOf,
  sieveFor,
  type Spelling,
  spellingOf,
} from '../respellings.js';

/** An exclude, or the pattern of a skip rule. */
interface Barrier {
  readonly list: RuleList;
  readonly rule: Rule;
  readonly written: Spelling;
  readonly passes: ReturnType<typeof sieveFor>;
}

function barriersIn(lists: readonly RuleList[]): Barrier[] {
  return lists.flatMap((list) =>
    activeRules([list]).flatMap((rule) => {
      const excludes = (rule.spec.exclude ?? []).map((text): Spelling => ({ key: 'exclude', text }));
      // A skip rule's excludes hold nothing back: they let assets through.
      return (rule.spec.skip ? [spellingOf(rule) ?? []].flat() : excludes).map((written) => ({
        list,
        rule,
        written,
        passes: sieveFor(written, rule),
      }));
    }),
  );
}

/** Files, unless the rule is about folders alone. A folder's name in a pattern mostly matches just that folder. */
function counts({ spec }: Rule, { path, folder }: Asset): boolean {
  return folder === (spec.type?.join() === 'folder') && hasType(spec, path, folder);
}

/** For each barrier, the claimed assets that some reading of it could match. For a sound one there are seldom any. */
function suspectsOf(barriers: readonly Barrier[], { claims }: Plan): Map<Barrier, Asset[]> {
  const suspects = new Map<Barrier, Asset[]>();
  const byRule = groupBy(barriers, ({ rule }) => rule);
  const skips = [...byRule.keys()].filter(({ spec }) => spec.skip);
  const excluding = candidateRules([...byRule.keys()].filter(({ spec }) => !spec.skip));
  for (const { asset } of barriers.length > 0 ? claims : []) {
    const rules = skips.concat(excluding(asset.path));
    const folded = rules.length > 0 ? foldCase(asset.path) : '';
    for (const rule of rules)
      for (const barrier of byRule.get(rule) ?? [])
        if (barrier.passes(folded) && counts(rule, asset)) pushTo(suspects, barrier, asset);
  }
  return suspects;
}

function holdsAny({ rule, written, passes }: Barrier, { snapshot }: CheckContext): boolean {
  const tests = [written, spellingOf(rule) ?? written].map((spelling) => matcherOf(spelling, rule));
  let found = false;
  forEachWithTimeLimit(assetsInReach([rule], snapshot.assets), (asset) => {
    found ||=
      counts(rule, asset) && passes(foldCase(asset.path)) && tests.every((test) => test(asset.path, asset.folder));
  });
  return found;
}

/** The rule that takes the asset, if the barrier stands in its way. */
function takerOf({ list, rule }: Barrier, { path, folder }: Asset): Rule | undefined {
  if (rule.spec.labelsOnly) return rule.pattern.match(path, folder) && !rule.excludes(path, folder) ? rule : undefined;
  const winner = winnerIn(list, path, folder);
  if (!winner || winner.spec.skip) return undefined;
  return (rule.spec.skip ? list.rules.indexOf(rule) < list.rules.indexOf(winner) : winner === rule)
    ? winner
    : undefined;
}

/** Nobody means to hold back the very folder that a rule is for. */
function emptiesRule(matches: PathTest, { pattern }: Rule): boolean {
  return matches(`${pattern.prefix.replace(/\/$/, '') || 'Assets'}/\0`, false);
}

/** The reading that holds back the most. Another letter case is the last resort. */
function bestReading(barrier: Barrier, suspects: readonly Asset[]): { reading: Respelling; held: Asset[] } | undefined {
  const { written, rule } = barrier;
  const readings = respellingsOf(written, rule);
  for (const tier of [readings.slice(1), readings.map((reading) => inAnyCase(reading, rule))]) {
    const tried = tier.map((reading) => ({ reading, held: [] as Asset[] }));
    forEachWithTimeLimit(suspects, (asset) => {
      const matching = tried.filter(({ reading }) => reading.matches(asset.path, asset.folder));
      const taker = matching.length > 0 && takerOf(barrier, asset);
      for (const { reading, held } of matching) if (taker && !emptiesRule(reading.matches, taker)) held.push(asset);
    });
    const [best] = tried.sort((a, b) => b.held.length - a.held.length);
    if (best?.held.length) return best;
  }
  return undefined;
}

function issueFor(barrier: Barrier, suspects: readonly Asset[], context: CheckContext): Issue | undefined {
  const { rule, written } = barrier;
  const best = bestReading(barrier, suspects);
  if (!best || holdsAny(barrier, context)) return undefined;
  const { reading, held } = best;
  // "_*" is about file names, even where all the assets lie in Assets/_Game.
  const isAboutNames = /^[^/\\]*[*?][^/\\]*$/.test(written.text) && reading.text.endsWith('/**');
  if (isAboutNames && held.length === context.plan.claims.filter(({ asset }) => !asset.folder).length) return undefined;

  const paths = held.map(({ path }) => path);
  const subject = rule.spec.skip
    ? `The skip ${describeRule(rule)}`
    : `The exclude "${written.text}" of ${describeRule(rule)}`;
  const advice = withTimeLimit(() => adviceOn(reading, rule, held));
  return {
    message: `${subject} holds back no file, so ${listSome(paths, 3)} ${paths.length === 1 ? 'is' : 'are'} claimed. ${advice}`,
    paths,
    parts: [`${ruleIdentity(rule)} ${written.text}`],
    ...rule.place,
  };
}

export const unusedExclude: Check = {
  id: 'unused-exclude',
  level: 'warning',
  description: 'An exclude or a skip rule holds back nothing, although it is plainly meant to.',
  inApply: true,
  run: (context) =>
    [...suspectsOf(barriersIn(context.lists), context.plan)].flatMap(
      ([barrier, suspects]) => issueFor(barrier, suspects, context) ?? [],
    ),
};
