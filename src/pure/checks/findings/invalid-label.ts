import { withLabel } from '../../plan/plan.js';
import { nameFault } from '../../unity/names.js';
import type { Check } from '../check.js';
import { entryIssue, invalidValueIssue } from '../wording.js';

const isInvalid = (label: string): boolean => label !== '' && nameFault(label) !== undefined;

export const invalidLabel: Check = {
  id: 'invalid-label',
  level: 'error',
  description: 'A label holds a line break or both brackets.',
  inApply: true,
  run(context) {
    const concerns = context.concerns('invalid-label');
    const issues = concerns.map((concern) =>
      invalidValueIssue(concern, 'label', "Rename the asset, or change the rule's labels."),
    );
    const reported = new Set(concerns.map(({ asset }) => asset.guid));
    for (const entry of withLabel(context.entries(), isInvalid)) {
      const label = entry.labels.find(isInvalid) as string;
      if (reported.has(entry.guid)) continue;
      issues.push(
        entryIssue(
          context,
          entry,
          (subject) => `${subject}: its label "${label}" ${nameFault(label)}. Take the label off the entry.`,
        ),
      );
    }
    return issues;
  },
};
