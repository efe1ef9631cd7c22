// The entries that one rule asks for, whether or not they are applied yet.
import { AddrulesError } from '../base/errors.js';
import { nearest, nearestFew } from '../base/suggest.js';
import { listSome, nfc, quote } from '../base/text.js';
import { GroupNames } from '../plan/shared/group-names.js';
import { applyLabelRules, matchedLabelRules } from '../plan/shared/label-rules.js';
import { assetsInReach } from '../plan/shared/rule-reach.js';
import { outcomeOf } from '../rules/outcome.js';
import type { RuleList } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import { type Matcher, ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type EntryQuery, inListOrder, type ListedEntry } from './entries.js';
import { entryTest } from './filters.js';

const MOST_SUGGESTIONS = 3;

/** Several rules may have one name. Throws if none has it. */
export function rulesNamed(name: string, lists: readonly RuleList[]): Rule[] {
  const all = lists.flatMap(({ rules }) => rules);
  const named = all.filter((rule) => nfc(rule.name) === nfc(name));
  if (named.length > 0) return named;

  const problem = `No rule is named "${name}".`;
  if (all.length === 0)
    throw new AddrulesError(`${problem} The project has no rules. Run "addrules init" to write the first ones.`);
  const names = [...new Set(all.map((rule) => rule.name))];
  const match = nearest(name, names);
  if (match !== undefined) throw new AddrulesError(`${problem} Did you mean "${match}"?`);
  const closest = nearestFew(name, names, MOST_SUGGESTIONS).map(quote);
  throw new AddrulesError(
    `${problem} The nearest ${closest.length === 1 ? 'name is' : 'names are'} ${listSome(closest)}.`,
  );
}

interface RuleEntries {
  readonly entries: ListedEntry[];
  /** How many matching assets are left out because the rules give them a group, address or label that is not valid. */
  readonly invalidCount: number;
}

/** Each row has what all the rules give the asset together, on top of the entry that it has now. */
export function listRuleEntries(
  snapshot: Snapshot,
  lists: readonly RuleList[],
  rules: readonly Rule[],
  query: EntryQuery,
): RuleEntries {
  const names = GroupNames.of(snapshot);
  const isAskedFor = (rule: Rule): boolean => rules.includes(rule);
  const asksForLabelRule = rules.some(({ spec }) => spec.labelsOnly);

  const rowOf = (asset: Asset, matcher: Matcher): ListedEntry | 'invalid' | undefined => {
    const { kind, claims, otherMatchedRules } = matcher.match(lists, asset);
    const versionRules = otherMatchedRules.filter(({ spec }) => spec.versionOnly);
    const taking = claims.find(({ rule }) => isAskedFor(rule))?.rule ?? versionRules.find(isAskedFor);
    if (kind === 'unknown' || (!taking && !asksForLabelRule)) return undefined;

    const existing = asset.guid === undefined ? undefined : snapshot.entries.find(asset.guid);
    // A `labelsOnly` rule also labels the writable entries that no rule claims.
    const unclaimed = existing && !existing.readOnly && { ...existing, group: existing.group.name, ruleLabels: [] };
    const outcome = claims.length > 0 ? outcomeOf(claims, asset.path, existing) : unclaimed;
    if (!outcome) return undefined;
    if ('invalid' in outcome) return taking && 'invalid';

    const entry = { ...outcome, group: names.canonical(outcome.group) };
    const labelled = applyLabelRules(matcher, { lists }, { asset, claims, entry, existingLabels: existing?.labels });
    const rule = taking ?? matchedLabelRules(labelled).find(isAskedFor);
    if (!rule) return undefined;
    if ('invalid' in labelled) return 'invalid';
    const { group, address } = entry;
    return {
      path: asset.path,
      guid: asset.guid ?? null,
      group,
      address,
      labels: [...labelled.labels],
      rule: rule.name,
    };
  };

  // The entries are indexed now, so that this does not count toward the time limit of a pattern.
  snapshot.entries.prepare();
  const assets = query.scope ? [...query.scope] : assetsInReach(rules, snapshot.assets);
  const rows = ruleRunner(snapshot).map(assets, rowOf);
  const passes = entryTest(query);
  return {
    entries: rows
      .filter((row) => typeof row === 'object')
      .filter(({ group, address, labels }) => passes(group, address, labels))
      .sort(inListOrder),
    invalidCount: rows.filter((row) => row === 'invalid').length,
  };
}
