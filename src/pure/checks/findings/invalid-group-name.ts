import type { Check } from '../check.js';
import { forgottenGroup, invalidValueIssue, ruleIssue } from '../wording.js';

export const invalidGroupName: Check = {
  id: 'invalid-group-name',
  level: 'error',
  description: 'A new group cannot have the name that a rule gives it.',
  inApply: true,
  run: (context) =>
    context.concerns('invalid-group-name').map((concern) => {
      const forgotten = concern.value && forgottenGroup(context, concern.value);
      return forgotten
        ? ruleIssue(concern, forgotten)
        : invalidValueIssue(concern, 'group name', "Change the rule's group, or clear the way.");
    }),
};
