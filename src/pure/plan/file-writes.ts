import { getOrCreate, groupBy } from '../base/collections.js';
import { detectEncoding, encodeText, PLAIN_UTF8 } from '../base/encoding.js';
import { StaleError } from '../base/errors.js';
import { schemaAssetsOf } from '../snapshot/schemas.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/entry-list.js';
import { editEntries, type EntryContent } from '../unity/entry-text.js';
import type { GroupFile } from '../unity/group-file.js';
import { META } from '../unity/meta.js';
import { editSettings, freshHash, ZERO_HASH } from '../unity/settings-file.js';
import { editSortOrder, SORT_SETTINGS_NAME } from '../unity/sort-settings.js';
import { changesAddressables, type Plan, type TextFile } from './plan.js';
import { resultingSettings } from './resulting-groups.js';

export interface FileWrite {
  readonly file: string;
  /** Undefined deletes the file. */
  readonly bytes: Buffer | undefined;
}

interface GroupEdits {
  readonly updated: Map<Entry, EntryContent>;
  readonly removed: Set<Entry>;
  readonly added: EntryContent[];
  /** The removed entries that are on their way to another group, or are merged into a copy there. */
  readonly leaving: Set<Entry>;
  /** One of its updated entries takes over the address or labels of a copy in another group. */
  absorbsCopy?: true;
}

function editsByGroup(plan: Plan): Map<GroupFile, GroupEdits> {
  const { entries, newGroups, snapshot } = plan;
  const settingsOf = resultingSettings(plan);
  const all = new Map<GroupFile, GroupEdits>();
  const editsOf = (group: GroupFile): GroupEdits =>
    getOrCreate(all, group, () => ({ updated: new Map(), removed: new Set(), added: [], leaving: new Set() }));
  for (const { before, after } of entries) {
    const content = after && {
      guid: after.guid,
      address: after.address,
      labels: after.labels,
      basis: before,
      unflag: before && before.group !== after.group && !settingsOf(after.group).static,
    };
    if (content && before?.group === after.group) {
      editsOf(after.group).updated.set(before, content);
      continue;
    }
    if (before) editsOf(before.group).removed.add(before);
    if (before && after) editsOf(before.group).leaving.add(before);
    if (content) editsOf(after.group).added.push(content);
  }
  const removals = groupBy(
    entries.filter(({ after }) => !after),
    ({ guid }) => guid,
  );
  for (const { guid, after } of removals.size > 0 ? entries : []) {
    for (const { before: copy } of removals.get(guid) ?? []) {
      if (!after || !copy || copy.group === after.group) continue;
      editsOf(copy.group).leaving.add(copy);
      editsOf(after.group).absorbsCopy = true;
    }
  }
  // An adopted group keeps only the entries that exist nowhere else.
  for (const { group } of newGroups) {
    const edits = editsOf(group);
    const added = group.entries.length > 0 ? new Set(edits.added.map((content) => content.guid)) : undefined;
    for (const entry of group.entries)
      if (added?.has(entry.guid) || snapshot.entries.find(entry.guid)) edits.removed.add(entry);
  }
  return all;
}

function sortSettingsFiles({ assets, configFolder }: Snapshot): string[] {
  const folders = new Set(['Assets/AddressableAssetsData', configFolder.path]);
  return [...folders].flatMap((folder) => assets.at(`${folder}/${SORT_SETTINGS_NAME}`)?.file ?? []);
}

/**
 * Zero has the editor work the hash out again, and merges without conflict. An open editor would come to the value that
 * it had, keep its lookup table, and take a moved entry for a duplicate.
 */
function hashAfter({ entries }: Plan, editorOpen: boolean): (old: string) => string {
  if (!editorOpen) return () => ZERO_HASH;
  const moves = entries.filter(({ before, after, restored }) => (before ? before.group !== after?.group : restored));
  const layout = moves.map(({ guid, after }) => `${guid} ${after?.group.id}`).sort();
  return (old) => (moves.length > 0 ? freshHash(old, layout.join()) : old);
}

