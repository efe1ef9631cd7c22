import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { ruleFinding } from '../draft-findings.js';

export const templateConflict: Check = {
  id: 'template-conflict',
  level: 'error',
  description: 'Rules name different templates for one group.',
  inApply: true,
  run: (context) =>
    context.concerns('template-conflict').map((concern) => {
      const { group, rule, winner } = concern;
      const message =
        `The group "${group}" gets the template "${winner.spec.template}" from ${describeRule(winner)}, and ` +
        `"${rule.spec.template}" from ${describeRule(rule)}. The first wins. Name one template in both, or use two groups.`;
      return { ...ruleFinding(concern, message), parts: [`${group}\n${rule.spec.template}`] };
    }),
};
