import type { Check } from '../check.js';
import { uncommittedGroupMessage, invalidValueFinding, ruleFinding } from '../draft-findings.js';

export const invalidGroupName: Check = {
  id: 'invalid-group-name',
  level: 'error',
  description: 'A new group cannot have the name that a rule gives it.',
  inApply: true,
  run: (context) =>
    context.concerns('invalid-group-name').map((concern) => {
      const uncommitted = concern.value && uncommittedGroupMessage(context, concern.value);
      return uncommitted
        ? ruleFinding(concern, uncommitted)
        : invalidValueFinding(concern, 'group name', "Change the rule's group, or clear the way.");
    }),
};