function settingsText(plan: Plan, editorOpen: boolean): string {
  const { snapshot, newGroups, removedGroups, addedLabels, removedLabels } = plan;
  const { settings, groupsByGuid, dialect } = snapshot;
  const ids = new Map([...groupsByGuid, ...newGroups.map(({ guid, group }) => [guid, group] as const)]);
  const edits = {
    addGroups: newGroups.map(({ guid }) => guid).filter((guid) => !settings.groupGuids.includes(guid)),
    removeGroups: [...groupsByGuid].filter(([, group]) => removedGroups.includes(group)).map(([guid]) => guid),
    addLabels: addedLabels,
    removeLabels: removedLabels,
    groupId: (guid: string) => ids.get(guid)?.id,
    hash: hashAfter(plan, editorOpen),
  };
  return editSettings(settings, edits, dialect);
}

/** The files of the removed groups. A schema that another group uses stays. */
function doomedFiles({ snapshot, removedGroups }: Plan): string[] {
  if (removedGroups.length === 0) return [];
  const schemaFiles = (group: GroupFile): string[] => schemaAssetsOf(snapshot, group).map((asset) => asset.file);
  const used = new Set(snapshot.groups.filter((group) => !removedGroups.includes(group)).flatMap(schemaFiles));
  const files = removedGroups.flatMap((group) => [group.file, ...schemaFiles(group).filter((file) => !used.has(file))]);
  return [...new Set(files)].flatMap((file) => [file, file + META]);
}

/**
 * The writes that carry out a plan, in an order that is safe to stop at any point: a file exists before anything refers
 * to it, and an entry is in its new group before it leaves its old one. So one file may be written twice.
 */
export function fileWritesOf(plan: Plan, editorOpen = false): FileWrite[] {
  const { files, settings, dialect } = plan.snapshot;
  const writes: FileWrite[] = [];
  const latest = new Map<string, Buffer | undefined>();
  const write = ({ file, text }: TextFile): void => {
    const current = latest.get(file) ?? files.bytes(file);
    const bytes = encodeText(text, current ? detectEncoding(current) : PLAIN_UTF8);
    // The plan took this .meta file to be missing, so it has just been written, and its GUID may be in use.
    if (file.endsWith(META) && current && !current.equals(bytes)) throw new StaleError(file);
    latest.set(file, bytes);
    if (!current?.equals(bytes)) writes.push({ file, bytes });
  };
  const edits = editsByGroup(plan);
  const writeGroup = (group: GroupFile, own = edits.get(group) as GroupEdits): void =>
    write({ file: group.file, text: editEntries(group, own, dialect) });

  plan.metas.forEach(write);
  for (const { group, companions } of plan.newGroups) {
    companions.forEach(write);
    writeGroup(group);
    edits.delete(group);
  }
  if (plan.newGroups.length > 0 || plan.removedGroups.length > 0) {
    const [added, removed] = [plan.newGroups.map(({ group }) => group), plan.removedGroups.map(({ id }) => id)];
    for (const file of sortSettingsFiles(plan.snapshot)) {
      const source = files.unity(file);
      if (source) write({ file, text: editSortOrder(source, added, removed) });
    }
  }
  if (changesAddressables(plan)) write({ file: settings.file, text: settingsText(plan, editorOpen) });
  plan.schemaUpdates.forEach(write);

  for (const group of plan.removedGroups) edits.delete(group);
  const inOrder = [...edits].sort(([a], [b]) => (a.file < b.file ? -1 : 1));
  for (const [group, own] of inOrder) {
    if (own.added.length > 0 || own.absorbsCopy)
      writeGroup(group, { ...own, removed: new Set([...own.removed].filter((entry) => !own.leaving.has(entry))) });
  }
  for (const [group, own] of inOrder) if (own.added.length === 0 || own.leaving.size > 0) writeGroup(group);

  plan.generated.forEach(write);
  for (const file of doomedFiles(plan)) if (files.bytes(file)) writes.push({ file, bytes: undefined });
  return writes;
}
