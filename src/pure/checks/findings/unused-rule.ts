import { groupBy, lazy, pushTo } from '../../base/collections.js';
import { count, listSome, quote } from '../../base/text.js';
import type { EntryValues } from '../../plan/plan.js';
import { type RuleMistake, versionMistake } from '../../plan/version-mistakes.js';
import { packageNamedBy } from '../../rules/packages.js';
import { describeRule, type Rule } from '../../rules/rule.js';
import { withTimeLimit } from '../../rules/time-limit.js';
import { caseless } from '../../rules/trace.js';
import { dependenciesOf } from '../../snapshot/packages.js';
import type { Check, CheckContext, Issue } from '../check.js';
import { clausesOf } from '../clauses.js';
import { conditionHint } from '../../spelling/condition-hint.js';
import { activeRules, firstMatches, losingRules, ruleIdentity } from '../losing-rules.js';
import { passedOverBy } from '../../spelling/lost-choices.js';
import { adviceOn } from '../../spelling/respellings.js';
import { spellingHints } from '../../spelling/spelling-hint.js';

function ruleIssueOf(rule: Rule, message: string): Issue {
  return { message, paths: [], parts: [ruleIdentity(rule)], ...rule.place };
}

/** The rules that name a package which is not on disk, so that nothing can be said of them. */
function rulesForMissingPackages({ lists, snapshot }: CheckContext): Map<Rule, string> {
  const missing = new Map<Rule, string>();
  const dependencies = lazy(() => dependenciesOf(snapshot.files));
  for (const rule of activeRules(lists)) {
    const name = packageNamedBy(rule);
    if (name && dependencies().has(name) && !snapshot.assets.roots.some(({ path }) => path === `Packages/${name}`))
      missing.set(rule, name);
  }
  return missing;
}

/** The globs of which a choice matches nothing for a slip. Those that hold back are for unused-exclude. */
function choiceIssues(context: CheckContext, reported: readonly Rule[]): Issue[] {
  return context.lists.flatMap((list) =>
    activeRules([list]).flatMap((rule) =>
      (reported.includes(rule) ? [] : clausesOf(rule)).flatMap((clause) => {
        const lost = !clause.holdsBack && passedOverBy(list, rule, clause, context);
        if (!lost) return [];
        const { key, text } = clause.written;
        const paths = lost.assets.map(({ path }) => path);
        const advice = withTimeLimit(() => adviceOn(lost.reading, clause.reader, lost.assets));
        const subject = text === rule.name ? `The ${key}` : `The ${key} "${text}"`;
        return {
          message: `${subject} of ${describeRule(rule)} has a choice that matches nothing, so it passes over ${listSome(paths, 3)}. ${advice}`,
          paths,
          parts: [`${ruleIdentity(rule)} ${text}`],
          ...rule.place,
        };
      }),
    ),
  );
}

/** What a mistake does to `owns`, as sentences to append. */
function effectOnOwns(entries: readonly EntryValues[] = []): string {
  if (entries.length === 0) return '';
  const groups = listSome([...new Set(entries.map(({ group }) => quote(group.name)))]);
  return ` Until then, "owns" leaves ${count(entries.length, 'unclaimed entry', 'unclaimed entries')} in ${groups}. If you mean to remove them, with any address or label that was set by hand, "addrules apply --force --dry-run" shows what --force would remove.`;
}

/** The other mistakes that make the rules claim too little. */
function mistakeIssues(context: CheckContext): Issue[] {
  const { plan, lists, reportsIdleRules } = context;
  const kept = plan.kept.flatMap(({ entry, reason, howToFix, rules = [] }) =>
    howToFix === undefined ? [] : { entry, reason, howToFix, rules },
  );
  const keptByReason = groupBy(kept, ({ reason }) => reason);
  const ofVersions =
    reportsIdleRules && !plan.scope ? lists.flatMap((list) => versionMistake(list, context) ?? []) : [];
  const mistakes = new Map<string, RuleMistake>([...ofVersions, ...kept].map((mistake) => [mistake.reason, mistake]));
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

export const unusedRule: Check = {
  id: 'unused-rule',
  level: 'warning',
  description: 'A rule, or a choice in its glob, matches nothing.',
  inApply: true,
  run(context) {
    const { snapshot, plan } = context;
    const missing = rulesForMissingPackages(context);
    const sparing = new Map<Rule, EntryValues[]>();
    for (const { entry, rules = [], howToFix } of plan.kept)
      if (howToFix === undefined) for (const rule of rules) pushTo(sparing, rule, entry);
    const idle = context.reportsIdleRules ? losingRules(context).flatMap(({ rule, lost }) => (lost ? [] : rule)) : [];
    // The twin keeps the original's literal text, which narrows the search.
    const unused = [...new Set([...idle, ...sparing.keys()])]
      .filter((rule) => !missing.has(rule))
      .map((rule) => ({ rule, twin: { ...caseless(rule), pattern: rule.pattern } }));
    const near = firstMatches(
      unused.map(({ twin }) => twin),
      unused.length > 0 ? snapshot.assets.all() : [],
      (text) => text.toLowerCase(),
    );

    const spellingHint = spellingHints(snapshot);
    return [
      ...[...missing].map(([rule, name]) =>
        ruleIssueOf(
          rule,
          `The package ${name} is not on disk, so ${describeRule(rule)} is not applied, and its entries stay as they are. Open the project in Unity to fetch it.`,
        ),
      ),
      ...unused.map(({ rule, twin }) => {
        const path = near.get(twin)?.path;
        const refusal = path && snapshot.whyNotAddressable(path);
        const hint = !path
          ? (conditionHint(rule, snapshot) ?? spellingHint(rule) ?? 'Check its pattern, or remove it.')
          : refusal
            ? `It comes nearest with ${path}, but ${refusal}.`
            : `It would match ${path} but for the letter case. Correct the case, or add "ignoreCase: true".`;
        return ruleIssueOf(rule, `No asset matches ${describeRule(rule)}. ${hint}${effectOnOwns(sparing.get(rule))}`);
      }),
      ...mistakeIssues(context),
      ...choiceIssues(
        context,
        unused.map(({ rule }) => rule),
      ),
    ];
  },
};
