// For a content update, Unity moves changed entries into a new group. We call that an update group.
import { getOrCreate } from '../../base/collections.js';
import { nfc } from '../../base/text.js';
import { nameWildcard } from '../../rules/patterns.js';
import type { RuleSet } from '../../rules/rule-list.js';

const USUAL_UPDATE_GROUPS = ['Content Update*'];

/** Returns a function that says whether a name is that of an update group. */
export function updateGroupTest({ updateGroups = USUAL_UPDATE_GROUPS }: RuleSet): (name: string) => boolean {
  const patterns = updateGroups.map(nameWildcard);
  const results = new Map<string, boolean>();
  return (name) => getOrCreate(results, name, () => patterns.some((pattern) => pattern.test(nfc(name))));
}
