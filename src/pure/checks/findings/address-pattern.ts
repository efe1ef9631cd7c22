import { isReadOnly } from '../../plan/plan.js';
import { runnerWithoutProject } from '../../rules/runner.js';
import type { Check } from '../check.js';
import { entryFinding } from '../draft-findings.js';

export const addressPattern: Check = {
  id: 'address-pattern',
  level: 'off',
  description: 'An address does not follow your naming convention.',
  run(context, setting) {
    const convention = setting?.convention;
    if (!convention) return [];
    const entries = context.entries().filter((entry) => !isReadOnly(entry));
    const followsConvention = runnerWithoutProject.map(entries, ({ address }, matcher) => {
      matcher.nowTrying(convention, address);
      return !!convention.regex.match(address);
    });
    return entries.flatMap((entry, i) => {
      if (followsConvention[i]) return [];
      const messageFor = (subject: string): string =>
        `${subject}: its address "${entry.address}" does not match ${convention.name}. Rename the asset, or change its address or its rule.`;
      return { ...entryFinding(context, entry, messageFor), parts: [`${entry.guid} ${entry.address}`] };
    });
  },
};
