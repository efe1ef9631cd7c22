import { getOrCreate } from '../base/collections.js';
import { type GroupSettings, groupSettings } from '../snapshot/group-settings.js';
import { schemasOf } from '../snapshot/schemas.js';
import type { GroupFile } from '../unity/group-file.js';
import { parseSchemaFile, type Schema } from '../unity/schema.js';
import type { Plan } from './plan.js';

/** Gives each group's settings once the plan is carried out. */
export function resultingSettings({
  snapshot,
  newGroups,
  schemaUpdates,
}: Pick<Plan, 'snapshot' | 'newGroups' | 'schemaUpdates'>): (group: GroupFile) => GroupSettings {
  const known = new Map<GroupFile, GroupSettings>();
  const updated = (schema: Schema): Schema => {
    const update = schemaUpdates.find(({ file }) => file === schema.source.file);
    return update ? parseSchemaFile({ ...schema.source, text: update.text }) : schema;
  };
  return (group) =>
    getOrCreate(known, group, () => {
      const created = newGroups.find((own) => own.group === group);
      return groupSettings(snapshot, group, created?.schemas ?? schemasOf(snapshot, group).map(updated));
    });
}
