import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { ruleFinding } from '../draft-findings.js';

export const buildScene: Check = {
  id: 'build-scene',
  level: 'warning',
  description: 'A rule claims a scene that is enabled in the build settings.',
  inApply: true,
  run: ({ concerns }) =>
    concerns('build-scene').map((concern) =>
      ruleFinding(
        concern,
        `${concern.asset.path}: ${describeRule(concern.rule)} claims it, but it is enabled in the build's scene list, so it is left as it is. Disable it there, or exclude it.`,
      ),
    ),
};
