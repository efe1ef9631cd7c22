import { listSome } from '../../base/text.js';
import { describeRule } from '../../rules/rule.js';
import { type Exclusion, exclusionsOf, type ExclusionTypo, exclusionTypos } from '../../spelling/exclude-hint.js';
import { adviceOn } from '../../spelling/respellings.js';
import type { Check, DraftFinding } from '../check.js';
import { activeRules, ruleIdentity } from '../idle-rules.js';

function describeExclusion({ rule, keys, written }: Exclusion): string {
  return rule.spec.skip && keys === rule.spec
    ? `The skip ${describeRule(rule)}`
    : `The ${written.key} "${written.text}" of ${describeRule(rule)}`;
}

function findingFor({ exclusion, respelling, assets, isInChoice }: ExclusionTypo): DraftFinding {
  const { rule, asRule, written } = exclusion;
  const paths = assets.map(({ path }) => path);
  const effect = `${listSome(paths, 3)} ${paths.length === 1 ? 'is' : 'are'} not excluded`;
  const advice = adviceOn(respelling, asRule, assets);
  return {
    message: isInChoice
      ? `${describeExclusion(exclusion)} has a choice that matches no file, and looks like a typo. So ${effect}. ${advice}`
      : `${describeExclusion(exclusion)} matches no file, and looks like a typo. So ${effect}. ${advice}`,
    paths,
    parts: [`${ruleIdentity(rule)} ${written.text}`],
    ...rule.place,
  };
}

export const unusedExclude: Check = {
  id: 'unused-exclude',
  level: 'warning',
  description: 'An exclude or a skip rule matches no file, and looks like a typo.',
  inApply: true,
  run({ lists, plan }) {
    const exclusions = lists.flatMap((list) => activeRules([list]).flatMap((rule) => exclusionsOf(list, rule)));
    return exclusionTypos(exclusions, plan).map(findingFor);
  },
};
