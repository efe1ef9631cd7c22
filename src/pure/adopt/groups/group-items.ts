// Turns the settings of single groups into a few items for `groups`.
import { getOrCreate, groupBy, pushTo } from '../../base/collections.js';
import { ordinal } from '../../base/text.js';
import { nameWildcard } from '../../rules/patterns.js';
import { affixesOf } from '../infer/words.js';
import type { SettingsToDeclare } from './differing-settings.js';

/** A group that an item could change. */
export interface GroupToDeclare {
  readonly name: string;
  readonly settings: SettingsToDeclare;
  /** No item is written for it, but a wildcard may match it where it agrees. */
  readonly readOnly: boolean;
}

export interface InferredItem {
  readonly names: readonly string[];
  readonly settings: SettingsToDeclare;
}

/** The wildcards that match the group together with its siblings: those whose names start or end with the same words. */
function wildcardsFor({ name }: GroupToDeclare): string[] {
  const { prefixes, suffixes } = affixesOf(name);
  const wildcards = ['*', ...prefixes.map((prefix) => `${prefix}*`), ...suffixes.map((suffix) => `*${suffix}`)];
  // Any group may have this word in its name, so it does not make siblings.
  return wildcards.filter((wildcard) => !/^[*_ -]*groups?[*_ -]*$/i.test(wildcard));
}

/** Names and wildcards that match the writable ones among the agreeing groups, and no group that does not agree. */
function namesFor(
  agreeing: readonly GroupToDeclare[],
  matchesOf: (name: string) => readonly GroupToDeclare[],
): string[] {
  const agrees = new Set(agreeing);
  const isSafe = (name: string): boolean => matchesOf(name).every((group) => agrees.has(group));
  const left = new Set(agreeing.filter(({ readOnly }) => !readOnly));
  const sharedWildcards = [...groupBy([...left].flatMap(wildcardsFor), (wildcard) => wildcard)].flatMap(
    ([wildcard, uses]) => (uses.length > 1 && isSafe(wildcard) ? wildcard : []),
  );
  // Of two wildcards for the same groups, the longer is less likely to match an unrelated group later.
  sharedWildcards.sort((a, b) => matchesOf(b).length - matchesOf(a).length || b.length - a.length || ordinal(a, b));
  const names: string[] = [];
  for (const wildcard of sharedWildcards) {
    const matched = matchesOf(wildcard).filter((group) => left.has(group));
    if (matched.length < 2) continue;
    names.push(wildcard);
    for (const group of matched) left.delete(group);
  }
  // Even a plain name can match a second group: one with the same name, or any if the name holds a "*".
  return [...names, ...new Set([...left].map(({ name }) => name).filter(isSafe))];
}

/** No two items give a group different values, so their order does not matter. */
export function groupItems(groups: readonly GroupToDeclare[]): InferredItem[] {
  const matches = new Map<string, readonly GroupToDeclare[]>();
  const matchesOf = (name: string): readonly GroupToDeclare[] =>
    getOrCreate(matches, name, () => {
      const pattern = nameWildcard(name);
      return groups.filter((group) => pattern.test(group.name));
    });

  const bySetting = new Map<string, GroupToDeclare[]>();
  for (const group of groups) for (const setting of group.settings) pushTo(bySetting, JSON.stringify(setting), group);
  const byName = new Map<string, string[]>();
  for (const [setting, agreeing] of bySetting)
    for (const name of namesFor(agreeing, matchesOf)) pushTo(byName, name, setting);

  const alike = groupBy([...byName.keys()].sort(ordinal), (name) => `[${byName.get(name)?.sort(ordinal).join()}]`);
  return [...alike].map(([settings, names]) => ({ names, settings: new Map(JSON.parse(settings)) }));
}
