import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { findingsByGroup } from '../draft-findings.js';

export const readOnly: Check = {
  id: 'read-only',
  level: 'warning',
  description: 'A rule matches an asset whose entry or group is read-only.',
  inApply: true,
  run: ({ concerns }) =>
    findingsByGroup(
      concerns('read-only'),
      ({ group, rule }, assets) =>
        `The ${describeRule(rule)} matches ${assets}, but the entry or its group "${group}" is read-only, so nothing is changed. Another tool, such as Unity Localization, may manage it. Exclude these assets from the rule, or set another group.`,
    ),
};
