import type { GroupFile } from '../../unity/group.js';
import type { Destination } from '../groups/destination.js';
import type { PlanRequest } from '../request.js';

/**
 * The existing groups whose settings a run plans. A run on some paths takes only the groups that it touches: those that
 * its assets are in or go to, and those whose own file or schema is among its assets.
 */
export function plannedGroups(request: PlanRequest, destinations: readonly Destination[]): readonly GroupFile[] {
  const { snapshot, scope, groupScope = [] } = request;
  if (!scope || groupScope === 'all') return snapshot.groups;

  const touched = new Set([...groupScope, ...destinations.map(({ group }) => group)]);
  const guids = new Set(scope.flatMap(({ guid }) => guid ?? []));
  for (const guid of guids) for (const { group } of snapshot.entries.copiesOf(guid)) touched.add(group);
  return [...snapshot.groupsByGuid]
    .filter(
      ([guid, group]) =>
        touched.has(group) || [guid, ...group.schemaGuids].some((fileGuid) => fileGuid && guids.has(fileGuid)),
    )
    .map(([, group]) => group);
}
