import { getOrCreate } from '../base/collections.js';
import { nfc } from '../base/text.js';
import { nameWildcard } from '../rules/patterns.js';
import type { RuleSet } from '../rules/rule-list.js';
import type { GroupFile } from '../unity/group-file.js';
import type { DesiredEntry } from './claims.js';
import type { GroupNames } from './group-names.js';
import type { PlanRequest } from './request.js';

const USUAL_UPDATE_GROUPS = ['Content Update*'];

/** Tells the groups that Unity moves changed entries to for a content update, by their names. */
export function updateGroupTest({ updateGroups = USUAL_UPDATE_GROUPS }: RuleSet): (name: string) => boolean {
  const patterns = updateGroups.map(nameWildcard);
  const known = new Map<string, boolean>();
  return (name) => getOrCreate(known, name, () => patterns.some((pattern) => pattern.test(nfc(name))));
}

/**
 * Gives the update group that holds a wish's entry, if one does. Back in its own group, which prevents updates, the
 * asset would be built from the old bundle.
 */
export function holdingGroups(request: PlanRequest, names: GroupNames): (wish: DesiredEntry) => GroupFile | undefined {
  const isUpdateGroup = updateGroupTest(request);
  const groups = request.snapshot.groups.filter(({ name, readOnly }) => !readOnly && isUpdateGroup(name));
  if (request.fullRelease || groups.length === 0) return () => undefined;
  return ({ earlierEntry: former, existing, outcome }) => {
    const group = groups.find(({ id }) => id === (former ?? existing)?.group.id);
    return group && !isUpdateGroup(names.canonical(outcome.group)) ? group : undefined;
  };
}
