import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { ruleFinding } from '../draft-findings.js';

export const buildScene: Check = {
  id: 'build-scene',
  level: 'warning',
  description: 'A rule matches a scene that is enabled in the build settings.',
  inApply: true,
  run: ({ concerns }) =>
    concerns('build-scene').map((concern) =>
      ruleFinding(
        concern,
        `${concern.asset.path} matches ${describeRule(concern.rule)}, but is enabled in the scene list of the build settings. Unity does not allow such a scene to be addressable, so its entry is not added or changed. Disable the scene in that list, or exclude it from the rule.`,
      ),
    ),
};
