import { getOrCreate, groupBy, lazy, pushTo } from '../../base/collections.js';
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
import { type Clause, clausesOf, wouldTell } from '../clauses.js';
import { activeRules, ruleIdentity } from '../losing-rules.js';
import { needsSpaces } from '../../spelling/lost-choices.js';
import {
  adviceOn,
  inAnyCase,
  matcherOf,
  type Respelling,
  respellingsOf,
  sieveFor,
  spellingOf,
  withTidyChoices,
} from '../../spelling/respellings.js';

/** An exclude, or a pattern in a skip rule or under "not". */
interface Barrier extends Clause {
  readonly list: RuleList;
  readonly rule: Rule;
  readonly passes: ReturnType<typeof sieveFor>;
}

function barriersIn(lists: readonly RuleList[]): Barrier[] {
  return lists.flatMap((list) =>
    activeRules([list]).flatMap((rule) =>
      clausesOf(rule)
        .filter(({ holdsBack }) => holdsBack)
        .map((clause) => ({ ...clause, list, rule, passes: sieveFor(clause.written, clause.reader) })),
    ),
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
        if (barrier.passes(folded) && counts(barrier.reader, asset)) pushTo(suspects, barrier, asset);
  }
  return suspects;
}

function holdsAny({ rule, reader, written, passes }: Barrier, { snapshot }: CheckContext): boolean {
  const own = spellingOf(rule);
  const tests = [matcherOf(written, reader), ...(own ? [matcherOf(own, rule)] : [])];
  let found = false;
  forEachWithTimeLimit(assetsInReach([rule], snapshot.assets), (asset) => {
    found ||=
      counts(reader, asset) && passes(foldCase(asset.path)) && tests.every((test) => test(asset.path, asset.folder));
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

/** Nobody means to hold back the very folder that a rule takes an asset for. */
function emptiesRule(matches: PathTest, { path }: Asset, prefixes: readonly string[]): boolean {
  return prefixes.some(
    (prefix) => path.startsWith(prefix) && matches(`${prefix.replace(/\/$/, '') || 'Assets'}/\0`, false),
  );
}

function prefixesOf(rule: Rule): string[] {
  const patterns = clausesOf(rule).filter(({ written, holdsBack }) => written.key !== 'exclude' && !holdsBack);
  return [rule, ...patterns.map(({ reader }) => reader)].map(({ pattern }) => pattern.prefix);
}

/** The reading that holds back the most, from the first tier in which any does. */
function bestReading(
  barrier: Barrier,
  tiers: readonly (readonly Respelling[])[],
  suspects: readonly Asset[],
): { reading: Respelling; held: Asset[] } | undefined {
  const prefixes = new Map<Rule, string[]>();
  for (const tier of tiers) {
    const tried = tier.map((reading) => ({ reading, held: [] as Asset[] }));
    forEachWithTimeLimit(suspects, (asset) => {
      const matching = tried.filter(({ reading }) => reading.matches(asset.path, asset.folder));
      const taker = matching.length > 0 && wouldTell(barrier.rule, barrier, asset) && takerOf(barrier, asset);
      if (!taker) return;
      const own = getOrCreate(prefixes, taker, () => prefixesOf(taker));
      for (const { reading, held } of matching) if (!emptiesRule(reading.matches, asset, own)) held.push(asset);
    });
    const [best] = tried.sort((a, b) => b.held.length - a.held.length);
    if (best?.held.length) return best;
  }
  return undefined;
}

function subjectOf({ rule, keys, written }: Barrier): string {
  return rule.spec.skip && keys === rule.spec
    ? `The skip ${describeRule(rule)}`
    : `The ${written.key} "${written.text}" of ${describeRule(rule)}`;
}

function issueFor(barrier: Barrier, suspects: readonly Asset[], context: CheckContext): Issue | undefined {
  const { rule, reader, written } = barrier;
  const works = lazy(() => holdsAny(barrier, context));
  const tidy = withTidyChoices(written, reader);
  const readings = respellingsOf(written, reader);
  // Another letter case is the last resort.
  let best = bestReading(barrier, [readings.slice(1), readings.map((own) => inAnyCase(own, reader))], suspects);
  // One that works may still have a choice that does not.
  if (best && works())
    best = tidy && !needsSpaces(rule, barrier, tidy, context) ? bestReading(barrier, [[tidy]], suspects) : undefined;
  if (!best) return undefined;
  const { reading, held } = best;
  // "_*" is about file names, even where all the assets lie in Assets/_Game.
  const isAboutNames = /^[^/\\]*[*?][^/\\]*$/.test(written.text) && reading.text.endsWith('/**');
  if (isAboutNames && held.length === context.plan.claims.filter(({ asset }) => !asset.folder).length) return undefined;

  const paths = held.map(({ path }) => path);
  const fault = works() ? 'has a choice that holds back no file' : 'holds back no file';
  const advice = withTimeLimit(() => adviceOn(reading, reader, held));
  return {
    message: `${subjectOf(barrier)} ${fault}, so ${listSome(paths, 3)} ${paths.length === 1 ? 'is' : 'are'} claimed. ${advice}`,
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
