import { lazy } from '../base/collections.js';
import { HashIndex, hashOf } from '../base/hash-index.js';
import type { Entry, EntryList, GroupFile } from '../unity/group.js';

const NONE: readonly Entry[] = [];

/**
 * The entries of all groups, by their asset's GUID. It searches hashes of the GUIDs, so that an entry is read from its
 * group's text only when it is asked for. Most runs need few of them.
 */
export class EntryTable {
  readonly size: number;
  private readonly lists: readonly EntryList[];
  /** The entries are numbered through all the lists. This is the position of each list's first entry. */
  private readonly starts: number[] = [];
  private readonly table = lazy(() => {
    const hashes = new Int32Array(this.size);
    // For each position, the number of the list that it is in.
    const listNumbers = new Int32Array(this.size);
    this.lists.forEach((list, listNumber) => {
      const start = this.starts[listNumber] as number;
      hashes.set(list.guidHashes(), start);
      listNumbers.fill(listNumber, start, start + list.length);
    });
    return { index: new HashIndex(hashes), listNumbers };
  });

  /** The GUIDs that have several entries. */
  readonly repeated = lazy((): ReadonlyMap<string, readonly Entry[]> => {
    const repeated = new Map<string, readonly Entry[]>();
    for (const position of this.table().index.repeatedPositions()) {
      const { guid } = this.at(position);
      const copies = repeated.get(guid) ?? this.copiesOf(guid);
      if (copies.length > 1) repeated.set(guid, copies);
    }
    return repeated;
  });

  constructor(groups: readonly GroupFile[]) {
    this.lists = groups.map(({ entryList }) => entryList);
    let size = 0;
    for (const list of this.lists) {
      this.starts.push(size);
      size += list.length;
    }
    this.size = size;
  }

  /** Builds the table now, instead of at the first lookup. */
  prepare(): void {
    this.table();
  }

  /** Like `repeated`, but only for these GUIDs, so that other groups need not be read. */
  repeatedAmong(guids: Iterable<string | undefined>): ReadonlyMap<string, readonly Entry[]> {
    const repeated = new Map<string, readonly Entry[]>();
    for (const guid of guids) {
      if (guid === undefined) continue;
      const copies = this.copiesOf(guid);
      if (copies.length > 1) repeated.set(guid, copies);
    }
    return repeated;
  }

  /** The GUID's entry, or one of them. */
  find(guid: string): Entry | undefined {
    return this.copiesOf(guid)[0];
  }

  copiesOf(guid: string): readonly Entry[] {
    const { index } = this.table();
    let copies = NONE;
    for (let position = index.first(hashOf(guid)); position !== -1; position = index.next(position)) {
      const entry = this.at(position, guid);
      if (entry.guid === guid) copies = copies === NONE ? [entry] : [...copies, entry];
    }
    return copies;
  }

  withAddresses(addresses: ReadonlySet<string>): Entry[] {
    if (addresses.size === 0) return [];
    const wanted = new HashIndex(Int32Array.from(addresses, (address) => hashOf(address)));
    const found: Entry[] = [];
    for (const list of this.lists) {
      list.addressHashes().forEach((hash, i) => {
        if (wanted.first(hash) !== -1) found.push(list.at(i));
      });
    }
    // Two addresses may have the same hash.
    return found.filter(({ address }) => addresses.has(address));
  }

  private at(position: number, likelyGuid?: string): Entry {
    const listNumber = this.table().listNumbers[position] as number;
    return (this.lists[listNumber] as EntryList).at(position - (this.starts[listNumber] as number), likelyGuid);
  }
}
