import { fieldAt, guidAt, isReferenceList, type Item, itemsAt, type Range, textAt, textsAt } from './nodes.js';
import { parseItem, parseObjects, UnitySyntaxError } from './parser.js';
import { mainObjectOf, parsing, type UnityFile } from './unity-file.js';

export interface Entry extends Range {
  readonly group: GroupFile;
  readonly guid: string;
  readonly address: string;
  readonly labels: readonly string[];
  /** Set on the entry or on its group. */
  readonly readOnly: boolean;
}

export interface GroupFile extends UnityFile {
  readonly name: string;
  /** m_GUID, the group's identity. It is unrelated to the GUID in the group's .meta file. */
  readonly id: string;
  readonly readOnly: boolean;
  /** The .meta GUID of each schema, or undefined for an empty reference. */
  readonly schemaGuids: readonly (string | undefined)[];
  /** The group's own switch, which replaces its schema's from Addressables 4.0. */
  readonly includeInBuild: boolean | undefined;
  readonly entries: readonly Entry[];
  /** The lines of m_SerializeEntries, from its key to its last entry. */
  readonly entryList: Range;
}

type Mutable<T> = { -readonly [K in keyof T]: T[K] };

const ENTRY_LIST = /^ {2}m_SerializeEntries:[ \t]*(\[\][ \t]*)?\r?\n/m;
const PLAIN = String.raw`[\w/](?:[^\r\n]*[^\s])?`;
// Nearly every entry has this shape, and one match is many times faster than the parser.
const SIMPLE_ENTRY = new RegExp(
  String.raw`  - m_GUID: ([0-9a-f]{32})\r?\n    m_Address: (${PLAIN})\r?\n    m_ReadOnly: 0\r?\n` +
    String.raw`    m_SerializedLabels:( \[\]\r?\n|\r?\n(?:    - ${PLAIN}\r?\n)+)` +
    String.raw`(?:    FlaggedDuringContentUpdateRestriction: \d\r?\n)?(?=  [-\w])`,
  'y',
);
const GUID = /^[0-9a-f]{32}$/i;

export function isGuid(text: string): boolean {
  return GUID.test(text);
}

function readEntry(group: GroupFile, { start, end, value }: Item): Mutable<Entry> {
  const guid = textAt(value, 'm_GUID');
  const address = textAt(value, 'm_Address');
  if (guid === undefined || address === undefined || fieldAt(value, 'm_SerializedLabels')?.value.kind !== 'list') {
    throw new UnitySyntaxError('an entry lacks its m_GUID, m_Address or m_SerializedLabels', start);
  }
  const labels = textsAt(value, 'm_SerializedLabels');
  const readOnly = textAt(value, 'm_ReadOnly') === '1';
  return { group, guid: isGuid(guid) ? guid.toLowerCase() : guid, address, labels, readOnly, start, end };
}

function readEntries(group: GroupFile, text: string, from: number): Mutable<Entry>[] {
  const entries: Mutable<Entry>[] = [];
  const labelLists = new Map<string, string[]>();
  for (let start = from; text.startsWith('  - ', start); start = (entries.at(-1) as Entry).end) {
    SIMPLE_ENTRY.lastIndex = start;
    const match = SIMPLE_ENTRY.exec(text);
    if (!match) {
      entries.push(readEntry(group, parseItem(text, start, 2)));
      continue;
    }
    const spelled = match[3] as string;
    let labels = labelLists.get(spelled);
    if (!labels) labelLists.set(spelled, (labels = spelled.split(/\r?\n(?: {4}- )?/).slice(1, -1)));
    const end = SIMPLE_ENTRY.lastIndex;
    entries.push({ group, guid: match[1] as string, address: match[2] as string, labels, readOnly: false, start, end });
  }
  return entries;
}

export function parseGroupFile(source: UnityFile): GroupFile {
  return parsing(source, () => {
    const { text } = source;
    const list = ENTRY_LIST.exec(text);
    if (!list) throw new UnitySyntaxError('it has no m_SerializeEntries list', text.length);

    const group = { ...source } as Mutable<GroupFile>;
    const listBody = list.index + list[0].length;
    const entries = list[1] ? [] : readEntries(group, text, listBody);
    const listEnd = entries.at(-1)?.end ?? listBody;

    let objects;
    try {
      objects = parseObjects(text.slice(0, listBody) + text.slice(listEnd));
    } catch (error) {
      if (!(error instanceof UnitySyntaxError) || error.offset < listBody) throw error;
      throw new UnitySyntaxError(error.message, error.offset + listEnd - listBody);
    }
    const { body } = mainObjectOf(source, objects);
    const rest = fieldAt(body, 'm_SerializeEntries')?.value;
    if (rest?.kind === 'map' || itemsAt(body, 'm_SerializeEntries').length > 0) {
      throw new UnitySyntaxError('the entries are not indented as Unity writes them', listEnd);
    }
    const id = textAt(body, 'm_GUID');
    const name = textAt(body, 'm_GroupName') || textAt(body, 'm_Name');
    if (id === undefined || name === undefined) throw new UnitySyntaxError('it has no m_GroupName or m_GUID', 0);
    if (!isReferenceList(fieldAt(body, 'm_SchemaSet', 'm_Schemas')?.value)) {
      throw new UnitySyntaxError('it ends before its m_SchemaSet does', text.length);
    }

    group.name = name;
    group.id = id;
    group.readOnly = textAt(body, 'm_ReadOnly') === '1';
    group.schemaGuids = itemsAt(body, 'm_SchemaSet', 'm_Schemas').map((item) => guidAt(item.value));
    group.includeInBuild =
      textAt(body, 'm_IncludeInBuildMigrated') === '1' ? textAt(body, 'm_IncludeInBuild') !== '0' : undefined;
    group.entries = entries;
    group.entryList = { start: list.index, end: listEnd };
    if (group.readOnly) for (const entry of entries) entry.readOnly = true;
    return group;
  });
}
