import { groupBy, lazy, pushTo } from '../../base/collections.js';
import { count, listSome, quote } from '../../base/text.js';
import { keptOfKind } from '../../plan/plan.js';
import type { EntryValues } from '../../unity/group.js';
import { type RuleMistake, versionMistake } from '../../plan/shared/version-mistakes.js';
import { packageNamedBy } from '../../rules/packages.js';
import { describeRule, type Rule } from '../../rules/rule.js';
import { ignoringCase } from '../../rules/trace.js';
import type { Asset } from '../../snapshot/asset.js';
import { dependenciesOf } from '../../snapshot/packages.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { clausesOf } from '../../spelling/clauses.js';
import { conditionHint } from '../../spelling/condition-hint.js';
import { assetsMissedByChoice } from '../../spelling/choice-hint.js';
import { adviceOn } from '../../spelling/respellings.js';
import { patternHintFinder } from '../../spelling/pattern-hint.js';
import type { Check, CheckContext, DraftFinding } from '../check.js';
import { idleGroupNameFindings } from '../idle-group-names.js';
import { activeRules, firstMatches, idleRules, ruleIdentity } from '../idle-rules.js';

function findingAboutRule(rule: Rule, message: string): DraftFinding {
  return { message, paths: [], parts: [ruleIdentity(rule)], ...rule.place };
}

/** The rules for a package that is not on disk, each with the package's name. It is unknown what they would match. */
function rulesForMissingPackages({ lists, snapshot }: CheckContext): Map<Rule, string> {
  const missingPackages = new Map<Rule, string>();
  const dependencies = lazy(() => dependenciesOf(snapshot.files));
  for (const rule of activeRules(lists)) {
    const name = packageNamedBy(rule);
    if (name && dependencies().has(name) && !snapshot.assets.roots.some(({ path }) => path === `Packages/${name}`))
      missingPackages.set(rule, name);
  }
  return missingPackages;
}

/** Reports the globs in which a typo keeps one choice from matching. Exclusions are left to `unused-exclude`. */
function choiceFindings(context: CheckContext, reported: readonly Rule[]): DraftFinding[] {
  return context.lists.flatMap((list) =>
    activeRules([list]).flatMap((rule) =>
      (reported.includes(rule) ? [] : clausesOf(rule)).flatMap((clause) => {
        const missed = !clause.isExclusion && assetsMissedByChoice(list, rule, clause, context);
        if (!missed) return [];
        const { key, text } = clause.written;
        const paths = missed.assets.map(({ path }) => path);
        const advice = adviceOn(missed.respelling, clause.asRule, missed.assets);
        const subject = text === rule.name ? `The ${key}` : `The ${key} "${text}"`;
        return {
          message: `${subject} of ${describeRule(rule)} has a choice that matches nothing, so the rule misses ${listSome(paths, 3)}. ${advice}`,
          paths,
          parts: [`${ruleIdentity(rule)} ${text}`],
          ...rule.place,
        };
      }),
    ),
  );
}

/** Sentences to append if `owns` keeps these entries because of the mistake. */
function effectOnOwns(entries: readonly EntryValues[] = []): string {
  if (entries.length === 0) return '';
  const groups = listSome([...new Set(entries.map(({ group }) => quote(group.name)))]);
  return ` Until this is fixed, "owns" keeps ${count(entries.length, 'entry', 'entries')} in ${groups} that no rule matches. To see what --force would remove, run "addrules apply --force --dry-run". Removing an entry also removes any address or label that was set by hand.`;
}

/** Reports the other mistakes in the rule file that make the rules claim too few assets. */
function mistakeFindings(context: CheckContext): DraftFinding[] {
  const { plan, lists, reportsIdleRules } = context;
  const kept = keptOfKind(plan, 'rule-mistake');
  const keptByReason = groupBy(kept, ({ reason }) => reason);
  const versionMistakes =
    reportsIdleRules && !plan.scope ? lists.flatMap((list) => versionMistake(list, context) ?? []) : [];
  const mistakes = new Map<string, RuleMistake>(
    [...versionMistakes, ...kept].map((mistake) => [mistake.reason, mistake]),
  );
  return [...mistakes.values()].map(({ reason, howToFix, rules: [rule] }) => {
    const entries = keptByReason.get(reason)?.map(({ entry }) => entry);
    return {
      message: `${reason.charAt(0).toUpperCase()}${reason.slice(1)}. ${howToFix}${effectOnOwns(entries)}`,
      paths: [],
      parts: [rule ? `${ruleIdentity(rule)} ${howToFix}` : reason],
      ...rule?.place,
    };
  });
}

/** For each rule, the first asset that it would match if it ignored letter case. */
function firstMatchesInAnyCase(rules: readonly Rule[], snapshot: Snapshot): (Asset | undefined)[] {
  if (rules.length === 0) return [];
  // Each copy keeps the original's `pattern`, whose literal text narrows the search.
  const copies = rules.map((rule) => ({ ...ignoringCase(rule), pattern: rule.pattern }));
  const matches = firstMatches(copies, snapshot.assets.all(), (text) => text.toLowerCase());
  return copies.map((copy) => matches.get(copy));
}

function nearMatchHint({ path }: Asset, snapshot: Snapshot): string {
  const refusal = snapshot.whyNotAddressable(path);
  if (refusal) return `The closest match is ${path}, but ${refusal}.`;
  return `It would match ${path}, but the letter case differs. Correct the letter case, or add "ignoreCase: true".`;
}

function unmatchedRuleFindings(
  rules: readonly Rule[],
  keptEntries: ReadonlyMap<Rule, EntryValues[]>,
  snapshot: Snapshot,
): DraftFinding[] {
  const nearMatches = firstMatchesInAnyCase(rules, snapshot);
  const patternHint = patternHintFinder(snapshot);
  return rules.map((rule, i) => {
    const nearMatch = nearMatches[i];
    const hint = nearMatch
      ? nearMatchHint(nearMatch, snapshot)
      : (conditionHint(rule, snapshot) ??
        patternHint(rule) ??
        'Check its pattern for a typo or a renamed folder, or remove the rule.');
    return findingAboutRule(
      rule,
      `No asset matches ${describeRule(rule)}. ${hint}${effectOnOwns(keptEntries.get(rule))}`,
    );
  });
}

export const unusedRule: Check = {
  id: 'unused-rule',
  level: 'warning',
  description: 'A rule, or one choice in its glob, matches no asset.',
  inApply: true,
  run(context) {
    const { snapshot, plan } = context;
    const missingPackages = rulesForMissingPackages(context);
    // `owns` removes nothing from a group while a rule for that group matches nothing.
    const keptEntries = new Map<Rule, EntryValues[]>();
    for (const { entry, rules } of keptOfKind(plan, 'unmatched-rule'))
      for (const rule of rules) pushTo(keptEntries, rule, entry);
    const idle = context.reportsIdleRules ? idleRules(context) : [];
    const matchingNothing = idle.filter(({ shadowed }) => !shadowed).map(({ rule }) => rule);
    const unmatched = [...new Set([...matchingNothing, ...keptEntries.keys()])].filter(
      (rule) => !missingPackages.has(rule),
    );
    return [
      ...[...missingPackages].map(([rule, name]) =>
        findingAboutRule(
          rule,
          `The package ${name} is not on disk, so ${describeRule(rule)} is not applied, and its entries stay as they are. Open the project in Unity to download the package.`,
        ),
      ),
      ...unmatchedRuleFindings(unmatched, keptEntries, snapshot),
      ...mistakeFindings(context),
      ...choiceFindings(context, unmatched),
      ...idleGroupNameFindings(context),
    ];
  },
};
