import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { ruleFinding } from '../draft-findings.js';

export const resourcesFolder: Check = {
  id: 'resources-folder',
  level: 'warning',
  description: 'A rule matches an asset in a Resources folder.',
  inApply: true,
  run: ({ concerns }) =>
    concerns('resources-folder').map((concern) =>
      ruleFinding(
        concern,
        `${concern.asset.path} matches ${describeRule(concern.rule)}, but is in a Resources folder. So it ships twice: in the player and in a bundle. Move it out of Resources, or exclude it from the rule.`,
      ),
    ),
};
