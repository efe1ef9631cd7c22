import { decodeLoosely, PLAIN_UTF8 } from '../base/encoding.js';
import { AddrulesError } from '../base/errors.js';
import { foldCase } from '../base/text.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type GroupFile, parseGroupFile } from '../unity/group-file.js';
import { META } from '../unity/meta.js';
import { withNewline } from '../unity/unity-file.js';
import { isSameEntry } from '../compare/differences.js';
import { emptyPlan, type EntryChange, type NewGroup, type Plan, type TextFile } from './plan.js';

/** Whether two versions of a file differ in more than their line ends, which git may convert. */
export function textDiffers(a: Buffer | undefined, b: Buffer | undefined): boolean {
  if (!a || !b) return a !== b;
  return !a.equals(b) && withNewline(decodeLoosely(a), '\n') !== withNewline(decodeLoosely(b), '\n');
}

function inTheWay(file: string, group: GroupFile): AddrulesError {
  return new AddrulesError(
    `the rules create the group "${group.name}", and this file, which is not staged, is in its way. Stage it with the other Addressables files, then run again.`,
    { file },
  );
}

/** The new group as the working folder needs it, or undefined if it has that group already. */
function replayGroup({ group, guid, companions, schemas }: NewGroup, working: Snapshot): NewGroup | undefined {
  if (working.groupsByGuid.has(guid)) return undefined;
  const namesake = working.groups.find(({ name }) => foldCase(name) === foldCase(group.name));
  if (namesake) throw inTheWay(namesake.file, group);

  const { files, settings } = working;
  const missing: TextFile[] = [];
  for (const { file, text } of companions) {
    const found = files.bytes(file);
    if (!found) missing.push({ file, text: withNewline(text, settings.newline) });
    else if (file.endsWith(META) && textDiffers(found, Buffer.from(text))) throw inTheWay(file, group);
  }
  const own = files.parsed(group.file, parseGroupFile);
  if (own && own.id !== group.id) throw inTheWay(group.file, group);
  const blank = {
    file: group.file,
    text: withNewline(group.text, settings.newline),
    newline: settings.newline,
    encoding: PLAIN_UTF8,
  };
  return { group: own ?? parseGroupFile(blank), guid, companions: missing, schemas };
}

/** Carries a plan for git's index over to the working folder. Where the user has an unstaged edit, that edit stays. */
export function replayPlan(staged: Plan, working: Snapshot): Plan {
  const newGroups = staged.newGroups.flatMap((created) => replayGroup(created, working) ?? []);
  const groups = new Map([...working.groups, ...newGroups.map(({ group }) => group)].map((group) => [group.id, group]));

  const taken = new Set<unknown>();
  const entries = staged.entries.flatMap(({ guid, path, before, after, restored, reason }): EntryChange[] => {
    const copies = working.entries.copiesOf(guid);
    const counterpart =
      before && copies.find((entry) => !taken.has(entry) && !entry.readOnly && isSameEntry(entry, before));
    const group = after && groups.get(after.group.id);
    // A spare copy goes only while it is still spare.
    const lastCopy = !after && copies.length < staged.snapshot.entries.copiesOf(guid).length;
    if ((before ? !counterpart : copies.length > 0) || (after && !group) || lastCopy) return [];
    taken.add(counterpart);
    return [
      { guid, path, before: counterpart, after: after && { ...after, group: group as GroupFile }, restored, reason },
    ];
  });

  const schemaUpdates = staged.schemaUpdates.flatMap((update) => {
    const own = working.files.bytes(update.file);
    if (!own || textDiffers(own, staged.snapshot.files.bytes(update.file))) return [];
    return { ...update, text: withNewline(update.text, decodeLoosely(own).includes('\r\n') ? '\r\n' : '\n') };
  });
  const addedLabels = staged.addedLabels.filter((label) => !working.settings.labels.includes(label));
  return { ...emptyPlan(working), entries, newGroups, schemaUpdates, addedLabels };
}
