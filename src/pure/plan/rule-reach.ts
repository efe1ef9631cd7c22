// What a rule could do, judged from its text. It spares a run on part of a project from looking at all of it.
import { isAtOrUnder, parentOf } from '../base/paths.js';
import { nfc } from '../base/text.js';
import { learnFacts, type RuleList, tryRule } from '../rules/rule-list.js';
import { competes, type Rule, seesEntry } from '../rules/rule.js';
import { fixedParts, literalTemplate } from '../rules/template.js';
import { forEachWithTimeLimit } from '../rules/time-limit.js';
import type { Asset, AssetIndex } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { normalizeGroupName } from '../unity/names.js';
import type { GroupNames } from './group-names.js';

/** The fixed parts of the names that a rule gives groups. A blank group is the default one. */
function groupParts({ spec }: Rule, names: GroupNames): string[] {
  // A search and replace can give any name.
  if (typeof spec.group === 'object') return ['', ''];
  return fixedParts(normalizeGroupName(spec.group ?? '') || literalTemplate(names.canonical(''))).map(nfc);
}

/** The one group that the rule spells out, if it does. */
export function spelledGroup(rule: Rule, names: GroupNames): string | undefined {
  const parts = groupParts(rule, names);
  return parts.length === 1 && !rule.spec.skip && !seesEntry(rule.spec) ? parts[0] : undefined;
}

export function isWhollyTemplated(rule: Rule, names: GroupNames): boolean {
  const { group } = rule.spec;
  const parts = typeof group === 'object' ? fixedParts(group.from ?? '') : groupParts(rule, names);
  return parts.every((part) => part === '');
}

/** The enabled rules whose group, once it is filled in, could be this one. */
export function rulesGiving(name: string, lists: readonly RuleList[], names: GroupNames): Rule[] {
  const couldGive = (rule: Rule): boolean => {
    const parts = groupParts(rule, names).map((part) => part.replace(/[\\^$.*?|+()[\]{}]/g, '\\$&'));
    return competes(rule) && !rule.spec.skip && new RegExp(`^${parts.join('[^]*')}$`, 'i').test(name);
  };
  return lists.flatMap(({ enabled, rules }) => (enabled ? rules.filter(couldGive) : []));
}

/** For each rule that claims assets, enabled or not, one name that its group could have. */
export function sampleGroupNames(lists: readonly RuleList[], names: GroupNames): string[] {
  return lists
    .flatMap(({ rules }) => rules)
    .filter(({ spec }) => !spec.skip && !seesEntry(spec))
    .map((rule) => groupParts(rule, names).join('x'));
}

/** All that these rules could match, going by the folder that each pattern starts with. */
export function assetsInReach(rules: readonly Rule[], assets: AssetIndex): Asset[] {
  return assetsStartingWith(
    rules.map(({ pattern }) => pattern.prefix),
    assets,
  );
}

/** At least the assets whose path starts with one of these. */
export function assetsStartingWith(prefixes: readonly string[], assets: AssetIndex): Asset[] {
  const folders = [...new Set(prefixes.map(parentOf))];
  if (folders.some((folder) => folder === '' || folder === 'Packages')) return assets.all();
  return folders
    .filter((folder) => !folders.some((other) => other !== folder && isAtOrUnder(folder, other)))
    .sort()
    .flatMap((folder) => assets.beneath(folder));
}

export function matchesAnything(rule: Rule, snapshot: Snapshot): boolean {
  let found = false;
  const assets = assetsInReach([rule], snapshot.assets);
  learnFacts([rule], assets);
  forEachWithTimeLimit(assets, ({ path, folder }) => {
    found ||= !snapshot.whyNotAddressable(path) && !!tryRule(rule, path, folder);
  });
  return found;
}
