import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { ruleIssue } from '../wording.js';

export const resourcesFolder: Check = {
  id: 'resources-folder',
  level: 'warning',
  description: 'A rule claims an asset in a Resources folder.',
  inApply: true,
  run: ({ concerns }) =>
    concerns('resources-folder').map((concern) =>
      ruleIssue(
        concern,
        `${concern.asset.path}: ${describeRule(concern.rule)} claims it in a Resources folder, so it ships both in the player and in a bundle. Move it out of Resources, or exclude it.`,
      ),
    ),
};
