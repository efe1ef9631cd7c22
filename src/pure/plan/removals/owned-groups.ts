// The stage for `owns`: it removes the entries in owned groups that no rule claims.
import { nfc } from '../../base/text.js';
import { nameWildcard } from '../../rules/patterns.js';
import type { RuleSet } from '../../rules/rule-list.js';
import { ruleRunner } from '../../rules/runner.js';
import type { GroupFile } from '../../unity/group.js';
import { isIsolationGroup } from '../../unity/names.js';
import type { ClaimResults } from '../claims/find-claims.js';
import { keptForUnknownMatch } from '../shared/concerns.js';
import type { EntryChange, KeptEntry } from '../plan.js';
import { removableEntries, removal, type RemovalDecisions, removedEntries } from './decisions.js';
import type { PlanRequest } from '../request.js';
import { updateGroupTest } from '../shared/update-groups.js';
import { OwnsGuard } from './owns-guard.js';
import { whyProtected } from './protection.js';

/**
 * Returns a function that says whether `owns` covers a group. Isolation groups and update groups are filled by tools and
 * not by rules, so it never covers them.
 */
export function ownedGroupTest(rules: RuleSet): (group: { readonly name: string }) => boolean {
  const patterns = rules.lists.flatMap((list) => (list.enabled ? list.owns.map(nameWildcard) : []));
  const isUpdateGroup = updateGroupTest(rules);
  return (group) =>
    !isIsolationGroup(group) && !isUpdateGroup(group.name) && patterns.some((pattern) => pattern.test(nfc(group.name)));
}

export function ownedGroups(request: PlanRequest): Set<GroupFile> {
  return new Set(request.snapshot.groups.filter(ownedGroupTest(request)));
}

export function removeUnclaimed(
  request: PlanRequest,
  { unclaimed, assumedUnclaimed }: Pick<ClaimResults, 'unclaimed' | 'assumedUnclaimed'>,
  earlierStages: RemovalDecisions,
): RemovalDecisions {
  const { snapshot, keepUnclaimed } = request;
  const owned = ownedGroups(request);
  if (keepUnclaimed || owned.size === 0) return { changes: [], kept: [] };

  const unprotected = ruleRunner(snapshot)
    .map(unclaimed, (asset, matcher) => (whyProtected(matcher, request, asset) === undefined ? [asset] : []))
    .flat();
  const guard = new OwnsGuard(request, unprotected);
  const alreadyRemoved = removedEntries(earlierStages);
  const changes: EntryChange[] = [];
  const kept: KeptEntry[] = [];
  for (const asset of unprotected) {
    for (const entry of removableEntries(snapshot, asset.guid as string)) {
      if (!owned.has(entry.group) || alreadyRemoved.has(entry)) continue;
      const assumption = assumedUnclaimed.get(asset);
      const keptEntry = assumption ? keptForUnknownMatch(entry, assumption) : guard.keep(entry, asset);
      if (keptEntry) kept.push(keptEntry);
      else
        changes.push(
          removal(entry, asset.path, 'its group is listed in "owns", and no rule makes the asset addressable'),
        );
    }
  }
  return { changes, kept };
}
