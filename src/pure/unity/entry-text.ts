import { getOrCreate, sameList, sameSet } from '../base/collections.js';
import type { Dialect } from './dialect.js';
import { applyEdits, type Edit, insertSorted } from './edits.js';
import { respellEntry } from './legacy-keys.js';
import type { Entry, EntryValues, GroupFile } from './group.js';
import { type Field, fieldAt } from './nodes.js';
import { parseItem } from './parser.js';
import { scalarLine, type TextStyle } from './scalar.js';
import { withNewline } from './unity-file.js';

/** An entry to write into a group's text. */
export interface EntryContent extends Omit<EntryValues, 'group'> {
  /** The entry that this one replaces. Its other fields are copied, including those that we do not know. */
  readonly basis?: Entry;
  /** Clears the mark that Unity sets on an entry which a content update cannot ship. */
  readonly unflag?: boolean;
  /** The labels are written in this order even if `basis` has the same ones. */
  readonly orderMatters?: boolean;
}

export interface EntryEdits {
  /** Entries that change and keep their position in the group. */
  readonly updated: ReadonlyMap<Entry, EntryContent>;
  readonly removed: ReadonlySet<Entry>;
  readonly added: readonly EntryContent[];
}

const ADDRESS_LEAD = '    m_Address: ';
const ADDRESS_LINE = /^( {2}- m_GUID: \w+\r?\n) {4}m_Address: [\w/].*\r?\n(?= {4}m_ReadOnly:)/;

function labelLines(labels: readonly string[], style: TextStyle): string {
  let lines = `    m_SerializedLabels:${labels.length ? '' : ' []'}${style.newline}`;
  for (const label of labels) lines += scalarLine('    - ', label, style);
  return lines;
}

function revisedEntry({ address, labels, unflag, orderMatters }: EntryContent, basis: Entry, style: TextStyle): string {
  let text = basis.group.text.slice(basis.start, basis.end);
  if (basis.group.newline !== style.newline) text = withNewline(text, style.newline);
  if (unflag) text = text.replace(/(?<=^ {4}FlaggedDuringContentUpdateRestriction: )1/m, '0');
  const sameLabels = (orderMatters ? sameList : sameSet)(labels, basis.labels);
  // The usual change is a new address. If the earlier address is on one line, it is replaced without parsing.
  if (sameLabels && address !== basis.address && ADDRESS_LINE.test(text))
    return text.replace(ADDRESS_LINE, (_, above: string) => above + scalarLine(ADDRESS_LEAD, address, style));

  const { value } = parseItem(text, 0, 2);
  const edits: Edit[] = [];
  const replace = (key: string, lines: string): void => {
    const { start, end } = fieldAt(value, key) as Field;
    // The first field of an entry is on the line that has the dash.
    edits.push({ start, end, text: start === 0 ? `  - ${lines.trimStart()}` : lines });
  };
  if (address !== basis.address) replace('m_Address', scalarLine(ADDRESS_LEAD, address, style));
  if (!sameLabels) replace('m_SerializedLabels', labelLines(labels, style));
  return applyEdits(text, edits);
}

/** The group's text after the edits. Entries that they do not name keep their bytes and their order. */
export function editEntries(group: GroupFile, { updated, removed, added }: EntryEdits, dialect: Dialect): string {
  const { text, newline, entryLines, hasLegacyKeys } = group;
  const style = { newline, folds: dialect.folds };
  const tail = dialect.entryTail.map((line) => `    ${line}${newline}`).join('');
  // Most new entries have the same labels, so the lines below the address are built once for each array of labels.
  const linesByLabels = new Map<readonly string[], string>();
  const linesBelowAddress = (labels: readonly string[]): string =>
    getOrCreate(linesByLabels, labels, () => ['    m_ReadOnly: 0', newline, labelLines(labels, style), tail].join(''));
  const becomesEmpty = added.length === 0 && group.entries.every((entry) => removed.has(entry));
  const key = hasLegacyKeys ? 'm_serializeEntries' : 'm_SerializeEntries';
  const parts = [text.slice(0, entryLines.start), `  ${key}:${becomesEmpty ? ' []' : ''}${newline}`];
  const writeEntry = (content: EntryContent): void => {
    const { guid, address, labels, basis } = content;
    const start = parts.length;
    if (basis) parts.push(revisedEntry(content, basis, style));
    else parts.push('  - m_GUID: ', guid, newline, scalarLine(ADDRESS_LEAD, address, style), linesBelowAddress(labels));
    if (hasLegacyKeys || basis?.group.hasLegacyKeys) {
      const entryText = parts.splice(start).join('');
      parts.push(respellEntry(entryText, hasLegacyKeys));
    }
  };

  // The removed entries are still in the list while the new ones are sorted in. The result is then the same whether
  // they are removed in this write or in a later one.
  const rows: readonly (Entry | EntryContent)[] = dialect.sortedEntries
    ? insertSorted<Entry | EntryContent>(group.entries, added, (row) => row.guid)
    : [...group.entries, ...added];
  for (const row of rows) {
    const isNew = !('start' in row);
    if (isNew) {
      writeEntry(row);
    } else if (!removed.has(row)) {
      const update = updated.get(row);
      if (update) writeEntry(update);
      else parts.push(text.slice(row.start, row.end));
    }
  }
  parts.push(text.slice(entryLines.end));
  return parts.join('');
}
