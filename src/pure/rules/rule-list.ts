import { FALLBACK_DEFAULT_GROUP } from '../unity/names.js';
import { candidateRules } from './candidates.js';
import type { Facts } from './facts.js';
import { forKey } from './rule-pattern.js';
import { bindRule, competes, needsFacts, type Rule, type RuleOutput, seesEntry } from './rule.js';
import { parseVersionRange, type VersionRange } from './versions.js';

export interface ListSettings {
  readonly name?: string;
  readonly enabled?: boolean;
  readonly allowGroupCreation?: boolean;
  readonly owns?: readonly string[];
  readonly standalone?: boolean;
  /** Blank for any. */
  readonly versions?: string;
  readonly requireVersion?: boolean;
}

/** Lists the rules of one kind that could match a path, in their order. */
type CandidateLookup = (path: string) => readonly Rule[];

export interface RuleList extends Required<ListSettings> {
  readonly rules: readonly Rule[];
  /** The rules that can claim or skip an asset. The first that matches wins. */
  readonly candidates: CandidateLookup;
  /** The same, plus the disabled rules that would claim. An entry is kept if a disabled rule would claim its asset. */
  readonly candidatesWithDisabled: CandidateLookup;
  /** The `labelsOnly` rules. */
  readonly labelRules: CandidateLookup;
  /** The `versionOnly` rules. */
  readonly versionRules: CandidateLookup;
  /** The range in `versions`, if the list has one. */
  readonly versionRange: VersionRange | undefined;
  /** The name that a blank group stands for. */
  readonly defaultGroup: string;
}

/** The types that the files cannot show, each followed by its bases, by extension, script GUID or class name. */
export type ClassHints = Readonly<Record<string, readonly string[]>>;

/** All that a plan takes from the configuration. */
export interface RuleSet {
  readonly lists: readonly RuleList[];
  /** Wildcards of the groups that Unity makes for content updates, if they are not the usual ones. */
  readonly updateGroups?: readonly string[];
  readonly classes?: ClassHints;
  /** What happens to the entry of an asset that moves to a path which no rule claims. `remove` by default. */
  readonly onMoveOut?: 'remove' | 'keep';
}

/** The match that counts in one list for one asset, with what its rule gives. */
export interface Claim extends RuleOutput {
  readonly list: RuleList;
  readonly rule: Rule;
}

/** Throws a ShapeError whose path starts at the list. */
export function buildList(
  settings: ListSettings & { readonly defaultGroup?: string },
  rules: readonly Rule[],
): RuleList {
  const { name = '', enabled = true, allowGroupCreation = false, owns = [] } = settings;
  const { standalone = false, versions = '', requireVersion = false, defaultGroup = FALLBACK_DEFAULT_GROUP } = settings;
  const enabledRules = rules.filter(({ spec }) => spec.enabled !== false);
  const wouldClaim = ({ spec }: Rule): boolean => !spec.skip && !seesEntry(spec);
  return {
    name,
    enabled,
    allowGroupCreation,
    owns,
    standalone,
    versions,
    requireVersion,
    defaultGroup,
    rules,
    candidates: candidateRules(rules.filter(competes)),
    candidatesWithDisabled: candidateRules(rules.filter((rule) => competes(rule) || wouldClaim(rule))),
    labelRules: candidateRules(enabledRules.filter(({ spec }) => spec.labelsOnly)),
    versionRules: candidateRules(enabledRules.filter(({ spec }) => spec.versionOnly)),
    versionRange: versions === '' ? undefined : forKey(['versions'], () => parseVersionRange(versions)),
  };
}

/** The lists, with a project to answer their rules' fact queries. */
export function bindLists(lists: readonly RuleList[], facts: Facts, defaultGroup: string): readonly RuleList[] {
  const bind = (list: RuleList): RuleList =>
    buildList(
      { ...list, defaultGroup },
      list.rules.map((rule) => bindRule(rule, facts)),
    );
  const needsProject = (rule: Rule): boolean => needsFacts(rule) || !!rule.spec.versionOnly;
  return lists.map((list) => (list.rules.some(needsProject) ? bind(list) : list));
}

/** Whether two sets of rules are the same, apart from their positions in the files. */
export function sameRules(a: RuleSet, b: RuleSet): boolean {
  const outline = ({ lists, updateGroups, classes }: RuleSet): string =>
    JSON.stringify([
      updateGroups,
      classes,
      lists.map((list) => [
        [list.enabled, list.allowGroupCreation, list.owns, list.standalone, list.versions, list.requireVersion],
        list.rules.map(({ spec }) => spec),
      ]),
    ]);
  return outline(a) === outline(b);
}
