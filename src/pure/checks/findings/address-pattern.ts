import { isReadOnly } from '../../plan/plan.js';
import { forEachWithTimeLimit, running } from '../../rules/time-limit.js';
import type { Check, Issue } from '../check.js';
import { entryIssue } from '../wording.js';

export const addressPattern: Check = {
  id: 'address-pattern',
  level: 'off',
  description: "An address breaks the team's naming convention.",
  run(context, setting) {
    const convention = setting?.convention;
    if (!convention) return [];
    const issues: Issue[] = [];
    const entries = context.entries().filter((entry) => !isReadOnly(entry));
    forEachWithTimeLimit(entries, (entry) => {
      running.suspect = convention;
      running.path = entry.address;
      if (convention.regex.match(entry.address)) return;
      const word = (subject: string): string =>
        `${subject}: its address "${entry.address}" does not match ${convention.name}. Rename the asset, or change its address or its rule.`;
      issues.push({ ...entryIssue(context, entry, word), parts: [`${entry.guid} ${entry.address}`] });
    });
    return issues;
  },
};
