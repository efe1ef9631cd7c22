// Converts the rules of unity-addressable-importer to a rule file.
import { ShapeError } from '../base/shape.js';
import { buildList, type RuleList } from '../rules/rule-list.js';
import { buildRule, type Rule } from '../rules/rule.js';
import { ruleRunner } from '../rules/runner.js';
import { findGroupTemplate } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { findDifferences, type ListWithNeighbours } from './differences.js';
import { compatForm, plainForm } from './rule-forms.js';
import { type CommentedRule, documentText, fieldLines, listLines, rulesLines } from './yaml-text.js';

interface ConvertedList {
  readonly list: RuleList;
  readonly rules: readonly CommentedRule[];
}

function firstPathWonBy(rule: Rule, list: RuleList, snapshot: Snapshot): string | undefined {
  return ruleRunner(snapshot).find(snapshot.assets.all(), (asset, matcher) => matcher.winnerIn(list, asset) === rule)
    ?.path;
}

function convertList(snapshot: Snapshot, neighbours: ListWithNeighbours): ConvertedList {
  const { list } = neighbours;
  const plainRules = new Map<Rule, Rule>();
  const reasons = new Map<Rule, string>();
  for (const rule of list.rules) {
    try {
      plainRules.set(rule, buildRule(plainForm(rule.spec), rule.place));
    } catch (error) {
      if (!(error instanceof ShapeError)) throw error;
      const path = firstPathWonBy(rule, list, snapshot);
      reasons.set(
        rule,
        `${path ? `${path} would get no entry, because ` : ''}the rule would be invalid ${error.message}`,
      );
    }
  }
  for (const [rule, { path, effect }] of findDifferences(snapshot, neighbours, plainRules))
    reasons.set(rule, `${path} ${effect}.`);

  const chosen = list.rules.map((rule) => (reasons.has(rule) ? rule : (plainRules.get(rule) as Rule)));
  const rules = chosen.map((rule, i): CommentedRule => {
    const { spec } = rule;
    const without = spec.wildcard !== undefined && spec.address !== undefined ? 'compat and address' : 'compat';
    const comments = reasons.has(rule) ? [`Without ${without}, ${reasons.get(rule)}`] : [];
    const hasTemplates = [spec.address, spec.group, ...(spec.labels ?? [])].some(Boolean);
    if (
      spec.regex &&
      !spec.compat &&
      hasTemplates &&
      firstPathWonBy(list.rules[i] as Rule, list, snapshot) === undefined
    ) {
      comments.push(
        'Check this rule: it wins for no asset, so its result could not be compared. The importer kept the part of the path that the regex did not match.',
      );
    }
    if (spec.template && !findGroupTemplate(snapshot, spec.template))
      comments.push('The group template of this rule is not in the project. Name another one, or remove "template".');
    return { spec, comments };
  });
  return { list: buildList(list, chosen), rules };
}

/** The importer's lists, with each rule in the plain form unless that changes the result for an asset. */
export function convertLists(snapshot: Snapshot, imported: readonly RuleList[]): ConvertedList[] {
  const tidied = imported.map((list) => {
    // A rule with a blank path matches nothing. The importer's "+" button leaves them behind.
    const rules = list.rules
      .map(({ spec, place }) => ({ spec: compatForm(spec, snapshot), place }))
      .filter(({ spec }) => spec.wildcard || spec.regex);
    return buildList(
      list,
      rules.map(({ spec, place }) => buildRule(spec, place)),
    );
  });
  const converted: ConvertedList[] = [];
  // Each list is compared on top of the converted lists before it, because those are what will be written.
  for (const [i, list] of tidied.entries()) {
    const before = converted.map((done) => done.list);
    converted.push(convertList(snapshot, { before, list, after: tidied.slice(i + 1) }));
  }
  return converted;
}

/** `omissions` are kept as comments, since the assets that hold those rules are about to be deleted. */
export function convertedText(lists: readonly ConvertedList[], omissions: readonly string[]): string {
  const several = lists.length > 1;
  const items = lists.map(({ list, rules }) => ({
    comments: [],
    lines: [
      ...fieldLines({
        name: (several && list.name) || undefined,
        enabled: list.enabled ? undefined : false,
        allowGroupCreation: list.allowGroupCreation || undefined,
      }),
      ...rulesLines(rules),
    ],
  }));
  const heading = [
    'Converted from unity-addressable-importer by "addrules migrate".',
    several
      ? 'In a list, the first rule that matches an asset wins. Each list runs on the result of the one before.'
      : 'The first rule that matches an asset wins. "addrules explain PATH" shows which.',
  ];
  if (lists.some(({ rules }) => rules.some(({ spec }) => spec.compat))) {
    heading.push('A rule with "compat: true" works exactly as it did in the importer. The comment above it says why.');
  }
  return documentText(
    [...heading, ...omissions],
    several ? listLines('lists', items) : (items[0]?.lines ?? rulesLines([])),
  );
}
