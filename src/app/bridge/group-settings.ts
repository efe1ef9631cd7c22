// What the editor package needs to change the settings of groups, and to check that Unity has taken them.
import { type Plan, type SchemaUpdate, settingsUpdatesOf } from '../../pure/plan/plan.js';
import { fieldsOf, textAt, textOf } from '../../pure/unity/nodes.js';
import { parseSchemaFile, type Schema } from '../../pure/unity/schema.js';

/** An edit of the existing group whose file is `path`. The editor holds that file in memory, so it must use its API. */
type GroupEdit = { path: string } & (
  { kind: 'add-schema'; schema: string } | { kind: 'set-include-in-build'; value: boolean }
);

/** A schema that a group must have once the plan is carried out, with the fields that the plan changes in it. */
interface ExpectedSchema {
  path: string;
  values: { field: string; value: string }[];
}

/** One setting that changes, in words. Unity's JSON reader cannot read `settings` of a change, whose keys vary. */
interface SettingNote {
  group: string;
  text: string;
  /** Where the rule file gives the value. Empty and 0 if it comes from a group template. */
  file: string;
  line: number;
}

export interface GroupSettingsReply {
  groupEdits: GroupEdit[];
  expectedSchemas: ExpectedSchema[];
  settingNotes: SettingNote[];
}

function groupEditsOf(plan: Plan): GroupEdit[] {
  const edits: GroupEdit[] = [];
  for (const { file: path, newSchemas, includeInBuild } of plan.groupUpdates) {
    for (const { schema } of newSchemas) edits.push({ kind: 'add-schema', path, schema: schema.source.file });
    if (includeInBuild !== undefined) edits.push({ kind: 'set-include-in-build', path, value: includeInBuild });
  }
  if (!plan.snapshot.dialect.groupIncludeInBuild) return edits;
  // A group that 4.0 has not saved yet has the switch in its schema on disk. In memory it has moved to the group already.
  for (const { group, settings } of plan.schemaUpdates) {
    const value = settings.find(({ key }) => key === 'includeInBuild')?.after;
    if (typeof value === 'boolean') edits.push({ kind: 'set-include-in-build', path: group.file, value });
  }
  return edits;
}

/** The schema's scalars and path ids, by the names that Unity's `FindProperty` takes. */
function valuesOf({ object }: Schema): Map<string, string> {
  const values = new Map<string, string>();
  for (const { key, value } of fieldsOf(object.body)) {
    const [field, text] = value.kind === 'map' ? [`${key}.m_Id`, textAt(value, 'm_Id')] : [key, textOf(value)];
    // Unity fills in some empty values when it loads the schema.
    if (text) values.set(field, text);
  }
  return values;
}

function changedValues({ snapshot }: Plan, { file, text }: SchemaUpdate): ExpectedSchema['values'] {
  const schema = snapshot.files.parsed(file, parseSchemaFile);
  if (!schema) return [];
  const before = valuesOf(schema);
  const after = valuesOf(parseSchemaFile({ ...schema.source, text }));
  return [...after].flatMap(([field, value]) => (before.get(field) === value ? [] : { field, value }));
}

function expectedSchemasOf(plan: Plan): ExpectedSchema[] {
  const added = [
    ...plan.newGroups.flatMap(({ schemas }) => schemas),
    ...plan.groupUpdates.flatMap(({ newSchemas }) => newSchemas.map(({ schema }) => schema)),
  ];
  return [
    ...added.map(({ source }) => ({ path: source.file, values: [] })),
    ...plan.schemaUpdates.map((update) => ({ path: update.file, values: changedValues(plan, update) })),
  ];
}

function settingNotesOf(plan: Plan): SettingNote[] {
  return settingsUpdatesOf(plan).flatMap(({ group, settings }) =>
    settings.map(({ key, before, after, location }) => ({
      group: group.name,
      text: `${key} ${before === null ? '' : `${before} `}-> ${after ?? 'custom'}`,
      file: location?.file ?? '',
      line: location?.line ?? 0,
    })),
  );
}

export function groupSettingsReplyOf(plan: Plan): GroupSettingsReply {
  return {
    groupEdits: groupEditsOf(plan),
    expectedSchemas: expectedSchemasOf(plan),
    settingNotes: settingNotesOf(plan),
  };
}
