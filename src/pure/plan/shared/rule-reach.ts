// Which groups a rule could fill and which assets it could match, going only by the rule's text. With this, a run on part
// of a project does not have to match all assets.
import { isAtOrUnder, parentOf } from '../../base/paths.js';
import { nfc } from '../../base/text.js';
import type { RuleList } from '../../rules/rule-list.js';
import { competes, type Rule, seesEntry } from '../../rules/rule.js';
import { ruleRunner } from '../../rules/runner.js';
import { fixedParts, literalTemplate } from '../../rules/template.js';
import type { AssetIndex } from '../../snapshot/asset-index.js';
import type { Asset } from '../../snapshot/asset.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { normalizeGroupName } from '../../unity/names.js';
import type { GroupNames } from './group-names.js';

/** The text between the variables in a rule's group name. A blank name stands for the default group. */
function groupParts({ spec }: Rule, names: GroupNames): string[] {
  // A search and replace can give any name.
  if (typeof spec.group === 'object') return ['', ''];
  return fixedParts(normalizeGroupName(spec.group ?? '') || literalTemplate(names.canonical(''))).map(nfc);
}

/** The name of the rule's group, if the rule claims assets and the name has no variables. */
export function literalGroupName(rule: Rule, names: GroupNames): string | undefined {
  const parts = groupParts(rule, names);
  return parts.length === 1 && !rule.spec.skip && !seesEntry(rule.spec) ? parts[0] : undefined;
}

/** Whether the rule's group name consists only of variables. */
export function hasOnlyVariablesInGroupName(rule: Rule, names: GroupNames): boolean {
  const { group } = rule.spec;
  const parts = typeof group === 'object' ? fixedParts(group.from ?? '') : groupParts(rule, names);
  return parts.every((part) => part === '');
}

/** The enabled rules whose group name could be this one once its variables are filled in. */
export function rulesGiving(name: string, lists: readonly RuleList[], names: GroupNames): Rule[] {
  const couldGive = (rule: Rule): boolean => {
    if (!competes(rule) || rule.spec.skip) return false;
    const escapedParts = groupParts(rule, names).map((part) => part.replace(/[\\^$.*?|+()[\]{}]/g, '\\$&'));
    return new RegExp(`^${escapedParts.join('[^]*')}$`, 'i').test(name);
  };
  return lists.flatMap(({ enabled, rules }) => (enabled ? rules.filter(couldGive) : []));
}

/** For each rule that claims assets, enabled or not, an example of its group name, with "x" for each variable. */
export function sampleGroupNames(lists: readonly RuleList[], names: GroupNames): string[] {
  return lists
    .flatMap(({ rules }) => rules)
    .filter(({ spec }) => !spec.skip && !seesEntry(spec))
    .map((rule) => groupParts(rule, names).join('x'));
}

/** The assets that these rules could match, going by the folder that each pattern starts with. */
export function assetsInReach(rules: readonly Rule[], assets: AssetIndex): Asset[] {
  return assetsStartingWith(
    rules.map(({ pattern }) => pattern.prefix),
    assets,
  );
}

/** The assets whose path starts with one of these prefixes. Other assets in the same folders are included too. */
export function assetsStartingWith(prefixes: readonly string[], assets: AssetIndex): Asset[] {
  const folders = [...new Set(prefixes.map(parentOf))];
  if (folders.some((folder) => folder === '' || folder === 'Packages')) return assets.all();
  return folders
    .filter((folder) => !folders.some((other) => other !== folder && isAtOrUnder(folder, other)))
    .sort()
    .flatMap((folder) => assets.beneath(folder));
}

export function matchesAnything(rule: Rule, snapshot: Snapshot): boolean {
  const assets = assetsInReach([rule], snapshot.assets);
  return ruleRunner(snapshot).find(assets, (asset, matcher) => matcher.matchRule(rule, asset)) !== undefined;
}
