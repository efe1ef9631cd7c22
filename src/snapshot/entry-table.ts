import { lazy } from '../base/collections.js';
import type { Entry, GroupFile } from '../unity/group-file.js';

const NONE: readonly Entry[] = [];

/** The entries of all groups, by their asset's GUID. */
export class EntryTable {
  private readonly tables = lazy(() => {
    const first = new Map<string, Entry>();
    const repeated = new Map<string, Entry[]>();
    for (const group of this.groups) {
      for (const entry of group.entries) {
        const other = first.get(entry.guid);
        if (other) repeated.set(entry.guid, [...(repeated.get(entry.guid) ?? [other]), entry]);
        else first.set(entry.guid, entry);
      }
    }
    return { first, repeated };
  });

  constructor(private readonly groups: readonly GroupFile[]) {}

  /** A table of these groups: this one, if they are the same. */
  for(groups: readonly GroupFile[]): EntryTable {
    const same = groups.length === this.groups.length && groups.every((group, i) => group === this.groups[i]);
    return same ? this : new EntryTable(groups);
  }

  /** The GUID's entry, or one of them. */
  find(guid: string): Entry | undefined {
    return this.tables().first.get(guid);
  }

  copiesOf(guid: string): readonly Entry[] {
    const { first, repeated } = this.tables();
    const entry = first.get(guid);
    return entry ? (repeated.get(guid) ?? [entry]) : NONE;
  }

  /** The GUIDs that have several entries. */
  repeated(): ReadonlyMap<string, readonly Entry[]> {
    return this.tables().repeated;
  }
}
