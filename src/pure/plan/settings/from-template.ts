// What a group takes from a group template, and what it does not.
import { AddrulesError } from '../../base/errors.js';
import { buildFailures } from '../../group-settings/build-failures.js';
import { isRemotePath } from '../../group-settings/load-path.js';
import { withProjectWideValues } from '../../group-settings/new-schemas.js';
import { pathPairs } from '../../group-settings/profiles.js';
import { type GroupHead, hasProjectWideSettings } from '../../group-settings/read.js';
import {
  DIRECTORY_SCHEMA,
  ENABLED_FIELD,
  PAIR_INDEX_FIELD,
  schemaField,
  versionHas,
} from '../../group-settings/schema-fields.js';
import { withFields } from '../../group-settings/set-fields.js';
import { GROUP_SETTINGS } from '../../group-settings/table.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import { fieldAt, textAt } from '../../unity/nodes.js';
import {
  BUNDLED_SCHEMA,
  conformSchema,
  type GroupTemplate,
  isUsablePath,
  PATH_FIELDS,
  type Schema,
} from '../../unity/schema.js';

/** A group with its schemas, which may not be written yet. */
export interface GroupState {
  readonly group: GroupHead;
  readonly schemas: readonly Schema[];
}

/** The ids of the paths that a template's schema gives. It may leave a path empty, or have an id from another project. */
function givenPathIds({ settings }: Snapshot, model: Schema): string[] {
  const ids = PATH_FIELDS.map((key) => textAt(model.object.body, key, 'm_Id') ?? '');
  return ids.filter((id) => isUsablePath(id, settings.variables));
}

/** If a template gives only one path, and that does not go with the group's other path, the group gets the whole pair. */
function withWholePathPair(snapshot: Snapshot, group: GroupHead, schema: Schema, model: Schema): Schema {
  const { settings, dialect } = snapshot;
  const [id, ...others] = givenPathIds(snapshot, model);
  const pair = pathPairs(settings).find(({ buildId, loadId }) => id === buildId || id === loadId);
  if (!pair || others.length > 0) return schema;
  if (!buildFailures(snapshot, group, [schema]).some(({ kind }) => kind === 'mixed-paths')) return schema;
  const values = new Map([
    ['m_BuildPath.m_Id', pair.buildId],
    ['m_LoadPath.m_Id', pair.loadId],
    [PAIR_INDEX_FIELD, isRemotePath(pair.loadId, settings) ? '1' : '0'],
  ]);
  return withFields(schema, values, dialect);
}

/** Finishes `copy`, a new group's copy of a template's schema. */
export function completeCopy(snapshot: Snapshot, group: GroupHead, copy: Schema, model: Schema): Schema {
  // A copy gets the Local paths if the template gives none.
  const index = givenPathIds(snapshot, model).length === 0 ? [[PAIR_INDEX_FIELD, '0'] as const] : [];
  const schema = withFields(withProjectWideValues(snapshot, copy), index, snapshot.dialect);
  return withWholePathPair(snapshot, group, schema, model);
}

/** The schemas of an existing group after `templateMode: always`. One that does not change is the same object. */
export function followTemplate(snapshot: Snapshot, { group, schemas }: GroupState, template: GroupTemplate): Schema[] {
  const { settings, dialect } = snapshot;
  const hasBothBuilders = [BUNDLED_SCHEMA, DIRECTORY_SCHEMA].every((type) =>
    schemas.some((schema) => schema.type === type),
  );
  return schemas.map((schema) => {
    const model = template.schemas.find(({ script }) => script === schema.script);
    if (!model) return schema;
    const staysAsItIs = (name: string): boolean => {
      // The two switches together say whether the group is a content directory.
      if (name === ENABLED_FIELD && hasBothBuilders) return true;
      // The index belongs to the paths.
      if (name === PAIR_INDEX_FIELD && givenPathIds(snapshot, model).length < PATH_FIELDS.length) return true;
      // Unity ignores the schema's switch once the group has its own.
      if (GROUP_SETTINGS.includeInBuild.fields.includes(name) && group.includeInBuild !== undefined) return true;
      const field = schemaField(schema.type, name);
      if (!field) return false;
      if (field.projectWide && hasProjectWideSettings(dialect)) return true;
      return !versionHas(dialect, field) && !fieldAt(schema.object.body, name);
    };
    const conformed = conformSchema(schema, model, settings.variables, staysAsItIs);
    return conformed === schema ? schema : withWholePathPair(snapshot, group, conformed, model);
  });
}

/** Throws if a group template makes the group fail the build. `earlier` is undefined for a new group. */
export function refuseFailingTemplate(
  snapshot: Snapshot,
  templateFile: string,
  { group, schemas }: GroupState,
  earlier?: GroupState,
): void {
  const known = earlier ? buildFailures(snapshot, earlier.group, earlier.schemas).map(({ kind }) => kind) : [];
  for (const { kind, cause, advice } of buildFailures(snapshot, group, schemas)) {
    // A path without a value is a fault of the active profile, and not of the group template.
    if (kind === 'no-build-path' || known.includes(kind)) continue;
    throw new AddrulesError(
      `with this group template, the group "${group.name}" would fail the build, because ${cause}. ${advice}`,
      { file: templateFile },
    );
  }
}
