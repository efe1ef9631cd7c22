import { didYouMean } from '../../base/suggest.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { forgottenGroup, issuesByGroup } from '../wording.js';

export const missingGroup: Check = {
  id: 'missing-group',
  level: 'error',
  description: "A rule's group does not exist, and may not be created.",
  inApply: true,
  run: (context) =>
    issuesByGroup(
      context.concerns('missing-group'),
      ({ group, rule }, assets) =>
        forgottenGroup(context, group) ??
        `The group "${group}" does not exist, so ${describeRule(rule)} cannot place ${assets}.` +
          didYouMean(
            group,
            context.snapshot.groups.map(({ name }) => name),
          ) +
          ' Create the group, or set allowGroupCreation: true on the list.',
    ),
};
