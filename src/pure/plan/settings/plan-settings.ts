// The stage that gives existing groups their settings: first those of `templateMode: always`, then those of `groups`.
// A new group gets its settings when it is created, from new-group-settings.ts.
import { getOrCreate, lazy } from '../../base/collections.js';
import type { DeclaredSettings } from '../../group-settings/declared.js';
import { editGroupSettings } from '../../group-settings/edit.js';
import { requireKnownNames } from '../../group-settings/known-names.js';
import { defaultSchema, missingSchemas } from '../../group-settings/new-schemas.js';
import { listedGroupTemplates, schemaAssetsOf, schemasOf } from '../../snapshot/schemas.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { GroupFile } from '../../unity/group.js';
import type { GroupTemplate, Schema } from '../../unity/schema.js';
import type { ChosenGroups } from '../groups/choose-groups.js';
import { GroupFactory } from '../groups/group-factory.js';
import type { GroupUpdate, Plan, SchemaUpdate } from '../plan.js';
import type { PlanRequest } from '../request.js';
import { refuseSharedSchemas, refuseSplitDirectories } from './conflicts.js';
import { asFromWildcard, declaredFor } from './declared-for.js';
import { followTemplate, type GroupState, refuseFailingTemplate } from './from-template.js';
import { plannedGroups } from './planned-groups.js';
import { type DesiredGroup, updatesOf } from './updates.js';

export type PlannedSettings = Pick<Plan, 'schemaUpdates' | 'groupUpdates'>;

export function planSettings(request: PlanRequest, { destinations, templates }: ChosenGroups): PlannedSettings {
  const { snapshot, groups: items = [] } = request;
  if (items.length === 0 && templates.size === 0) return { schemaUpdates: [], groupUpdates: [] };

  const declaredOf = declaredFor(request);
  const candidates = items.length > 0 ? plannedGroups(request, destinations) : [...templates.keys()];
  const groups = candidates.filter((group) => templates.has(group) || declaredOf(group.name));
  snapshot.files.source.prefetch?.(groups.flatMap((group) => schemaAssetsOf(snapshot, group).map(({ file }) => file)));
  requireKnownNames(
    snapshot,
    items,
    lazy(() => [
      ...snapshot.groups.flatMap((group) => schemasOf(snapshot, group)),
      ...listedGroupTemplates(snapshot).flatMap(({ schemas }) => schemas),
      ...destinations.flatMap((destination) => (destination.kind === 'new' ? destination.newGroup.schemas : [])),
    ]),
  );

  const factory = new GroupFactory(snapshot, request.outside, request);
  const desiredGroups = new Map<GroupFile, DesiredGroup>();
  const desiredOf = (group: GroupFile): DesiredGroup =>
    getOrCreate(desiredGroups, group, () =>
      desiredGroup(snapshot, factory, group, templates.get(group), declaredOf(group.name)),
    );
  // By file, because two groups can use the same one.
  const updatesByFile = new Map<string, SchemaUpdate>();
  const groupUpdates: GroupUpdate[] = [];
  for (const desired of groups.map(desiredOf).filter(differs)) {
    const { schemaUpdates, groupUpdate } = updatesOf(snapshot, desired);
    for (const update of schemaUpdates) updatesByFile.set(update.file, update);
    if (groupUpdate) groupUpdates.push(groupUpdate);
  }

  const schemaUpdates = [...updatesByFile.values()];
  const resultOf = (group: GroupFile): GroupState => desiredOf(group).result;
  refuseSharedSchemas(snapshot, schemaUpdates, resultOf);
  refuseSplitDirectories(snapshot, schemaUpdates, resultOf);
  return { schemaUpdates, groupUpdates };
}

function differs({ group, currentSchemas, result }: DesiredGroup): boolean {
  return (
    result.group.includeInBuild !== group.includeInBuild ||
    result.schemas.some((schema, i) => schema !== currentSchemas[i])
  );
}

/** A listed schema whose file is not here may be of any type, and may only be missing from this checkout. */
function hasAllSchemas({ schemaGuids }: GroupFile, schemas: readonly Schema[]): boolean {
  return schemaGuids.filter((guid) => guid !== undefined).length === schemas.length;
}

function desiredGroup(
  snapshot: Snapshot,
  factory: GroupFactory,
  group: GroupFile,
  template: GroupTemplate | undefined,
  declared: DeclaredSettings | undefined,
): DesiredGroup {
  const currentSchemas = schemasOf(snapshot, group);
  const current = { group, schemas: currentSchemas };
  let result: GroupState = template ? { group, schemas: followTemplate(snapshot, current, template) } : current;
  let added: Schema[] = [];
  if (declared) {
    const isComplete = hasAllSchemas(group, currentSchemas);
    const types = isComplete ? missingSchemas(group, result.schemas, declared) : [];
    const blank = types.map((type) => factory.draftSchema(defaultSchema(snapshot, type)));
    const wanted = isComplete ? declared : asFromWildcard(declared);
    const { schemas, includeInBuild } = editGroupSettings(snapshot, group, [...result.schemas, ...blank], wanted);
    result = { group: { name: group.name, includeInBuild }, schemas };
    added = schemas.slice(currentSchemas.length);
  }
  if (template) refuseFailingTemplate(snapshot, template.file, result, current);

  const newSchemas = added.map((model) => factory.addSchema(group, model));
  const schemas = [...result.schemas.slice(0, currentSchemas.length), ...newSchemas.map(({ schema }) => schema)];
  const templateName = template?.name ?? '';
  return { group, currentSchemas, result: { ...result, schemas }, newSchemas, declared, template: templateName };
}
