import { didYouMean } from '../../base/suggest.js';
import { describeRule } from '../../rules/rule.js';
import type { Check } from '../check.js';
import { issuesByGroup } from '../wording.js';

export const missingGroup: Check = {
  id: 'missing-group',
  level: 'error',
  description: "A rule's group does not exist, and may not be created.",
  inApply: true,
  run: ({ concerns, snapshot, untracked }) =>
    issuesByGroup(concerns('missing-group'), ({ group, rule }, assets) => {
      const effect = `so ${describeRule(rule)} cannot place ${assets}.`;
      const forgotten = untracked(`${snapshot.configFolder.file}/AssetGroups/${group}.asset`);
      if (forgotten) return `The group "${group}" is not in the commit, ${effect} Run "${forgotten.add}".`;
      const names = snapshot.groups.map(({ name }) => name);
      return `The group "${group}" does not exist, ${effect}${didYouMean(group, names)} Create the group, or set allowGroupCreation: true on the list.`;
    }),
};
