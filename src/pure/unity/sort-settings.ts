import { ordinal } from '../base/text.js';
import { applyEdits, itemLead, itemLines, setList } from './edits.js';
import { fieldAt, textsAt } from './nodes.js';
import { damaged, mainObjectOf, type UnityFile } from './unity-file.js';

export const SORT_SETTINGS_NAME = 'AddressableAssetGroupSortSettings.asset';
export const SORT_LIST = 'sortOrder';

/** Puts new groups at the top, sorted by name, as the Groups window would when it is next opened. */
export function editSortOrder(
  source: UnityFile,
  added: readonly { id: string; name: string }[],
  removedIds: readonly string[],
): string {
  const { body } = mainObjectOf(source);
  const field = fieldAt(body, SORT_LIST);
  if (field?.value.kind !== 'list') throw damaged(source, `it has no ${SORT_LIST} list`);
  const ids = textsAt(body, SORT_LIST);
  const lead = itemLead(source, field);
  const newLines = added
    .filter(({ id }) => !ids.includes(id))
    .sort((a, b) => ordinal(a.name.toLowerCase(), b.name.toLowerCase()))
    .map(({ id }) => lead + id + source.newline);
  const remainingLines = itemLines(source, field).filter((_, i) => !removedIds.includes(ids[i] as string));
  if (newLines.length === 0 && remainingLines.length === ids.length) return source.text;
  return applyEdits(source.text, [setList(source, field, [...newLines, ...remainingLines])]);
}
