import { hashOf } from '../base/hash-index.js';
import type { GroupFile } from './group-file.js';
import { fieldAt, type Item, type Range, textAt, textsAt } from './nodes.js';
import { parseItem, UnitySyntaxError } from './parser.js';

export interface Entry extends Range {
  readonly group: GroupFile;
  readonly guid: string;
  readonly address: string;
  readonly labels: readonly string[];
  /** Set on the entry or on its group. */
  readonly readOnly: boolean;
}

const PLAIN = String.raw`[\w/](?:[^\r\n]*[^\s])?`;
// Nearly every entry has this shape, and one match is many times faster than the parser.
const SIMPLE_ENTRY = new RegExp(
  String.raw`  - m_GUID: [0-9a-f]{32}\r?\n    m_Address: ${PLAIN}\r?\n    m_ReadOnly: 0\r?\n` +
    String.raw`    m_SerializedLabels:(?: \[\]\r?\n|\r?\n(?:    - ${PLAIN}\r?\n)+)` +
    String.raw`(?:    FlaggedDuringContentUpdateRestriction: \d\r?\n)?(?=  [-\w])`,
  'y',
);
const GUID_START = '  - m_GUID: '.length;
const GUID_END = GUID_START + 32;
const GUID = /^[0-9a-f]{32}$/i;

export function isGuid(text: string): boolean {
  return GUID.test(text);
}

type Values = Pick<Entry, 'guid' | 'address' | 'labels' | 'readOnly'>;

function valuesOf({ start, value }: Item): Values {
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

export interface EntryList {
  readonly length: number;
  /** `likelyGuid` changes no answer. If it is right, the entry shares that string, which makes later lookups quick. */
  at(index: number, likelyGuid?: string): Entry;
  textAt(index: number): string;
  guidHashes(): Int32Array;
  addressHashes(): Int32Array;
}

/** A group's entries. All are checked at once, and each is read when it is first asked for: most runs need few. */
export class EntryReader implements EntryList {
  readonly length: number;
  /** Where each entry starts, and where the last one ends. */
  private readonly bounds: number[];
  /** The entries that took the parser. */
  private readonly parsed = new Map<number, Values>();
  private readonly made: (Entry | undefined)[];
  private last = { lines: '', labels: [] as readonly string[] };
  private hashes: Int32Array | undefined;
  private hashedAddresses: Int32Array | undefined;

  /** `from` is the line below the list's key. `owner` is asked only once the group is complete. */
  constructor(
    private readonly text: string,
    from: number,
    private readonly owner: () => GroupFile,
  ) {
    this.bounds = [from];
    for (let at = from; ; this.bounds.push(at)) {
      SIMPLE_ENTRY.lastIndex = at;
      if (SIMPLE_ENTRY.test(text)) at = SIMPLE_ENTRY.lastIndex;
      else if (text.startsWith('  - ', at)) {
        const item = parseItem(text, at, 2);
        this.parsed.set(this.bounds.length - 1, valuesOf(item));
        at = item.end;
      } else break;
    }
    this.length = this.bounds.length - 1;
    this.made = new Array<Entry | undefined>(this.length);
  }

  /** Where an entry starts. With `length`, where the last one ends. */
  offset(index: number): number {
    return this.bounds[index] as number;
  }

  at(index: number, likelyGuid?: string): Entry {
    return (this.made[index] ??= this.read(index, likelyGuid));
  }

  all(): readonly Entry[] {
    for (let index = 0; index < this.length; index++) this.at(index);
    return this.made as Entry[];
  }

  textAt(index: number): string {
    return this.text.slice(this.offset(index), this.offset(index + 1));
  }

  addressHashes(): Int32Array {
    return (this.hashedAddresses ??= new Int32Array(this.length).map((_, index) => hashOf(this.addressAt(index))));
  }

  private addressAt(index: number): string {
    const known = this.made[index] ?? this.parsed.get(index);
    if (known) return known.address;
    const start = this.text.indexOf(':', this.offset(index) + GUID_END) + 2;
    const end = this.text.indexOf('\n', start);
    return this.text.slice(start, this.text[end - 1] === '\r' ? end - 1 : end);
  }

  guidHashes(): Int32Array {
    return (this.hashes ??= new Int32Array(this.length).map((_, index) => {
      const values = this.parsed.get(index);
      const start = this.offset(index);
      return values ? hashOf(values.guid) : hashOf(this.text, start + GUID_START, start + GUID_END);
    }));
  }

  private read(index: number, likelyGuid: string | undefined): Entry {
    const group = this.owner();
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

  /** Neighbours with the same lines below their address share one list. */
  private simpleLabels(start: number, end: number): readonly string[] {
    const onAddressLine = start + GUID_END + '\r\n'.length;
    const lines = this.text.slice(this.text.indexOf('\n', onAddressLine), end);
    if (lines !== this.last.lines) this.last = { lines, labels: lines.match(/(?<=\n {4}- )[^\r\n]+/g) ?? [] };
    return this.last.labels;
  }
}
