import { getOrCreate, sameSet } from '../base/collections.js';
import type { Dialect } from './dialect.js';
import { applyEdits, type Edit, insertSorted } from './edits.js';
import type { Entry } from './entry-list.js';
import { respellEntry } from './former-keys.js';
import type { GroupFile } from './group-file.js';
import { type Field, fieldAt } from './nodes.js';
import { parseItem } from './parser.js';
import { scalarLine, type TextStyle } from './scalar.js';
import { withNewline } from './unity-file.js';

export interface EntryContent {
  readonly guid: string;
  readonly address: string;
  readonly labels: readonly string[];
  /** The entry that this one replaces. Its other fields, known or not, carry over. */
  readonly basis?: Entry;
  /** Clears the mark that Unity sets on an entry which a content update cannot ship. */
  readonly unflag?: boolean;
}

export interface EntryEdits {
  /** Entries that change where they stand. */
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

function revisedEntry({ address, labels, unflag }: EntryContent, basis: Entry, style: TextStyle): string {
  let text = basis.group.text.slice(basis.start, basis.end);
  if (basis.group.newline !== style.newline) text = withNewline(text, style.newline);
  if (unflag) text = text.replace(/(?<=^ {4}FlaggedDuringContentUpdateRestriction: )1/m, '0');
  const sameLabels = sameSet(labels, basis.labels);
  // A new address is the usual change, and needs no parser where the old one has its line to itself.
  if (sameLabels && address !== basis.address && ADDRESS_LINE.test(text))
    return text.replace(ADDRESS_LINE, (_, above: string) => above + scalarLine(ADDRESS_LEAD, address, style));

  const { value } = parseItem(text, 0, 2);
  const edits: Edit[] = [];
  const replace = (key: string, lines: string): void => {
    const { start, end } = fieldAt(value, key) as Field;
    edits.push({ start, end, text: start === 0 ? `  - ${lines.trimStart()}` : lines });
  };
  if (address !== basis.address) replace('m_Address', scalarLine(ADDRESS_LEAD, address, style));
  if (!sameLabels) replace('m_SerializedLabels', labelLines(labels, style));
  return applyEdits(text, edits);
}

/** The group's text after the edits. Entries that they do not name keep their bytes and their order. */
export function editEntries(group: GroupFile, { updated, removed, added }: EntryEdits, dialect: Dialect): string {
  const { text, newline, entryLines, formerKeys } = group;
  const style = { newline, folds: dialect.folds };
  const tail = dialect.entryTail.map((line) => `    ${line}${newline}`).join('');
  // Most new entries share their labels, and so all their lines below the address.
  const rests = new Map<readonly string[], string>();
  const restOf = (labels: readonly string[]): string =>
    getOrCreate(rests, labels, () => ['    m_ReadOnly: 0', newline, labelLines(labels, style), tail].join(''));
  const empty = added.length === 0 && group.entries.every((entry) => removed.has(entry));
  const key = formerKeys ? 'm_serializeEntries' : 'm_SerializeEntries';
  const parts = [text.slice(0, entryLines.start), `  ${key}:${empty ? ' []' : ''}${newline}`];
  const spell = (content: EntryContent): void => {
    const { guid, address, labels, basis } = content;
    const start = parts.length;
    if (basis) parts.push(revisedEntry(content, basis, style));
    else parts.push('  - m_GUID: ', guid, newline, scalarLine(ADDRESS_LEAD, address, style), restOf(labels));
    if (formerKeys || basis?.group.formerKeys) parts.push(respellEntry(parts.splice(start).join(''), formerKeys));
  };

  // Removed entries still guide the insertion, so that the result is the same if they leave in a later write.
  const rows: readonly (Entry | EntryContent)[] = dialect.sortedEntries
    ? insertSorted<Entry | EntryContent>(group.entries, added, (row) => row.guid)
    : [...group.entries, ...added];
  for (const row of rows) {
    if (!('start' in row)) spell(row);
    else if (removed.has(row)) continue;
    else if (updated.has(row)) spell(updated.get(row) as EntryContent);
    else parts.push(text.slice(row.start, row.end));
  }
  parts.push(text.slice(entryLines.end));
  return parts.join('');
}
