import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { idleRules, ruleIdentity } from '../idle-rules.js';

export const shadowedRule: Check = {
  id: 'shadowed-rule',
  level: 'warning',
  description: 'A rule has no effect, because earlier rules win for every asset that it matches.',
  inApply: true,
  run(context) {
    if (!context.reportsIdleRules) return [];
    return idleRules(context).flatMap(({ rule, shadowed }) => {
      if (!shadowed) return [];
      return {
        message: `The ${describeRule(rule)} has no effect, because an earlier rule wins for every asset that it matches. For example, ${describeRule(shadowed.by)} wins for ${shadowed.path}. Move it above that rule, or remove it.`,
        paths: [],
        parts: [ruleIdentity(rule)],
        ...rule.place,
      };
    });
  },
};
