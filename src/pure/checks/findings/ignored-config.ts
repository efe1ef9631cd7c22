import type { Check } from '../check.js';

export const ignoredConfig: Check = {
  id: 'ignored-config',
  level: 'warning',
  description: 'A file that looks meant as the rule file is not read.',
  run: ({ ignoredRuleFiles, plan }) =>
    (ignoredRuleFiles?.(plan.scope) ?? []).map((found) => ({
      ...found,
      paths: [],
      parts: [found.file],
    })),
};
