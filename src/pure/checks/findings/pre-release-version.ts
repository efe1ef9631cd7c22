import { groupBy } from '../../base/collections.js';
import { listSome } from '../../base/text.js';
import { describeRule } from '../../rules/rule.js';
import { releaseOf } from '../../rules/versions.js';
import type { Check } from '../check.js';

export const preReleaseVersion: Check = {
  id: 'pre-release-version',
  level: 'warning',
  description: 'A version such as 2026-Winter counts as a pre-release, which changes whether it is inside "versions".',
  inApply: true,
  run(context) {
    const byVersion = groupBy(context.concerns('pre-release-version'), ({ version, range }) => `${version} ${range}`);
    return [...byVersion.values()].flatMap((concerns) => {
      if (!concerns[0]) return [];
      const { rule, version, range, inRange } = concerns[0];
      const release = releaseOf(version) as string;
      const paths = concerns.map(({ asset }) => asset.path);
      const effect = inRange
        ? `inside the range '${range}', and the rules include`
        : `outside the range '${range}', and the rules leave out`;
      return {
        message:
          `The version "${version}" from ${describeRule(rule)} is a pre-release of ${release}, and comes before ${release}. ` +
          `So it is ${effect} ${listSome(paths, 3)}. ` +
          `To count it as ${release}, write ${release}-0 in "versions", or change the rule so that the version is only the number.`,
        paths,
        ...rule.place,
      };
    });
  },
};
