// Turns a plan into the bytes to write, in a safe order.
import { getOrCreate, groupBy } from '../../base/collections.js';
import { detectEncoding, encodeText, PLAIN_UTF8 } from '../../base/encoding.js';
import { StaleError } from '../../base/errors.js';
import { withIncludeInBuild } from '../../group-settings/set-fields.js';
import { schemaAssetsOf } from '../../snapshot/schemas.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { Entry, GroupFile } from '../../unity/group.js';
import { editEntries, type EntryContent } from '../../unity/entry-text.js';
import { META } from '../../unity/meta.js';
import { textAt } from '../../unity/nodes.js';
import { parseSchemaFile } from '../../unity/schema.js';
import { editSchemaList } from '../../unity/schema-list.js';
import { editSettings, freshHash, ZERO_HASH } from '../../unity/settings-file.js';
import { editSortOrder, SORT_SETTINGS_NAME } from '../../unity/sort-settings.js';
import { changesAddressables, type EntryChange, type GroupUpdate, type Plan, type TextFile } from '../plan.js';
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
  /** The removed entries that move to another group, or are merged into an entry there. */
  readonly leaving: Set<Entry>;
  /** One of the group's entries takes over the address or labels of a duplicate in another group. */
  absorbsDuplicate: boolean;
  /** What changes in the file beside the entries. */
  update?: GroupUpdate;
}

