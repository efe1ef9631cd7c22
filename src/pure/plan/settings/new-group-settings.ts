import type { DeclaredSettings } from '../../group-settings/declared.js';
import { editGroupSettings } from '../../group-settings/edit.js';
import { defaultSchema, missingSchemas } from '../../group-settings/new-schemas.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { Schema } from '../../unity/schema.js';
import { MAIN_FILE_ID } from '../../unity/unity-file.js';
import { completeCopy, type GroupState, refuseFailingTemplate } from './from-template.js';

/** A group's schema is a file of its own, while a group template holds its schemas inside its own file. */
function isOfTemplate({ object }: Schema): boolean {
  return object.fileId !== MAIN_FILE_ID;
}

/**
 * What a new group will be: its model, with the declared settings on top. `copyOf` gives the schema that the group
 * would get from one of the model's.
 */
export function newGroupSettings(
  snapshot: Snapshot,
  model: GroupState,
  declared: DeclaredSettings | undefined,
  copyOf: (schema: Schema) => Schema,
): GroupState {
  const templateFile = model.schemas.find(isOfTemplate)?.source.file;
  if (!declared && templateFile === undefined) return model;

  let { group } = model;
  let schemas: readonly Schema[] = model.schemas.map((schema) =>
    isOfTemplate(schema) ? completeCopy(snapshot, group, copyOf(schema), schema) : copyOf(schema),
  );
  if (declared) {
    const added = missingSchemas(group, schemas, declared).map((type) => copyOf(defaultSchema(snapshot, type)));
    const edited = editGroupSettings(snapshot, group, [...schemas, ...added], declared);
    group = { ...group, includeInBuild: edited.includeInBuild };
    schemas = edited.schemas;
  }
  if (templateFile !== undefined) refuseFailingTemplate(snapshot, templateFile, { group, schemas });
  return { group, schemas };
}
