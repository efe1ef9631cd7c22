// Finds the groups whose settings may differ between two snapshots, so that a run need not read every group's schemas.
import type { PlanRequest } from '../plan/request.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { fieldsOf } from '../unity/nodes.js';
import { valueKey } from '../unity/schema.js';
import { GROUP_LIST, type SettingsFile, SHARED_BUNDLE_INDEX } from '../unity/settings-file.js';

/** The fields of the settings asset that everyday work changes, and that no setting of a group depends on. */
const EVERYDAY_FIELDS = new Set([GROUP_LIST, SHARED_BUNDLE_INDEX, 'm_LabelTable', 'm_currentHash', 'm_CachedHash']);

/** Whether anything differs that all groups depend on, such as the profile variables or a project-wide value. */
function sharedValuesDiffer(earlier: SettingsFile, now: SettingsFile): boolean {
  const outline = ({ body }: SettingsFile): string =>
    fieldsOf(body)
      .filter(({ key }) => !EVERYDAY_FIELDS.has(key))
      .map(({ key, value }) => `${key}:${valueKey(value)}`)
      .join();
  return earlier.text !== now.text && outline(earlier) !== outline(now);
}

/** `changedGuids` must have the GUID of each schema file that was added, edited or deleted. */
export function groupsWithChangedFiles(
  earlier: Snapshot,
  now: Snapshot,
  changedGuids: ReadonlySet<string | undefined>,
): PlanRequest['groupScope'] {
  if (sharedValuesDiffer(earlier.settings, now.settings)) return 'all';
  // A group that is the same object in both snapshots was parsed from the same bytes.
  const unchanged = new Set(earlier.groups);
  return now.groups.filter(
    (group) => !unchanged.has(group) || group.schemaGuids.some((guid) => changedGuids.has(guid)),
  );
}
