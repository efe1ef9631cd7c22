import { describeLocation } from '../../pure/base/errors.js';
import type { Plan } from '../../pure/plan/plan.js';
import { conditionsText } from '../../pure/rules/conditions.js';
import type { RuleList } from '../../pure/rules/rule-list.js';
import type { RuleSpec } from '../../pure/rules/rule-spec.js';
import type { Rule } from '../../pure/rules/rule.js';
import { ruleRunner } from '../../pure/rules/runner.js';
import { templateText } from '../../pure/rules/template.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import type { RuleRow } from './model.js';

function effectOf(spec: RuleSpec): string {
  const { skip, group = '', labels = [], staticLabels = [], version, addressMode } = spec;
  if (spec.hold !== undefined) return `hold: ${spec.hold}`;
  if (skip) return 'skip';
  if (spec.labelsOnly) return `labels only: ${[...staticLabels, ...labels.map(templateText)].join(', ')}`;
  const groupText = templateText(group).trim() ? `group ${templateText(group)}` : 'no group set';
  return [
    !spec.versionOnly && groupText,
    version && `version ${templateText(version)}`,
    addressMode === 'create' && 'address set only for new entries',
  ]
    .filter(Boolean)
    .join(', ');
}

function patternOf({ spec, conditions }: Rule): string {
  return [spec.regex ?? spec.glob ?? spec.wildcard, conditionsText(conditions)].filter(Boolean).join(', ');
}

export function ruleRows(lists: readonly RuleList[], { matchCounts }: Plan): RuleRow[] {
  return lists.flatMap((list, i) =>
    list.rules.map((rule) => ({
      name: rule.name,
      list: list.name || (lists.length > 1 ? `List ${i + 1}` : ''),
      place: rule.place ? describeLocation(rule.place) : '',
      pattern: patternOf(rule),
      effect: effectOf(rule.spec),
      matches: list.enabled && rule.spec.enabled !== false ? (matchCounts.get(rule) ?? 0) : undefined,
    })),
  );
}

/** The rules that claim each asset, as indexes into the rule rows. */
export function claimingRulesOf(lists: readonly RuleList[], { claims, snapshot }: Plan): Map<Asset, number[]> {
  const indexes = new Map(lists.flatMap(({ rules }) => rules).map((rule, i) => [rule, i]));
  const pairs = ruleRunner(snapshot).map(claims, ({ asset, rule }, matcher): [Asset, number[]] => {
    // The plan keeps only the rule of the last list, so with several lists we have to match again.
    const rules = lists.length > 1 ? matcher.claims(lists, asset).map((claim) => claim.rule) : [rule];
    return [asset, rules.map((claimingRule) => indexes.get(claimingRule) as number)];
  });
  return new Map(pairs);
}
