import { didYouMean } from '../../base/suggest.js';
import { count } from '../../base/text.js';
import { GroupNames } from '../../plan/shared/group-names.js';
import type { CurrentGroup } from '../../plan/plan.js';
import { literalGroupName } from '../../plan/shared/rule-reach.js';
import { describeRule, type Rule } from '../../rules/rule.js';
import type { Check, CheckContext } from '../check.js';
import { uncommittedGroupMessage, findingsByGroup } from '../draft-findings.js';

/** The advice if the assets are in another group now. That group may have been renamed, and creating it would undo that. */
function adviceForExistingEntries(missing: string, rule: Rule, current: CurrentGroup, context: CheckContext): string {
  const { snapshot, lists } = context;
  const { name } = current.group;
  const names = GroupNames.of(snapshot);
  const where = `${count(current.count, 'entry', 'entries')} that should be in it ${current.count === 1 ? 'is' : 'are'} now in "${name}".`;
  const alsoOwns = lists.some(({ owns }) => owns.includes(missing)) ? ', and in "owns"' : '';
  const edit = `change "group" ${literalGroupName(rule, names) ? 'to' : 'so that it results in'} "${name}" in ${describeRule(rule)}${alsoOwns}`;
  if (current.wasRenamed)
    return `${where} That group was renamed from "${missing}". To keep the new name, ${edit}. Otherwise rename it back in Unity.`;

  const hasOtherUse =
    current.group === snapshot.defaultGroup ||
    lists.some(({ rules }) => rules.some((other) => literalGroupName(other, names) === name));
  const otherwise = hasOtherUse
    ? 'If you want to move the entries, create the group in Unity, or add "allowGroupCreation: true" on the line above "rules:".'
    : `If "${missing}" is the name that you want, rename the group in Unity, or create it there.`;
  return `${where} If that group was renamed, ${edit}. ${otherwise}`;
}

export const missingGroup: Check = {
  id: 'missing-group',
  level: 'error',
  description: 'The group that a rule sets does not exist.',
  inApply: true,
  run: (context) =>
    findingsByGroup(context.concerns('missing-group'), ({ group, rule, currentGroup }, assets) => {
      const uncommitted = uncommittedGroupMessage(context, group);
      if (uncommitted) return uncommitted;
      const problem = `The group "${group}" does not exist, so ${describeRule(rule)} cannot put ${assets} in it.`;
      const names = context.snapshot.groups.map(({ name }) => name);
      const suggestion = currentGroup?.wasRenamed ? '' : didYouMean(group, names);
      const advice = currentGroup
        ? adviceForExistingEntries(group, rule, currentGroup, context)
        : 'Create the group in Unity, or add "allowGroupCreation: true" on the line above "rules:".';
      return `${problem}${suggestion} ${advice}`;
    }),
};
