import { lazy } from '../base/collections.js';
import { type Entry, type EntryList, EntryReader } from './entry-list.js';
import { fieldAt, guidAt, isReferenceList, itemsAt, type Range, textAt } from './nodes.js';
import { parseObjects, UnitySyntaxError } from './parser.js';
import { mainObjectOf, parsing, type UnityFile } from './unity-file.js';

export interface GroupFile extends UnityFile {
  readonly name: string;
  /** m_GUID, the group's identity. It is unrelated to the GUID in the group's .meta file. */
  readonly id: string;
  readonly readOnly: boolean;
  /** The .meta GUID of each schema, or undefined for an empty reference. */
  readonly schemaGuids: readonly (string | undefined)[];
  /** The group's own switch, which replaces its schema's from Addressables 4.0. */
  readonly includeInBuild: boolean | undefined;
  /** All of `entryList`. It is read on first use. */
  readonly entries: readonly Entry[];
  readonly entryList: EntryList;
  /** The lines of m_SerializeEntries, from its key to its last entry. */
  readonly entryLines: Range;
  /** Whether the entry list has the key names of Addressables 1.15 and older. */
  readonly formerKeys: boolean;
}

const ENTRY_LIST = /^ {2}m_[Ss]erializeEntries:[ \t]*(\[\][ \t]*)?\r?\n/m;

/** With `standIn`, the entries belong to that object, which has stood for this group so far. */
export function parseGroupFile(source: UnityFile, standIn?: GroupFile): GroupFile {
  return parsing(source, () => {
    const { text } = source;
    const list = ENTRY_LIST.exec(text);
    if (!list) throw new UnitySyntaxError('it has no m_SerializeEntries list', text.length);

    const listBody = list.index + list[0].length;
    const entryList: EntryReader = new EntryReader(list[1] ? '' : text, listBody, () => standIn ?? group);
    const listEnd = entryList.offset(entryList.length);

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

    const entries = lazy(() => entryList.all());
    const group: GroupFile = {
      ...source,
      name,
      id,
      readOnly: textAt(body, 'm_ReadOnly') === '1',
      schemaGuids: itemsAt(body, 'm_SchemaSet', 'm_Schemas').map((item) => guidAt(item.value)),
      includeInBuild:
        textAt(body, 'm_IncludeInBuildMigrated') === '1' ? textAt(body, 'm_IncludeInBuild') !== '0' : undefined,
      get entries() {
        return entries();
      },
      entryList,
      entryLines: { start: list.index, end: listEnd },
      formerKeys: list[0].includes('m_serialize'),
    };
    return group;
  });
}
