import { lazy } from '../base/collections.js';
import { HashIndex, hashOf } from '../base/hash-index.js';
import type { Entry, EntryList } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';

const NONE: readonly Entry[] = [];

/** The entries of all groups, by their asset's GUID. It reads only those that are asked for. */
export class EntryTable {
  readonly size: number;
  private readonly lists: readonly EntryList[];
  /** Each list's first place, when all lists are laid end to end. */
  private readonly starts: number[] = [];
  private readonly table = lazy(() => {
    const [hashes, owners] = [new Int32Array(this.size), new Int32Array(this.size)];
    this.lists.forEach((list, owner) => {
      const start = this.starts[owner] as number;
      hashes.set(list.guidHashes(), start);
      owners.fill(owner, start, start + list.length);
    });
    return { index: new HashIndex(hashes), owners };
  });

  /** The GUIDs that have several entries. */
  readonly repeated = lazy((): ReadonlyMap<string, readonly Entry[]> => {
    const repeated = new Map<string, readonly Entry[]>();
    for (const place of this.table().index.repeatedPlaces()) {
      const { guid } = this.at(place);
      const copies = repeated.get(guid) ?? this.copiesOf(guid);
      if (copies.length > 1) repeated.set(guid, copies);
    }
    return repeated;
  });

  constructor(groups: readonly GroupFile[]) {
    this.lists = groups.map(({ entryList }) => entryList);
    this.size = this.lists.reduce((start, list) => (this.starts.push(start), start + list.length), 0);
  }

  /** Builds the table ahead of the first question. */
  prepare(): void {
    this.table();
  }

  /** Like `repeated`, for some GUIDs, so that other groups need not be read. */
  repeatedAmong(guids: Iterable<string | undefined>): ReadonlyMap<string, readonly Entry[]> {
    const repeated = new Map<string, readonly Entry[]>();
    for (const guid of guids) {
      const copies = guid === undefined ? NONE : this.copiesOf(guid);
      if (copies.length > 1) repeated.set(guid as string, copies);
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
    for (let place = index.first(hashOf(guid)); place !== -1; place = index.next(place)) {
      const entry = this.at(place, guid);
      if (entry.guid === guid) copies = copies === NONE ? [entry] : [...copies, entry];
    }
    return copies;
  }

  withAddresses(addresses: ReadonlySet<string>): Entry[] {
    const wanted = new HashIndex(Int32Array.from(addresses, (address) => hashOf(address)));
    const found: Entry[] = [];
    for (const list of addresses.size > 0 ? this.lists : []) {
      list.addressHashes().forEach((hash, i) => wanted.first(hash) !== -1 && found.push(list.at(i)));
    }
    return found.filter(({ address }) => addresses.has(address));
  }

  private at(place: number, likelyGuid?: string): Entry {
    const owner = this.table().owners[place] as number;
    return (this.lists[owner] as EntryList).at(place - (this.starts[owner] as number), likelyGuid);
  }
}
