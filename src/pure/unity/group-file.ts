import { lazy } from '../base/collections.js';
import { EntryReader } from './entry-list.js';
import type { GroupFile } from './group.js';
import { fieldAt, guidAt, isReferenceList, itemsAt, textAt } from './nodes.js';
import { parseObjects, UnitySyntaxError } from './parser.js';
import { mainObjectOf, parsing, type UnityFile } from './unity-file.js';

const ENTRY_LIST = /^ {2}m_[Ss]erializeEntries:[ \t]*(\[\][ \t]*)?\r?\n/m;

/**
 * `standIn` is an object that has represented this group so far. If it is given, the entries name it as their group.
 */
export function parseGroupFile(source: UnityFile, standIn?: GroupFile): GroupFile {
  return parsing(source, () => {
    const { text } = source;
    const list = ENTRY_LIST.exec(text);
    if (!list) throw new UnitySyntaxError('it has no m_SerializeEntries list', text.length);

    const listBody = list.index + list[0].length;
    const isEmptyList = list[1] !== undefined;
    const entryList: EntryReader = new EntryReader(isEmptyList ? '' : text, listBody, () => standIn ?? group);
    const listEnd = entryList.offset(entryList.length);

    // The entries are most of the file, so the parser gets the text without them. An error's offset is then corrected.
    let objects;
    try {
      objects = parseObjects(text.slice(0, listBody) + text.slice(listEnd));
    } catch (error) {
      if (!(error instanceof UnitySyntaxError) || error.offset < listBody) throw error;
      throw new UnitySyntaxError(error.message, error.offset + listEnd - listBody);
    }
    const { body } = mainObjectOf(source, objects);
    const unreadEntries = fieldAt(body, 'm_SerializeEntries')?.value;
    if (unreadEntries?.kind === 'map' || itemsAt(body, 'm_SerializeEntries').length > 0) {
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
      hasLegacyKeys: list[0].includes('m_serialize'),
    };
    return group;
  });
}
