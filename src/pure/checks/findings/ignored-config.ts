import type { Check } from '../check.js';

export const ignoredConfig: Check = {
  id: 'ignored-config',
  level: 'warning',
  description: 'A file looks like a rule file, but is not read.',
  run: ({ ignoredRuleFiles, plan }) =>
    (ignoredRuleFiles?.(plan.scope) ?? []).map((found) => ({
      ...found,
      paths: [],
      parts: [found.file],
    })),
};
