import { getOrCreate } from '../base/collections.js';
import { readsOtherFiles } from './fact-kinds.js';
import type { RuleSet } from '../rules/rule-list.js';
import { ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { normalizeGroupName } from '../unity/names.js';
import { GroupNames } from '../plan/shared/group-names.js';
import { assetsInReach, rulesGiving } from '../plan/shared/rule-reach.js';

/**
 * The assets whose entries depend on other files, such as a scene or a script. These are the assets that a rule which
 * reads such files claims or labels, and the assets whose entries are in a group that such a rule fills.
 * It leaves out any asset whose entry `owns` could remove.
 */
export function dependentAssets({ lists }: RuleSet, snapshot: Snapshot): Asset[] {
  const groupNames = GroupNames.of(snapshot);
  const hasOwns = lists.some(({ owns }) => owns.length > 0);
  const filledGroups = new Map<string, boolean>();
  const isFilledByFacts = (group: string): boolean =>
    getOrCreate(filledGroups, group, () => rulesGiving(group, lists, groupNames).some(readsOtherFiles));

  const dependentRules = lists.flatMap(({ rules }) => rules.filter(readsOtherFiles));
  const candidates = assetsInReach(dependentRules, snapshot.assets).map((asset) => ({
    asset,
    existing: asset.guid === undefined ? undefined : snapshot.entries.find(asset.guid),
  }));
  const isDependent = ruleRunner(snapshot).map(candidates, ({ asset, existing }, matcher) => {
    const claims = matcher.claims(lists, asset);
    if (claims.some(({ rule }) => readsOtherFiles(rule))) return true;
    if (!existing || (hasOwns && claims.length === 0)) return false;
    const entry = { group: groupNames.canonical(normalizeGroupName(existing.group.name)), address: existing.address };
    if (isFilledByFacts(entry.group)) return true;
    return matcher.matchLabelRules(lists, asset, claims, { entry }).claims.some(({ rule }) => readsOtherFiles(rule));
  });
  return candidates.filter((_, i) => isDependent[i]).map(({ asset }) => asset);
}
