import { entriesWithLabel } from '../../plan/plan.js';
import { whyInvalidName } from '../../unity/names.js';
import type { Check } from '../check.js';
import { entryFinding, invalidValueFinding } from '../draft-findings.js';

const isInvalid = (label: string): boolean => label !== '' && whyInvalidName(label) !== undefined;

export const invalidLabel: Check = {
  id: 'invalid-label',
  level: 'error',
  description: 'A label contains a line break, or both "[" and "]".',
  inApply: true,
  run(context) {
    const concerns = context.concerns('invalid-label');
    const findings = concerns.map((concern) =>
      invalidValueFinding(concern, 'label', "Rename the asset, or change the rule's labels."),
    );
    const reported = new Set(concerns.map(({ asset }) => asset.guid));
    for (const entry of entriesWithLabel(context.entries(), isInvalid)) {
      const label = entry.labels.find(isInvalid) as string;
      if (reported.has(entry.guid)) continue;
      findings.push(
        entryFinding(
          context,
          entry,
          (subject) => `${subject}: its label "${label}" ${whyInvalidName(label)}. Remove the label from the entry.`,
        ),
      );
    }
    return findings;
  },
};
