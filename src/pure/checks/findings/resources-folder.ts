import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { ruleFinding } from '../draft-findings.js';

export const resourcesFolder: Check = {
  id: 'resources-folder',
  level: 'warning',
  description: 'A rule claims an asset in a Resources folder.',
  inApply: true,
  run: ({ concerns }) =>
    concerns('resources-folder').map((concern) =>
      ruleFinding(
        concern,
        `${concern.asset.path}: ${describeRule(concern.rule)} claims it in a Resources folder, so it ships both in the player and in a bundle. Move it out of Resources, or exclude it.`,
      ),
    ),
};
