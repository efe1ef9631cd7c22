import { getOrCreate } from '../../base/collections.js';
import { type GroupSettings, groupSettings } from '../../snapshot/group-settings.js';
import { schemasOf } from '../../snapshot/schemas.js';
import type { GroupFile } from '../../unity/group.js';
import { parseSchemaFile, type Schema } from '../../unity/schema.js';
import type { Plan } from '../plan.js';

/** Returns a function that gives the settings which a group will have after the plan is applied. */
export function resultingSettings({
  snapshot,
  newGroups,
  schemaUpdates,
}: Pick<Plan, 'snapshot' | 'newGroups' | 'schemaUpdates'>): (group: GroupFile) => GroupSettings {
  const settingsByGroup = new Map<GroupFile, GroupSettings>();
  const afterUpdate = (schema: Schema): Schema => {
    const update = schemaUpdates.find(({ file }) => file === schema.source.file);
    return update ? parseSchemaFile({ ...schema.source, text: update.text }) : schema;
  };
  return (group) =>
    getOrCreate(settingsByGroup, group, () => {
      const created = newGroups.find((newGroup) => newGroup.group === group);
      return groupSettings(snapshot, group, created?.schemas ?? schemasOf(snapshot, group).map(afterUpdate));
    });
}
