// Where a new rule goes, so that no other rule hides it, and it hides no rule that is more exact.
import { groupBy } from '../base/collections.js';
import { isAtOrUnder } from '../base/paths.js';
import { buildList, type RuleList } from '../rules/rule-list.js';
import type { Rule } from '../rules/rule.js';
import type { RuleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { RulePosition } from './model.js';

/** Where the keys of a list are written, or would be. */
export interface ListPlace {
  readonly file: string;
  readonly keyPath: readonly (string | number)[];
  /** What must be written before a list can be added there. */
  readonly settings?: RulePosition['settings'];
}

export interface ListPlaces {
  /** Undefined for a list that cannot be edited. */
  placeOf(list: RuleList): ListPlace | undefined;
  /** For a new list after all the others. Undefined if the rule file has a single list, and no `lists`. */
  readonly newList: ListPlace | undefined;
}

export interface Spot {
  /** The project's lists, with an empty one at the end if the rule starts a new list. */
  readonly lists: readonly RuleList[];
  readonly list: RuleList;
  readonly place: ListPlace;
  readonly index: number;
}

/** How many folders the closest of the list's rules has in common with this folder. */
function closeness({ rules }: RuleList, folder: string): number {
  const names = folder.split('/');
  const shared = ({ pattern }: Rule): number => {
    const others = pattern.prefix.split('/');
    const firstOther = names.findIndex((name, i) => name !== others[i]);
    return firstOther === -1 ? names.length : firstOther;
  };
  return rules.reduce((most, rule) => Math.max(most, shared(rule)), 0);
}

/**
 * The rule goes before the first wider rule that would take its files. A `skip` rule, and a rule for a part of the
 * folder, are exceptions that somebody made on purpose. They stay ahead, unless they would leave it nothing.
 */
function indexIn(list: RuleList, folder: string, files: readonly Asset[], runner: RuleRunner): number {
  const winners = runner.map(files, (file, matcher) => matcher.winnerIn(list, file));
  const wins = groupBy(winners, (rule) => rule);
  const rivals = list.rules.filter((rule) => wins.has(rule));
  const isException = (rule: Rule): boolean =>
    !!rule.spec.skip ||
    (isAtOrUnder(rule.pattern.prefix, folder) &&
      !!runner.find(files, (file, matcher) => !matcher.matchRule(rule, file)));

  const wider = rivals.find((rule) => !isException(rule));
  const first = wider ?? (wins.has(undefined) ? undefined : (rivals.find(({ spec }) => !spec.skip) ?? rivals[0]));
  return first ? list.rules.indexOf(first) : list.rules.length;
}

/** `files` are those that the new rule matches. Undefined if no rule file can be edited. */
export function findSpot(
  lists: readonly RuleList[],
  places: ListPlaces,
  folder: string,
  files: readonly Asset[],
  runner: RuleRunner,
): Spot | undefined {
  // A later list overrides an earlier one, so the rule cannot go before the last list that claims one of the files.
  const claiming = new Set(runner.map(files, (file, matcher) => matcher.claims(lists, file).at(-1)?.list));
  const lastClaiming = lists.findLastIndex((list) => claiming.has(list));
  const editable = lists.slice(Math.max(0, lastClaiming)).filter((list) => places.placeOf(list));
  // A standalone list gets only the assets that the lists before it leave.
  const usable = editable.filter((list) => list.enabled && !(list.standalone && claiming.size > 1));
  const closest = usable.toSorted((a, b) => closeness(a, folder) - closeness(b, folder)).at(-1);
  const list =
    usable.find((candidate) => claiming.has(candidate)) ?? closest ?? (places.newList ? undefined : editable[0]);
  if (list)
    return { lists, list, place: places.placeOf(list) as ListPlace, index: indexIn(list, folder, files, runner) };

  const newList = buildList({}, []);
  return places.newList && { lists: [...lists, newList], list: newList, place: places.newList, index: 0 };
}

/** The lists, with the rule at its spot. */
export function listsWith({ lists, list, index }: Spot, rule: Rule): RuleList[] {
  return lists.map((other) => (other === list ? buildList(list, list.rules.toSpliced(index, 0, rule)) : other));
}

export function rulePosition({ place, index }: Spot, allowsGroupCreation: boolean): RulePosition {
  const { file, keyPath, settings = [] } = place;
  const allow = { path: [...keyPath, 'allowGroupCreation'], value: true };
  return {
    file,
    listPath: [...keyPath, 'rules'],
    index,
    settings: allowsGroupCreation ? [...settings, allow] : settings,
  };
}
