import { storedSetting } from '../group-settings/read.js';
import { GROUP_SETTINGS, SETTING_KEYS } from '../group-settings/table.js';
import type { GroupUpdateChange } from '../plan/result/changes.js';
import { schemasOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { GroupFile } from '../unity/group.js';

function settingsChangeOf(earlier: Snapshot, was: GroupFile, now: Snapshot, group: GroupFile): GroupUpdateChange[] {
  const earlierSchemas = schemasOf(earlier, was);
  const schemas = schemasOf(now, group);
  const changed = SETTING_KEYS.flatMap((key) => {
    const before = storedSetting(earlier, was, earlierSchemas, key) ?? null;
    const after = storedSetting(now, group, schemas, key) ?? null;
    return before === after ? [] : { key, before, after };
  });
  if (changed.length === 0) return [];
  const fields = changed.flatMap(({ key }) => GROUP_SETTINGS[key].fields);
  const settings = Object.fromEntries(changed.map(({ key, before, after }) => [key, { before, after }]));
  return [{ kind: 'update-group', path: group.file, group: group.name, template: '', fields, settings }];
}

/** One change for each group that both snapshots have, and whose settings differ. Its `path` is the group's own file. */
export function changedSettings(earlier: Snapshot, now: Snapshot): GroupUpdateChange[] {
  const earlierGroups = new Map(earlier.groups.map((group) => [group.id, group]));
  return now.groups.flatMap((group) => {
    const was = earlierGroups.get(group.id);
    return was ? settingsChangeOf(earlier, was, now, group) : [];
  });
}
