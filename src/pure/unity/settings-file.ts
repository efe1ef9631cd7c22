import type { Dialect } from './dialect.js';
import { applyEdits, type Edit, insertSorted, itemLead, itemLines, setField, setList } from './edits.js';
import { deriveGuid } from './meta.js';
import {
  type Field,
  fieldAt,
  guidAt,
  isReferenceList,
  itemsAt,
  type YamlNode,
  textAt,
  textOf,
  textsAt,
} from './nodes.js';
import { scalarLine } from './scalar.js';
import { assetReference, damaged, mainObjectOf, type UnityFile } from './unity-file.js';

export interface SettingsFile extends UnityFile {
  readonly body: YamlNode;
  /** The .meta GUID of each listed group, or undefined for an empty reference. */
  readonly groupGuids: readonly (string | undefined)[];
  readonly defaultGroupId: string | undefined;
  readonly labels: readonly string[];
  readonly templateGuids: readonly string[];
  /** Profile variable names by id. */
  readonly variables: ReadonlyMap<string, string>;
  /** Whether a build skips a file that has no importer, instead of failing. */
  readonly ignoresUnsupportedFiles: boolean;
}

export const GROUP_LIST = 'm_GroupAssets';
const LABEL_LIST = ['m_LabelTable', 'm_LabelNames'] as const;
export const SHARED_BUNDLE_INDEX = 'm_SharedBundleSettingsCustomGroupIndex';
export const ZERO_HASH = '0'.repeat(32);

export function parseSettingsFile(source: UnityFile): SettingsFile {
  const { body } = mainObjectOf(source);
  for (const keys of [[GROUP_LIST], LABEL_LIST]) {
    if (fieldAt(body, ...keys)?.value.kind !== 'list') throw damaged(source, `it has no ${keys.join('.')} list`);
  }
  if (!isReferenceList(fieldAt(body, GROUP_LIST)?.value))
    throw damaged(source, `an item of ${GROUP_LIST} is not a reference`);
  // Every version writes m_ActiveProfileId after all the fields that we read, so without it the file is cut short.
  const hasProfiles = fieldAt(body, 'm_ProfileSettings', 'm_Profiles') ?? !source.text.endsWith('\n');
  if (hasProfiles && fieldAt(body, 'm_ProfileSettings') && !fieldAt(body, 'm_ActiveProfileId')) {
    throw damaged(source, 'it ends before m_ActiveProfileId');
  }
  const variables = itemsAt(body, 'm_ProfileSettings', 'm_ProfileEntryNames');
  return {
    ...source,
    body,
    groupGuids: itemsAt(body, GROUP_LIST).map((item) => guidAt(item.value)),
    defaultGroupId: textAt(body, 'm_DefaultGroup'),
    labels: textsAt(body, ...LABEL_LIST),
    templateGuids: itemsAt(body, 'm_GroupTemplateObjects').flatMap((item) => guidAt(item.value) ?? []),
    variables: new Map(variables.map(({ value }) => [textAt(value, 'm_Id') ?? '', textAt(value, 'm_Name') ?? ''])),
    ignoresUnsupportedFiles: textAt(body, 'm_IgnoreUnsupportedFilesInBuild') === '1',
  };
}

/** The index in the group list of the group that gets the shared bundles, if the settings name one. */
export function sharedBundleIndex({ body }: Pick<SettingsFile, 'body'>): number | undefined {
  return textAt(body, 'm_SharedBundleSettings') === '1' ? Number(textAt(body, SHARED_BUNDLE_INDEX)) : undefined;
}

export interface SettingsEdits {
  /** Groups are given by the GUID in their .meta file. */
  readonly addGroups: readonly string[];
  readonly removeGroups: readonly string[];
  readonly addLabels: readonly string[];
  readonly removeLabels: readonly string[];
  /** A group's m_GUID by its .meta GUID. The list is sorted by it. */
  groupId(guid: string): string | undefined;
  /** Gives the new value of a stored hash. */
  hash(earlierHash: string): string;
}

function editGroupList(settings: SettingsFile, edits: SettingsEdits, dialect: Dialect): Edit[] {
  const field = fieldAt(settings.body, GROUP_LIST) as Field;
  const lead = itemLead(settings, field);
  const listed = itemLines(settings, field).map((lines, i) => ({ lines, guid: settings.groupGuids[i] ?? '' }));
  const kept = listed.filter(({ guid }) => !edits.removeGroups.includes(guid));
  const added = edits.addGroups.map((guid) => ({ guid, lines: lead + assetReference(guid) + settings.newline }));
  const rows = dialect.sorted ? insertSorted(kept, added, (row) => edits.groupId(row.guid) ?? '') : [...kept, ...added];
  const result = [
    setList(
      settings,
      field,
      rows.map((row) => row.lines),
    ),
  ];

  // The editor does not update this index when the list changes, so it would then point at another group.
  const index = sharedBundleIndex(settings);
  const newIndex = rows.findIndex((row) => index !== undefined && row === listed[index]);
  if (newIndex !== -1 && newIndex !== index) {
    result.push(setField(settings, fieldAt(settings.body, SHARED_BUNDLE_INDEX) as Field, String(newIndex)));
  }
  return result;
}

function editLabelList(settings: SettingsFile, edits: SettingsEdits, { folds }: Dialect): Edit {
  const field = fieldAt(settings.body, ...LABEL_LIST) as Field;
  const removed = new Set(edits.removeLabels);
  const kept = itemLines(settings, field).filter((_, i) => !removed.has(settings.labels[i] as string));
  const lead = itemLead(settings, field);
  const added = edits.addLabels.map((label) => scalarLine(lead, label, { newline: settings.newline, folds }));
  return setList(settings, field, kept.concat(added));
}

/** A hash that an open editor has not seen. The change makes the editor forget which group has each entry. */
export function freshHash(earlierHash: string, layout: string): string {
  return deriveGuid([earlierHash, layout], (hash) => hash === ZERO_HASH);
}

/** The text of the settings after the edits. The stored hash is updated too, so call this only if something changes. */
export function editSettings(settings: SettingsFile, edits: SettingsEdits, dialect: Dialect): string {
  const all: Edit[] = [];
  if (edits.addGroups.length || edits.removeGroups.length) all.push(...editGroupList(settings, edits, dialect));
  if (edits.addLabels.length || edits.removeLabels.length) all.push(editLabelList(settings, edits, dialect));
  const hash = fieldAt(settings.body, 'm_currentHash', 'Hash') ?? fieldAt(settings.body, 'm_CachedHash', 'Hash');
  if (hash) all.push(setField(settings, hash, edits.hash(textOf(hash.value) ?? ZERO_HASH)));
  return applyEdits(settings.text, all);
}
