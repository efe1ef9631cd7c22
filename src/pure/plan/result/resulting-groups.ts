import { getOrCreate, lazy } from '../../base/collections.js';
import { type GroupSettings, groupSettings } from '../../snapshot/group-settings.js';
import { schemasOf } from '../../snapshot/schemas.js';
import type { GroupFile } from '../../unity/group.js';
import { parseSchemaFile, type Schema } from '../../unity/schema.js';
import type { Plan } from '../plan.js';

type GroupChanges = Pick<Plan, 'snapshot' | 'newGroups' | 'schemaUpdates' | 'groupUpdates'>;

/** A group as it will be after the plan is applied. */
interface ResultingGroup {
  /** For reading `includeInBuild` and `schemaGuids`. It may be a copy, so do not compare it or use it as a key. */
  readonly group: GroupFile;
  readonly schemas: readonly Schema[];
}

/** Returns a function that gives a group, new or existing, with the schemas that it will have. */
export function resultingGroups(plan: GroupChanges): (group: GroupFile) => ResultingGroup {
  const newGroups = lazy(() => new Map(plan.newGroups.map((created) => [created.group, created])));
  const groupUpdates = lazy(() => new Map(plan.groupUpdates.map((update) => [update.group, update])));
  const newTexts = lazy(() => new Map(plan.schemaUpdates.map(({ file, text }) => [file, text])));
  const afterUpdate = (schema: Schema): Schema => {
    const text = newTexts().get(schema.source.file);
    return text === undefined ? schema : parseSchemaFile({ ...schema.source, text });
  };
  const resultOf = (group: GroupFile): ResultingGroup => {
    const created = newGroups().get(group);
    if (created) return created;
    const schemas = schemasOf(plan.snapshot, group).map(afterUpdate);
    const update = groupUpdates().get(group);
    if (!update) return { group, schemas };
    return {
      group: {
        ...group,
        includeInBuild: update.includeInBuild ?? group.includeInBuild,
        schemaGuids: [...group.schemaGuids, ...update.newSchemas.map(({ guid }) => guid)],
      },
      schemas: [...schemas, ...update.newSchemas.map(({ schema }) => schema)],
    };
  };
  const results = new Map<GroupFile, ResultingGroup>();
  return (group) => getOrCreate(results, group, () => resultOf(group));
}

/** Returns a function that gives the settings which a group will have after the plan is applied. */
export function resultingSettings(plan: GroupChanges): (group: GroupFile) => GroupSettings {
  const resultOf = resultingGroups(plan);
  const settingsByGroup = new Map<GroupFile, GroupSettings>();
  return (group) =>
    getOrCreate(settingsByGroup, group, () => {
      const result = resultOf(group);
      return groupSettings(plan.snapshot, result.group, result.schemas);
    });
}
