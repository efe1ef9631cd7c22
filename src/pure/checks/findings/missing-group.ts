import { didYouMean } from '../../base/suggest.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { issuesByGroup } from '../wording.js';

export const missingGroup: Check = {
  id: 'missing-group',
  level: 'error',
  description: "A rule's group does not exist, and may not be created.",
  inApply: true,
  run: ({ concerns, snapshot }) =>
    issuesByGroup(
      concerns('missing-group'),
      ({ group, rule }, assets) =>
        `The group "${group}" does not exist, so ${describeRule(rule)} cannot place ${assets}.` +
        didYouMean(
          group,
          snapshot.groups.map(({ name }) => name),
        ) +
        ' Create the group, or set allowGroupCreation: true on the list.',
    ),
};
