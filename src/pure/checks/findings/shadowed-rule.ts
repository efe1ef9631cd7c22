import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { idleRules, ruleIdentity } from '../idle-rules.js';

export const shadowedRule: Check = {
  id: 'shadowed-rule',
  level: 'warning',
  description: 'Earlier rules take all that a rule matches.',
  inApply: true,
  run(context) {
    if (!context.reportsIdleRules) return [];
    return idleRules(context).flatMap(({ rule, shadowed }) => {
      if (!shadowed) return [];
      return {
        message: `Earlier rules take all that ${describeRule(rule)} matches: ${shadowed.path} goes to ${describeRule(shadowed.by)}. Move it above that rule, or remove it.`,
        paths: [],
        parts: [ruleIdentity(rule)],
        ...rule.place,
      };
    });
  },
};