function editsByGroup(plan: Plan): Map<GroupFile, GroupEdits> {
  const { entries, newGroups, snapshot } = plan;
  const settingsOf = resultingSettings(plan);
  const byGroup = new Map<GroupFile, GroupEdits>();
  const editsOf = (group: GroupFile): GroupEdits =>
    getOrCreate(byGroup, group, () => ({
      updated: new Map(),
      removed: new Set(),
      added: [],
      leaving: new Set(),
      absorbsDuplicate: false,
    }));

  for (const { before, after } of entries) {
    const content = after && {
      guid: after.guid,
      address: after.address,
      labels: after.labels,
      basis: before,
      orderMatters:
        !!before &&
        before.group !== after.group &&
        !snapshot.dialect.sorted &&
        settingsOf(after.group).packing === 'by label',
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

  for (const { duplicate, into } of mergesAcrossGroups(entries)) {
    editsOf(duplicate.group).leaving.add(duplicate);
    editsOf(into).absorbsDuplicate = true;
  }

  for (const update of plan.groupUpdates) editsOf(update.group).update = update;

  // The file of a new group has entries if an interrupted run left it. Only those that exist nowhere else stay in it.
  for (const { group } of newGroups) {
    const edits = editsOf(group);
    if (group.entries.length === 0) continue;
    const addedGuids = new Set(edits.added.map(({ guid }) => guid));
    for (const entry of group.entries)
      if (addedGuids.has(entry.guid) || snapshot.entries.find(entry.guid)) edits.removed.add(entry);
  }
  return byGroup;
}

/** The removed entries whose asset gets its entry written in another group. */
function mergesAcrossGroups(changes: readonly EntryChange[]): { duplicate: Entry; into: GroupFile }[] {
  const removals = changes.filter(({ after }) => !after);
  if (removals.length === 0) return [];
  const removalsByGuid = groupBy(removals, ({ guid }) => guid);
  const merges = [];
  for (const { guid, after } of changes) {
    if (!after) continue;
    for (const { before } of removalsByGuid.get(guid) ?? [])
      if (before && before.group !== after.group) merges.push({ duplicate: before, into: after.group });
  }
  return merges;
}

function groupText(snapshot: Snapshot, group: GroupFile, edits: GroupEdits): string {
  const { files, dialect } = snapshot;
  const { update, updated, removed, added } = edits;
  const keepsEntries = updated.size + removed.size + added.length === 0;
  let text = keepsEntries ? group.text : editEntries(group, edits, dialect);
  if (!update) return text;

  const { includeInBuild, newSchemas } = update;
  if (includeInBuild !== undefined) text = withIncludeInBuild(text, includeInBuild);
  if (newSchemas.length === 0) return text;

  const schemas = new Map([
    ...schemaAssetsOf(snapshot, group).map(({ guid, file }) => [guid, files.parsed(file, parseSchemaFile)] as const),
    ...newSchemas.map(({ guid, schema }) => [guid, schema] as const),
  ]);
  const schemaName = (guid: string | undefined): string => textAt(schemas.get(guid)?.object.body, 'm_Name') ?? '';
  const addSchemas = newSchemas.map(({ guid }) => guid);
  const { file, newline, encoding } = group;
  return editSchemaList({ file, text, newline, encoding }, { addSchemas, schemaName }, dialect);
}

function sortSettingsFiles({ assets, configFolder }: Snapshot): string[] {
  const folders = new Set(['Assets/AddressableAssetsData', configFolder.path]);
  return [...folders].flatMap((folder) => assets.at(`${folder}/${SORT_SETTINGS_NAME}`)?.file ?? []);
}

/**
 * Returns a function that gives the new value of the hash in the settings file.
 *
 * Normally that is zero: the editor then calculates the hash again, and two branches merge without a conflict. But an
 * open editor could calculate the value that it already has. It would then keep its table of entries, and take an entry
 * that changed groups for a duplicate. So it gets a different hash when entries leave, change or return to a group.
 */
function hashAfter({ entries }: Plan, editorOpen: boolean): (currentHash: string) => string {
  if (!editorOpen) return () => ZERO_HASH;
  const moves = entries.filter(({ before, after, restored }) => (before ? before.group !== after?.group : restored));
  const layout = moves.map(({ guid, after }) => `${guid} ${after?.group.id}`).sort();
  return (currentHash) => (moves.length > 0 ? freshHash(currentHash, layout.join()) : currentHash);
}

function settingsText(plan: Plan, editorOpen: boolean): string {
  const { snapshot, newGroups, removedGroups, addedLabels, removedLabels } = plan;
  const { settings, groupsByGuid, dialect } = snapshot;
  const allGroups = new Map([...groupsByGuid, ...newGroups.map(({ guid, group }) => [guid, group] as const)]);
  const edits = {
    addGroups: newGroups.map(({ guid }) => guid).filter((guid) => !settings.groupGuids.includes(guid)),
    removeGroups: [...groupsByGuid].filter(([, group]) => removedGroups.includes(group)).map(([guid]) => guid),
    addLabels: addedLabels,
    removeLabels: removedLabels,
    groupId: (guid: string) => allGroups.get(guid)?.id,
    hash: hashAfter(plan, editorOpen),
  };
  return editSettings(settings, edits, dialect);
}

/** The files of the removed groups. A schema that another group uses stays. */
function filesToDelete({ snapshot, removedGroups }: Plan): string[] {
  if (removedGroups.length === 0) return [];
  const schemaFiles = (group: GroupFile): string[] => schemaAssetsOf(snapshot, group).map((asset) => asset.file);
  const used = new Set(snapshot.groups.filter((group) => !removedGroups.includes(group)).flatMap(schemaFiles));
  const files = removedGroups.flatMap((group) => [group.file, ...schemaFiles(group).filter((file) => !used.has(file))]);
  return [...new Set(files)].flatMap((file) => [file, file + META]);
}

/**
 * The writes that apply a plan. Their order loses nothing if the process stops at any point: a file exists before
 * anything refers to it, and an entry is in its new group before it leaves its old one. For that, a group file may be
 * written twice.
 */
export function fileWritesOf(plan: Plan, editorOpen = false): FileWrite[] {
  const { files, settings } = plan.snapshot;
  const writes: FileWrite[] = [];
  const latest = new Map<string, Buffer | undefined>();
  const write = ({ file, text }: TextFile): void => {
    const current = latest.get(file) ?? files.bytes(file);
    const bytes = encodeText(text, current ? detectEncoding(current) : PLAIN_UTF8);
    // We only create .meta files. If this one exists now, Unity has just written it, and its GUID may be in use.
    if (file.endsWith(META) && current && !current.equals(bytes)) throw new StaleError(file);
    latest.set(file, bytes);
    if (!current?.equals(bytes)) writes.push({ file, bytes });
  };
  const edits = editsByGroup(plan);
  const writeGroup = (group: GroupFile, groupEdits = edits.get(group) as GroupEdits): void =>
    write({ file: group.file, text: groupText(plan.snapshot, group, groupEdits) });

  plan.metas.forEach(write);
  for (const { group, companions } of plan.newGroups) {
    companions.forEach(write);
    writeGroup(group);
    edits.delete(group);
  }
  if (plan.newGroups.length > 0 || plan.removedGroups.length > 0) {
    const added = plan.newGroups.map(({ group }) => group);
    const removedIds = plan.removedGroups.map(({ id }) => id);
    for (const file of sortSettingsFiles(plan.snapshot)) {
      const source = files.unity(file);
      if (source) write({ file, text: editSortOrder(source, added, removedIds) });
    }
  }
  // The hash in the settings file does not cover a group's settings, so those alone leave that file as it is.
  const withoutSettings = { ...plan, schemaUpdates: [], groupUpdates: [] };
  if (changesAddressables(withoutSettings)) write({ file: settings.file, text: settingsText(plan, editorOpen) });
  plan.schemaUpdates.forEach(write);
  for (const { newSchemas } of plan.groupUpdates) newSchemas.flatMap((created) => created.files).forEach(write);

  for (const group of plan.removedGroups) edits.delete(group);
  const inOrder = [...edits].sort(([a], [b]) => (a.file < b.file ? -1 : 1));
  // First write the groups that receive entries, but do not yet take out the entries that leave them.
  for (const [group, groupEdits] of inOrder) {
    const { added, absorbsDuplicate, removed, leaving } = groupEdits;
    if (added.length === 0 && !absorbsDuplicate) continue;
    const removedForGood = new Set([...removed].filter((entry) => !leaving.has(entry)));
    writeGroup(group, { ...groupEdits, removed: removedForGood });
  }
  // Every entry is in its new group now, so it can leave the old one.
  for (const [group, { added, leaving }] of inOrder) if (added.length === 0 || leaving.size > 0) writeGroup(group);

  plan.generated.forEach(write);
  for (const file of filesToDelete(plan)) if (files.bytes(file)) writes.push({ file, bytes: undefined });
  return writes;
}
