import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { ruleFinding } from '../draft-findings.js';

export const templateConflict: Check = {
  id: 'template-conflict',
  level: 'error',
  description: 'Two rules set different group templates for the same group.',
  inApply: true,
  run: (context) =>
    context.concerns('template-conflict').map((concern) => {
      const { group, rule, winner } = concern;
      const message =
        `The group "${group}" gets the group template "${winner.spec.template}" from ${describeRule(winner)}, and ` +
        `"${rule.spec.template}" from ${describeRule(rule)}. Only the first one is used. Set the same "template" in both rules, or use two groups.`;
      return { ...ruleFinding(concern, message), parts: [`${group}\n${rule.spec.template}`] };
    }),
};
