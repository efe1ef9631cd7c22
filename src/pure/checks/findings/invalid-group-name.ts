import type { Check } from '../check.js';
import { uncommittedGroupMessage, invalidValueFinding, ruleFinding } from '../draft-findings.js';

export const invalidGroupName: Check = {
  id: 'invalid-group-name',
  level: 'error',
  description: 'A group cannot be created with the name that a rule sets.',
  inApply: true,
  run: (context) =>
    context.concerns('invalid-group-name').map((concern) => {
      const uncommitted = concern.value && uncommittedGroupMessage(context, concern.value);
      return uncommitted
        ? ruleFinding(concern, uncommitted)
        : invalidValueFinding(
            concern,
            'group name',
            'Change "group" in the rule, or rename the file or group that it conflicts with.',
          );
    }),
};
