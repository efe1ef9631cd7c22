import { ordinal } from '../base/text.js';
import { readSettings } from '../group-settings/read.js';
import type { SettingValues } from '../group-settings/table.js';
import { groupSettings } from '../snapshot/group-settings.js';
import { schemasOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { wildcardTest } from './filters.js';

export interface ListedGroup {
  name: string;
  /** How many entries it has. A folder entry counts as one. */
  entries: number;
  remote: boolean;
  /** As the rule file would state them. A setting is left out if the group lacks it, or Unity ignores it. */
  settings: SettingValues;
}

/** The groups whose name matches the wildcard, by name. */
export function listGroups(snapshot: Snapshot, wildcard: string | undefined): ListedGroup[] {
  const isGroup = wildcardTest(wildcard);
  return snapshot.groups
    .filter(({ name }) => isGroup(name))
    .sort((a, b) => ordinal(a.name, b.name) || ordinal(a.id, b.id))
    .map((group) => {
      const schemas = schemasOf(snapshot, group);
      return {
        name: group.name,
        entries: group.entryList.length,
        remote: groupSettings(snapshot, group, schemas).remote,
        settings: readSettings(snapshot, group, schemas),
      };
    });
}
