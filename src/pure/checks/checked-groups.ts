// The groups whose settings a run checks. Reading a group's schemas takes time, so a run reads as few as it can.
import { lazy } from '../base/collections.js';
import { AddrulesError } from '../base/errors.js';
import { lineAt, listSome, quote } from '../base/text.js';
import { isAssetEntry } from '../catalog/catalog.js';
import { type Plan, settingsUpdatesOf } from '../plan/plan.js';
import { resultingGroups } from '../plan/result/resulting-groups.js';
import { schemaAssetsOf } from '../snapshot/schemas.js';
import type { GroupFile } from '../unity/group.js';
import { META } from '../unity/meta.js';
import { fieldAt } from '../unity/nodes.js';
import type { Schema } from '../unity/schema.js';

/** A group as it will be after the plan is carried out. */
export interface CheckedGroup {
  readonly group: GroupFile;
  /** Those of its schemas that exist. */
  readonly schemas: readonly Schema[];
  /** The path of the group's file, by which `ignore` finds it. */
  readonly path: string;
  /** The entries of Built In Data do not count. */
  hasEntries(): boolean;
}

interface GroupScope {
  readonly command: 'apply' | 'check';
  readonly whole: boolean;
  readonly hasChanged?: (file: string) => boolean;
}

function groupsInScope(plan: Plan, { command, whole, hasChanged }: GroupScope): GroupFile[] {
  const { snapshot } = plan;
  const removed = new Set(plan.removedGroups);
  const all = [...snapshot.groups, ...plan.newGroups.map(({ group }) => group)].filter((group) => !removed.has(group));
  const checksProject = command === 'check' && whole;
  // The settings file has the profiles, and the manifest has the version. Either can affect every group.
  if (checksProject && (!hasChanged || !plan.scope || hasChanged(snapshot.settings.file))) return all;

  const written = new Set([...plan.newGroups, ...settingsUpdatesOf(plan)].map(({ group }) => group));
  for (const { after } of plan.entries) if (after) written.add(after.group);
  const isChanged = (group: GroupFile): boolean =>
    checksProject &&
    [group, ...schemaAssetsOf(snapshot, group)].some(({ file }) => hasChanged?.(file) || hasChanged?.(file + META));
  return all.filter((group) => written.has(group) || isChanged(group));
}

/** A group with a schema that cannot be read is left out, and a note is added to `unseen`. */
export function checkedGroups(plan: Plan, scope: GroupScope, unseen: string[]): CheckedGroup[] {
  const { snapshot } = plan;
  const groups = groupsInScope(plan, scope);
  // Otherwise a snapshot in git starts a process for each file.
  snapshot.files.source.prefetch?.(groups.flatMap((group) => schemaAssetsOf(snapshot, group)).map(({ file }) => file));

  const resultOf = resultingGroups(plan);
  const replaced = lazy(() => new Set(plan.entries.map(({ before }) => before)));
  const filled = lazy(() => new Set(plan.entries.map(({ after }) => after?.group)));
  const hasEntries = (group: GroupFile): boolean =>
    filled().has(group) || group.entries.some((entry) => isAssetEntry(entry) && !replaced().has(entry));

  const unreadable: string[] = [];
  const checked = groups.flatMap((group): CheckedGroup[] => {
    try {
      const result = resultOf(group);
      const path = snapshot.assets.pathOf(group.file);
      return [{ group: result.group, schemas: result.schemas, path, hasEntries: () => hasEntries(group) }];
    } catch (error) {
      if (!(error instanceof AddrulesError)) throw error;
      unreadable.push(quote(group.name));
      return [];
    }
  });
  if (unreadable.length > 0) unseen.push(`the settings of ${listSome(unreadable)} (a schema file cannot be read)`);
  return checked;
}

/** Where a schema has a field. If it lacks the field, the result has only the file. */
export function placeOfField({ source, object }: Schema, key: string): { file: string; line?: number } {
  const field = fieldAt(object.body, key);
  return { file: source.file, line: field && lineAt(source.text, field.start) };
}
