import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { losingRules, ruleIdentity } from '../losing-rules.js';

export const shadowedRule: Check = {
  id: 'shadowed-rule',
  level: 'warning',
  description: 'Earlier rules take all that a rule matches.',
  inApply: true,
  run: (context) =>
    (context.reportsIdleRules ? losingRules(context) : []).flatMap(({ rule, lost }) =>
      lost
        ? {
            message: `Earlier rules take all that ${describeRule(rule)} matches: ${lost.path} goes to ${describeRule(lost.to)}. Move it above that rule, or remove it.`,
            paths: [],
            parts: [ruleIdentity(rule)],
            ...rule.place,
          }
        : [],
    ),
};
