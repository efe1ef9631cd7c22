import { candidateRules } from './candidates.js';
import type { RegexMatch } from './dotnet-regex/index.js';
import type { Rule, RuleOutput } from './rule.js';
import { running } from './time-limit.js';

export interface ListSettings {
  readonly name?: string;
  readonly enabled?: boolean;
  readonly allowGroupCreation?: boolean;
  readonly owns?: readonly string[];
}

export interface RuleList extends Required<ListSettings> {
  readonly rules: readonly Rule[];
  readonly candidates: (path: string) => readonly Rule[];
}

/** All that a plan takes from the configuration. */
export interface RuleSet {
  readonly lists: readonly RuleList[];
  /** Wildcards of the groups that Unity makes for content updates, if they are not the usual ones. */
  readonly updateGroups?: readonly string[];
}

/** What one list says of one asset. */
export interface Step extends RuleOutput {
  readonly list: RuleList;
  readonly rule: Rule;
}

const NO_STEPS: readonly Step[] = [];

export function buildList(settings: ListSettings, rules: readonly Rule[]): RuleList {
  const { name = '', enabled = true, allowGroupCreation = false, owns = [] } = settings;
  return { name, enabled, allowGroupCreation, owns, rules, candidates: candidateRules(rules) };
}

/** Whether two sets of rules ask for the same, wherever they stand in their files. */
export function sameRules(a: RuleSet, b: RuleSet): boolean {
  const outline = ({ lists, updateGroups }: RuleSet): string =>
    JSON.stringify([
      updateGroups,
      lists.map(({ enabled, allowGroupCreation, owns, rules }) => [
        enabled,
        allowGroupCreation,
        owns,
        rules.map(({ spec }) => spec),
      ]),
    ]);
  return outline(a) === outline(b);
}

/** Call it, and all that follows here, under the time limit. */
export function tryRule(rule: Rule, path: string, folder: boolean): RegexMatch | undefined {
  running.suspect = rule;
  running.path = path;
  return rule.match(path, folder);
}

/** The first rule that matches. It may be a `skip` rule. */
export function winnerIn(list: RuleList, path: string, folder: boolean): Rule | undefined {
  return list.candidates(path).find((rule) => tryRule(rule, path, folder));
}

/** A step from each enabled list that claims the asset, in order. `wins` counts each rule's assets. */
export function stepsFor(
  lists: readonly RuleList[],
  path: string,
  folder: boolean,
  wins?: Map<Rule, number>,
): readonly Step[] {
  let steps: readonly Step[] = NO_STEPS;
  for (const list of lists) {
    if (!list.enabled) continue;
    for (const rule of list.candidates(path)) {
      const match = tryRule(rule, path, folder);
      if (!match) continue;
      wins?.set(rule, (wins.get(rule) ?? 0) + 1);
      if (!rule.spec.skip) {
        const { group, address, labels } = rule.output(path, match);
        const step = { list, rule, group, address, labels };
        steps = steps === NO_STEPS ? [step] : [...steps, step];
      }
      break;
    }
  }
  return steps;
}
