// A group and its entries refer to each other, so their types are in one file.
import type { TextRange } from './nodes.js';
import type { UnityFile } from './unity-file.js';

/** The values of an entry, whether it is in a group file already or only planned. */
export interface EntryValues {
  readonly guid: string;
  readonly group: GroupFile;
  readonly address: string;
  readonly labels: readonly string[];
}

/** An entry that was read from a group file, with the range of its lines in the group's text. */
export interface Entry extends EntryValues, TextRange {
  /** Whether the entry or its group is marked read-only. */
  readonly readOnly: boolean;
}

/** The entries of one group, for callers that need only some of them. */
export interface EntryList {
  readonly length: number;
  /**
   * `likelyGuid` does not change the result. If it equals the entry's GUID, the entry reuses that string, which makes
   * later lookups in maps faster.
   */
  at(index: number, likelyGuid?: string): Entry;
  textAt(index: number): string;
  guidHashes(): Int32Array;
  addressHashes(): Int32Array;
}

export interface GroupFile extends UnityFile {
  readonly name: string;
  /** m_GUID, the group's identity. It is unrelated to the GUID in the group's .meta file. */
  readonly id: string;
  readonly readOnly: boolean;
  /** The .meta GUID of each schema, or undefined for an empty reference. */
  readonly schemaGuids: readonly (string | undefined)[];
  /** The group's Include in Build switch. Before Addressables 4.0 it is undefined, because the schema has the switch. */
  readonly includeInBuild: boolean | undefined;
  /** Every entry of `entryList`. They are read on first use. */
  readonly entries: readonly Entry[];
  readonly entryList: EntryList;
  /** The lines of m_SerializeEntries, from its key to its last entry. */
  readonly entryLines: TextRange;
  /** Whether the entry list has the key names of Addressables 1.15 and older. */
  readonly hasLegacyKeys: boolean;
}
