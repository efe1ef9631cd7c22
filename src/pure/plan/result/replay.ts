// The pre-commit hook plans on what is staged in git. The same changes must then be made in the working folder.
import { decodeLoosely, PLAIN_UTF8 } from '../../base/encoding.js';
import { AddrulesError } from '../../base/errors.js';
import { foldCase } from '../../base/text.js';
import { schemasOf } from '../../snapshot/schemas.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { Entry, GroupFile } from '../../unity/group.js';
import { parseGroupFile } from '../../unity/group-file.js';
import { META } from '../../unity/meta.js';
import { withNewline } from '../../unity/unity-file.js';
import {
  emptyPlan,
  type EntryChange,
  type GroupUpdate,
  isSameEntry,
  type NewGroup,
  type Plan,
  type SchemaUpdate,
  type TextFile,
} from '../plan.js';

/** Whether two versions of a file differ in more than their line ends, which git may convert. */
export function textDiffers(a: Buffer | undefined, b: Buffer | undefined): boolean {
  if (!a || !b) return a !== b;
  return !a.equals(b) && withNewline(decodeLoosely(a), '\n') !== withNewline(decodeLoosely(b), '\n');
}

/** `created` is what needs the file, such as 'the group "UI"'. */
function fileInTheWayError(file: string, created: string): AddrulesError {
  return new AddrulesError(
    `the rules create ${created}, but this file already exists and is not staged. Stage it with the other Addressables files, then run again.`,
    { file },
  );
}

/** Those of the new files that the working folder does not have yet, with its line ends. */
function missingFiles(newFiles: readonly TextFile[], created: string, { files, settings }: Snapshot): TextFile[] {
  const missing: TextFile[] = [];
  for (const { file, text } of newFiles) {
    const found = files.bytes(file);
    if (!found) missing.push({ file, text: withNewline(text, settings.newline) });
    else if (file.endsWith(META) && textDiffers(found, Buffer.from(text))) throw fileInTheWayError(file, created);
  }
  return missing;
}

/** The new group as the working folder needs it, or undefined if it has that group already. */
function replayGroup({ group, guid, companions, schemas }: NewGroup, working: Snapshot): NewGroup | undefined {
  if (working.groupsByGuid.has(guid)) return undefined;
  const created = `the group "${group.name}"`;
  const groupWithSameName = working.groups.find(({ name }) => foldCase(name) === foldCase(group.name));
  if (groupWithSameName) throw fileInTheWayError(groupWithSameName.file, created);

  const { files, settings } = working;
  const missing = missingFiles(companions, created, working);
  const groupInFile = files.parsed(group.file, parseGroupFile);
  if (groupInFile && groupInFile.id !== group.id) throw fileInTheWayError(group.file, created);
  const blank = {
    file: group.file,
    text: withNewline(group.text, settings.newline),
    newline: settings.newline,
    encoding: PLAIN_UTF8,
  };
  return { group: groupInFile ?? parseGroupFile(blank), guid, companions: missing, schemas };
}

/** The entry changes that still fit the working folder. `groups` are its groups and the new ones, by id. */
function replayEntries(staged: Plan, working: Snapshot, groups: ReadonlyMap<string, GroupFile>): EntryChange[] {
  const changes: EntryChange[] = [];
  const alreadyChanged = new Set<Entry>();
  for (const { guid, path, before, after, restored, reason } of staged.entries) {
    const copies = working.entries.copiesOf(guid);
    const workingEntry =
      before && copies.find((entry) => !alreadyChanged.has(entry) && !entry.readOnly && isSameEntry(entry, before));
    const hasUnstagedEdit = before ? !workingEntry : copies.length > 0;
    if (hasUnstagedEdit) continue;

    if (after) {
      const group = groups.get(after.group.id);
      if (!group) continue;
      changes.push({ guid, path, before: workingEntry, after: { ...after, group }, restored, reason });
    } else {
      // If the user has already removed one of two duplicates, removing the other would leave the asset with no entry.
      if (copies.length < staged.snapshot.entries.copiesOf(guid).length) continue;
      changes.push({ guid, path, before: workingEntry, after: undefined, restored, reason });
    }
    if (workingEntry) alreadyChanged.add(workingEntry);
  }
  return changes;
}

/** The update with the working file's line ends, or undefined if that file has an unstaged edit. */
function replaySchemaUpdate(update: SchemaUpdate, staged: Snapshot, working: Snapshot): SchemaUpdate | undefined {
  const bytes = working.files.bytes(update.file);
  if (!bytes || textDiffers(bytes, staged.files.bytes(update.file))) return undefined;
  const newline = decodeLoosely(bytes).includes('\r\n') ? '\r\n' : '\n';
  return { ...update, text: withNewline(update.text, newline) };
}

/** The part of the update that the working folder's group still needs, or undefined if it needs none. */
function replayGroupUpdate(update: GroupUpdate, working: Snapshot): GroupUpdate | undefined {
  const group = working.groups.find(({ id }) => id === update.group.id);
  if (!group) return undefined;
  const includeInBuild = group.includeInBuild === update.group.includeInBuild ? update.includeInBuild : undefined;
  // A group can have only one schema of each type.
  const scripts = schemasOf(working, group).map(({ script }) => script);
  const created = `a schema for the group "${group.name}"`;
  const newSchemas = update.newSchemas
    .filter(({ guid, schema }) => !group.schemaGuids.includes(guid) && !scripts.includes(schema.script))
    .map((newSchema) => ({ ...newSchema, files: missingFiles(newSchema.files, created, working) }));
  if (includeInBuild === undefined && newSchemas.length === 0) return undefined;
  return { ...update, file: group.file, group, includeInBuild, newSchemas };
}

/** Turns a plan for git's index into one for the working folder. It never overwrites an unstaged edit. */
export function replayPlan(staged: Plan, working: Snapshot): Plan {
  const newGroups = staged.newGroups.flatMap((created) => replayGroup(created, working) ?? []);
  const groups = [...working.groups, ...newGroups.map(({ group }) => group)];
  return {
    ...emptyPlan(working),
    entries: replayEntries(staged, working, new Map(groups.map((group) => [group.id, group]))),
    newGroups,
    schemaUpdates: staged.schemaUpdates.flatMap((update) => replaySchemaUpdate(update, staged.snapshot, working) ?? []),
    groupUpdates: staged.groupUpdates.flatMap((update) => replayGroupUpdate(update, working) ?? []),
    addedLabels: staged.addedLabels.filter((label) => !working.settings.labels.includes(label)),
  };
}
