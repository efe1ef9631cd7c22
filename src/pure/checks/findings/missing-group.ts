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
  const where = `The rules ask for ${count(current.count, 'entry', 'entries')} there that ${current.count === 1 ? 'is' : 'are'} now in "${name}".`;
  const alsoOwns = lists.some(({ owns }) => owns.includes(missing)) ? ', and in "owns"' : '';
  const edit = `change "group" to ${literalGroupName(rule, names) ? '' : 'give '}"${name}" in ${describeRule(rule)}${alsoOwns}`;
  if (current.wasRenamed)
    return `${where} That group was renamed from "${missing}". To keep the new name, ${edit}. Otherwise rename it back in Unity.`;

  const hasOtherUse =
    current.group === snapshot.defaultGroup ||
    lists.some(({ rules }) => rules.some((other) => literalGroupName(other, names) === name));
  const otherwise = hasOtherUse
    ? 'If they are to move: create the group, or set allowGroupCreation: true on the list.'
    : `If "${missing}" is the name that you want, rename the group in Unity, or create it there.`;
  return `${where} If that group was renamed, ${edit}. ${otherwise}`;
}

export const missingGroup: Check = {
  id: 'missing-group',
  level: 'error',
  description: "A rule's group does not exist, and may not be created.",
  inApply: true,
  run: (context) =>
    findingsByGroup(context.concerns('missing-group'), ({ group, rule, currentGroup }, assets) => {
      const uncommitted = uncommittedGroupMessage(context, group);
      if (uncommitted) return uncommitted;
      const problem = `The group "${group}" does not exist, so ${describeRule(rule)} cannot place ${assets}.`;
      const names = context.snapshot.groups.map(({ name }) => name);
      const suggestion = currentGroup?.wasRenamed ? '' : didYouMean(group, names);
      const advice = currentGroup
        ? adviceForExistingEntries(group, rule, currentGroup, context)
        : 'Create the group, or set allowGroupCreation: true on the list.';
      return `${problem}${suggestion} ${advice}`;
    }),
};
