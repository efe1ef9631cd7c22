import { didYouMean } from '../../base/suggest.js';
import { describeRule } from '../../rules/rule.js';
import { listedGroupTemplates } from '../../snapshot/schemas.js';
import type { Check } from '../check.js';
import { findingsByGroup } from '../draft-findings.js';

export const missingTemplate: Check = {
  id: 'missing-template',
  level: 'error',
  description: "A rule's group template is not found.",
  inApply: true,
  run: ({ concerns, snapshot }) =>
    findingsByGroup(concerns('missing-template'), ({ group, rule, exists }, assets) => {
      const template = rule.spec.template ?? '';
      const effect = exists
        ? `the group "${group}" cannot get its settings`
        : `the group "${group}" is not created for ${assets}`;
      const listedNames = listedGroupTemplates(snapshot).map(({ name }) => name);
      const suggestion = didYouMean(template, listedNames);
      return `The group template "${template}" of ${describeRule(rule)} is not found, so ${effect}.${suggestion} Set "template" to the path of a group template, or to the name of one that is listed in the Addressables settings.`;
    }),
};
