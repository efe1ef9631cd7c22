// The pre-commit hook plans on what is staged in git. The same changes must then be made in the working folder.
import { decodeLoosely, PLAIN_UTF8 } from '../../base/encoding.js';
import { AddrulesError } from '../../base/errors.js';
import { foldCase } from '../../base/text.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { Entry, GroupFile } from '../../unity/group.js';
import { parseGroupFile } from '../../unity/group-file.js';
import { META } from '../../unity/meta.js';
import { withNewline } from '../../unity/unity-file.js';
import {
  emptyPlan,
  type EntryChange,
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

function fileInTheWayError(file: string, group: GroupFile): AddrulesError {
  return new AddrulesError(
    `the rules create the group "${group.name}", but this file already exists and is not staged. Stage it with the other Addressables files, then run again.`,
    { file },
  );
}

/** The new group as the working folder needs it, or undefined if it has that group already. */
function replayGroup({ group, guid, companions, schemas }: NewGroup, working: Snapshot): NewGroup | undefined {
  if (working.groupsByGuid.has(guid)) return undefined;
  const groupWithSameName = working.groups.find(({ name }) => foldCase(name) === foldCase(group.name));
  if (groupWithSameName) throw fileInTheWayError(groupWithSameName.file, group);

  const { files, settings } = working;
  const missing: TextFile[] = [];
  for (const { file, text } of companions) {
    const found = files.bytes(file);
    if (!found) missing.push({ file, text: withNewline(text, settings.newline) });
    else if (file.endsWith(META) && textDiffers(found, Buffer.from(text))) throw fileInTheWayError(file, group);
  }
  const groupInFile = files.parsed(group.file, parseGroupFile);
  if (groupInFile && groupInFile.id !== group.id) throw fileInTheWayError(group.file, group);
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

/** Turns a plan for git's index into one for the working folder. It never overwrites an unstaged edit. */
export function replayPlan(staged: Plan, working: Snapshot): Plan {
  const newGroups = staged.newGroups.flatMap((created) => replayGroup(created, working) ?? []);
  const groups = [...working.groups, ...newGroups.map(({ group }) => group)];
  return {
    ...emptyPlan(working),
    entries: replayEntries(staged, working, new Map(groups.map((group) => [group.id, group]))),
    newGroups,
    schemaUpdates: staged.schemaUpdates.flatMap((update) => replaySchemaUpdate(update, staged.snapshot, working) ?? []),
    addedLabels: staged.addedLabels.filter((label) => !working.settings.labels.includes(label)),
  };
}
