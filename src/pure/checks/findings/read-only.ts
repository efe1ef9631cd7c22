import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { findingsByGroup } from '../draft-findings.js';

export const readOnly: Check = {
  id: 'read-only',
  level: 'warning',
  description: 'A rule claims an asset whose entry or group is read-only.',
  inApply: true,
  run: ({ concerns }) =>
    findingsByGroup(
      concerns('read-only'),
      ({ group, rule }, assets) =>
        `${assets}: claimed by ${describeRule(rule)}, but the entry or its group "${group}" is read-only, so nothing is changed. Narrow the rule, or name another group.`,
    ),
};
