import { quote } from '../../base/text.js';
import { profilesOf } from '../../group-settings/profiles.js';
import { buildingSchema } from '../../group-settings/read.js';
import { groupSettings } from '../../snapshot/group-settings.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { textAt } from '../../unity/nodes.js';
import { isUsablePath, PATH_FIELDS, type Schema } from '../../unity/schema.js';
import type { SettingsFile } from '../../unity/settings-file.js';
import type { Check, DraftFinding } from '../check.js';
import { type CheckedGroup, placeOfField } from '../checked-groups.js';

const PATH_NAMES = { m_BuildPath: 'build path', m_LoadPath: 'load path' };

const pathId = ({ object }: Schema, field: string): string => textAt(object.body, field, 'm_Id') ?? '';

/** The names of the variables that have no value in any profile. */
function undefinedVariables(settings: SettingsFile): string[] {
  const profiles = [...profilesOf(settings).values()];
  if (profiles.length === 0) return [];
  const isUndefined = (id: string): boolean =>
    profiles.every((profile) => !profile.get(id) || profile.get(id) === '<undefined>');
  return [...settings.variables].flatMap(([id, name]) => (isUndefined(id) ? name : []));
}

function deletedVariable(
  { group, path }: CheckedGroup,
  schema: Schema,
  { settings }: Snapshot,
): DraftFinding | undefined {
  // Unity fills in an empty id.
  const fields = PATH_FIELDS.filter((field) => {
    const id = pathId(schema, field);
    return id !== '' && !isUsablePath(id, settings.variables);
  });
  if (!fields[0]) return undefined;
  const names = fields.map((field) => PATH_NAMES[field]).join(' and ');
  const problem =
    fields.length > 1 ? 'are profile variables that do not exist' : 'is a profile variable that does not exist';
  return {
    message: `The ${names} of the group "${group.name}" ${problem}, so the game cannot find the group's content. Select the group in Unity and choose its Build & Load Paths, or set "paths" for it under "groups" in the rule file.`,
    paths: [path],
    parts: [`${group.id} deleted variable`],
    ...placeOfField(schema, fields[0]),
  };
}

function undefinedLoadPath(
  { group, path }: CheckedGroup,
  schema: Schema,
  snapshot: Snapshot,
  undefinedNames: readonly string[],
): DraftFinding | undefined {
  const id = pathId(schema, 'm_LoadPath');
  // A custom path can start with a variable.
  const variable = undefinedNames.find(
    (name) => snapshot.settings.variables.get(id) === name || id.startsWith(`[${name}]`),
  );
  if (variable === undefined) return undefined;
  return {
    message: `The group "${group.name}" loads from ${quote(variable)}, which has no value in any profile. So the game cannot download the group's bundles. In Unity's Addressables Profiles window, set the variable to the address of your server.`,
    paths: [path],
    parts: [`${group.id} undefined load path`],
    ...placeOfField(schema, 'm_LoadPath'),
  };
}

export const remoteNotConfigured: Check = {
  id: 'remote-not-configured',
  level: 'warning',
  description: "A remote group has no load path in any profile, or a group's path is a variable that does not exist.",
  inApply: true,
  run({ checkedGroups, snapshot }) {
    const undefinedNames = undefinedVariables(snapshot.settings);
    return checkedGroups().flatMap((checked) => {
      const schema = buildingSchema(checked.schemas);
      if (!schema) return [];
      const finding =
        deletedVariable(checked, schema, snapshot) ?? undefinedLoadPath(checked, schema, snapshot, undefinedNames);
      const isBuilt = (): boolean => groupSettings(snapshot, checked.group, checked.schemas).catalog.built;
      return finding && isBuilt() && checked.hasEntries() ? finding : [];
    });
  },
};
