// The group that `analyze --fix --group NAME` puts the duplicates in, and the reasons to refuse it.
import { AddrulesError } from '../base/errors.js';
import { quote } from '../base/text.js';
import { GroupFactory, type GroupModel } from '../plan/groups/group-factory.js';
import { emptyPlan, type NewGroup } from '../plan/plan.js';
import { planRules } from '../plan/planner.js';
import { ownedGroupTest } from '../plan/removals/owned-groups.js';
import { resultingSettings } from '../plan/result/resulting-groups.js';
import { GroupNames } from '../plan/shared/group-names.js';
import { updateGroupTest } from '../plan/shared/update-groups.js';
import type { LayoutRules } from '../plan/request.js';
import type { GroupSettings } from '../snapshot/group-settings.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group.js';
import { normalizeGroupName, whyInvalidName } from '../unity/names.js';
import type { Duplicate } from './analysis.js';

/** The name that the user gave, and the rules that the next `apply` will follow. */
interface GroupTarget {
  readonly name: string;
  readonly rules: LayoutRules;
}

const CHOOSE_LOCAL =
  'Choose a local group, or leave out --group. If changes to these groups are pending, run "addrules apply" first.';

function refusal(name: string, cause: string, howToFix = 'Choose another group.'): AddrulesError {
  return new AddrulesError(`The duplicates cannot go in the group ${quote(name)}, because ${cause}. ${howToFix}`);
}

/** The name in its standard spelling. Throws if no group of this name may take the duplicates. */
function checkedName(names: GroupNames, { name: given, rules }: GroupTarget): string {
  const invalid = whyInvalidName(given);
  if (invalid) throw refusal(given, `its name ${invalid}`);
  const name = names.canonical(normalizeGroupName(given));
  const groups = names.groupsNamed(name);
  if (groups.length > 1) throw refusal(name, 'several groups have this name');
  if (groups[0]?.readOnly) throw refusal(name, 'it is read-only');
  if (updateGroupTest(rules)(name)) throw refusal(name, 'it is a content update group');
  if (ownedGroupTest(rules)(groups[0] ?? { name })) {
    throw refusal(
      name,
      '"owns" covers it. No rule matches the duplicates, so "addrules apply" would remove their entries again',
      'Choose another group, or take this one out of "owns".',
    );
  }
  return name;
}

function createGroup(snapshot: Snapshot, name: string, rules: LayoutRules, model: GroupModel): NewGroup {
  const other = GroupNames.of(snapshot).nameInOtherCase(name, []);
  if (other) throw refusal(name, `its name differs from ${quote(other)} only in letter case`);
  const created = new GroupFactory(snapshot, undefined, rules).create(name, model);
  if ('cause' in created) throw refusal(name, `it ${created.cause}`);
  return created;
}

/** Throws if the game could not load the duplicates from a group with these settings. */
export function checkSettings(
  group: GroupFile,
  duplicates: readonly Duplicate[],
  settingsOf: (group: GroupFile) => GroupSettings,
  howToFixRemote = CHOOSE_LOCAL,
): void {
  const { packing, remote } = settingsOf(group);
  if (!packing) throw refusal(group.name, 'it builds no bundles', 'Include it in the build, or choose another group.');
  if (!remote) return;
  for (const { asset, bundles } of duplicates) {
    const local = bundles.find((bundle) => !settingsOf(bundle.group).remote);
    if (!local) continue;
    throw refusal(
      group.name,
      `it is remote, and the local bundle ${quote(local.name)} uses ${asset.path}. That bundle could no longer load without a download`,
      howToFixRemote,
    );
  }
}

/** Finds or creates the group. Without duplicates no group is needed, and only the name is checked. */
export function namedGroup(
  snapshot: Snapshot,
  target: GroupTarget,
  duplicates: readonly Duplicate[],
  model: () => GroupModel,
): { group: GroupFile; created: NewGroup | undefined } | undefined {
  const names = GroupNames.of(snapshot);
  const name = checkedName(names, target);
  if (duplicates.length === 0) return undefined;

  const [existing] = names.groupsNamed(name);
  const created = existing ? undefined : createGroup(snapshot, name, target.rules, model());
  const group = existing ?? (created as NewGroup).group;
  const newGroups = created ? [created] : [];
  checkSettings(group, duplicates, resultingSettings({ ...emptyPlan(snapshot), newGroups }));

  // The next `apply` may give these groups other settings, and the game must work then too.
  const users = duplicates.flatMap(({ bundles }) => bundles.map((bundle) => bundle.group));
  const pending = planRules({ ...target.rules, snapshot, scope: [], groupScope: [...new Set([group, ...users])] });
  checkSettings(group, duplicates, resultingSettings({ ...pending, newGroups }));
  return { group, created };
}
