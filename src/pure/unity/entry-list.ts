import { hashOf } from '../base/hash-index.js';
import type { Entry, EntryList, GroupFile } from './group.js';
import { isGuid } from './meta.js';
import { fieldAt, type Item, textAt, textsAt } from './nodes.js';
import { parseItem, UnitySyntaxError } from './parser.js';

const PLAIN_SCALAR = String.raw`[\w/](?:[^\r\n]*[^\s])?`;
// Nearly every entry looks like this, and matching it is many times faster than running the parser.
const SIMPLE_ENTRY = new RegExp(
  String.raw`  - m_GUID: [0-9a-f]{32}\r?\n    m_Address: ${PLAIN_SCALAR}\r?\n    m_ReadOnly: 0\r?\n` +
    String.raw`    m_SerializedLabels:(?: \[\]\r?\n|\r?\n(?:    - ${PLAIN_SCALAR}\r?\n)+)` +
    String.raw`(?:    FlaggedDuringContentUpdateRestriction: \d\r?\n)?(?=  [-\w])`,
  'y',
);
const GUID_START = '  - m_GUID: '.length;
const GUID_END = GUID_START + 32;

type ParsedValues = Pick<Entry, 'guid' | 'address' | 'labels' | 'readOnly'>;

function valuesOf({ start, value }: Item): ParsedValues {
  const guid = textAt(value, 'm_GUID');
  const address = textAt(value, 'm_Address');
  if (guid === undefined || address === undefined || fieldAt(value, 'm_SerializedLabels')?.value.kind !== 'list') {
    throw new UnitySyntaxError('an entry lacks its m_GUID, m_Address or m_SerializedLabels', start);
  }
  const labels = textsAt(value, 'm_SerializedLabels');
  return {
    guid: isGuid(guid) ? guid.toLowerCase() : guid,
    address,
    labels,
    readOnly: textAt(value, 'm_ReadOnly') === '1',
  };
}

/**
 * Reads a group's entries. The constructor checks the syntax of all of them and notes where each starts. An entry's
 * object is built only when it is asked for, because most runs need few of them.
 */
export class EntryReader implements EntryList {
  readonly length: number;
  /** Where each entry starts, and where the last one ends. */
  private readonly bounds: number[];
  /** The entries that did not match SIMPLE_ENTRY and so went through the parser, by index. */
  private readonly parsed = new Map<number, ParsedValues>();
  private readonly entries: (Entry | undefined)[];
  private lastLabels = { lines: '', labels: [] as readonly string[] };
  private cachedGuidHashes: Int32Array | undefined;
  private cachedAddressHashes: Int32Array | undefined;

  /**
   * `from` is the offset of the line below the list's key. `getGroup` is called only after the group has been built.
   */
  constructor(
    private readonly text: string,
    from: number,
    private readonly getGroup: () => GroupFile,
  ) {
    this.bounds = [from];
    let at = from;
    for (;;) {
      SIMPLE_ENTRY.lastIndex = at;
      if (SIMPLE_ENTRY.test(text)) {
        at = SIMPLE_ENTRY.lastIndex;
      } else if (text.startsWith('  - ', at)) {
        const item = parseItem(text, at, 2);
        this.parsed.set(this.bounds.length - 1, valuesOf(item));
        at = item.end;
      } else {
        break;
      }
      this.bounds.push(at);
    }
    this.length = this.bounds.length - 1;
    this.entries = new Array<Entry | undefined>(this.length);
  }

  /** The offset at which an entry starts. For the index `length`, the offset at which the last entry ends. */
  offset(index: number): number {
    return this.bounds[index] as number;
  }

  at(index: number, likelyGuid?: string): Entry {
    return (this.entries[index] ??= this.read(index, likelyGuid));
  }

  all(): readonly Entry[] {
    for (let index = 0; index < this.length; index++) this.at(index);
    return this.entries as Entry[];
  }

  textAt(index: number): string {
    return this.text.slice(this.offset(index), this.offset(index + 1));
  }

  addressHashes(): Int32Array {
    return (this.cachedAddressHashes ??= new Int32Array(this.length).map((_, index) => hashOf(this.addressAt(index))));
  }

  private addressAt(index: number): string {
    const known = this.entries[index] ?? this.parsed.get(index);
    if (known) return known.address;
    const start = this.text.indexOf(':', this.offset(index) + GUID_END) + 2;
    const end = this.text.indexOf('\n', start);
    return this.text.slice(start, this.text[end - 1] === '\r' ? end - 1 : end);
  }

  guidHashes(): Int32Array {
    return (this.cachedGuidHashes ??= new Int32Array(this.length).map((_, index) => {
      const values = this.parsed.get(index);
      const start = this.offset(index);
      return values ? hashOf(values.guid) : hashOf(this.text, start + GUID_START, start + GUID_END);
    }));
  }

  private read(index: number, likelyGuid: string | undefined): Entry {
    const group = this.getGroup();
    const start = this.offset(index);
    const end = this.offset(index + 1);
    const values = this.parsed.get(index);
    const address = this.addressAt(index);
    const guid = values?.guid ?? this.text.slice(start + GUID_START, start + GUID_END);
    return {
      group,
      guid: guid === likelyGuid ? likelyGuid : guid,
      address,
      labels: values?.labels ?? this.simpleLabels(start, end),
      readOnly: group.readOnly || !!values?.readOnly,
      start,
      end,
    };
  }

  /**
   * The labels of an entry that matched SIMPLE_ENTRY. Neighbouring entries usually have the same labels, and then share
   * one array. That saves memory, and lets callers test the array once.
   */
  private simpleLabels(start: number, end: number): readonly string[] {
    const onAddressLine = start + GUID_END + '\r\n'.length;
    const lines = this.text.slice(this.text.indexOf('\n', onAddressLine), end);
    if (lines !== this.lastLabels.lines)
      this.lastLabels = { lines, labels: lines.match(/(?<=\n {4}- )[^\r\n]+/g) ?? [] };
    return this.lastLabels.labels;
  }
}
