import { lazy } from '../../pure/base/collections.js';
import { hashOf } from '../../pure/base/hash-index.js';
import { readTables, writeTables } from './cache-file.js';

export interface FolderRecord {
  readonly file: string;
  readonly text: string;
  /** The `hashOf` value of each GUID in the folder. */
  readonly guidHashes: readonly number[];
}

interface Header<Metadata> {
  /**
   * What the user of the table needs to know about it, such as when it was made. The key is part of the file format.
   */
  readonly about: Metadata;
  readonly files: readonly string[];
  /** Where each folder's text ends. */
  readonly textEnds: readonly number[];
}

/**
 * Builds a hash table with linear probing, as plain numbers that can be stored directly. A slot is two numbers: a
 * GUID's hash, and the folder's index plus one. At least a third of the slots stay zero, and such a slot ends a search.
 */
function slotsFor(folders: readonly FolderRecord[]): Int32Array {
  const hashCount = folders.reduce((sum, { guidHashes }) => sum + guidHashes.length, 0);
  const slots = new Int32Array(2 * (Math.ceil(1.5 * hashCount) + 1));
  folders.forEach(({ guidHashes }, index) => {
    // Each hash is stored once for a folder, because many copies of one GUID would make searches slow.
    for (const hash of new Set(guidHashes)) {
      let slot = firstSlot(slots, hash);
      while (slots[slot + 1] !== 0) slot = (slot + 2) % slots.length;
      slots[slot] = hash;
      slots[slot + 1] = index + 1;
    }
  });
  return slots;
}

function firstSlot(slots: Int32Array, hash: number): number {
  return 2 * ((hash >>> 1) % (slots.length / 2));
}

/**
 * A cache file with a text for each folder, and an index from GUID to folder. It is quick to open at any size, because
 * a text is decoded only when it is asked for.
 */
export class FolderTable<Metadata> {
  readonly about: Metadata;
  readonly files: readonly string[];
  readonly textEnds: readonly number[];
  private readonly indexByFile = lazy(() => new Map(this.files.map((file, index) => [file, index])));

  private constructor(
    header: Header<Metadata>,
    private readonly slots: Int32Array,
    /** All the folders' texts, end to end. */
    readonly texts: Buffer,
  ) {
    this.about = header.about;
    this.files = header.files;
    this.textEnds = header.textEnds;
  }

  static read<Metadata>(root: string, name: string): FolderTable<Metadata> | undefined {
    const stored = readTables<Header<Metadata>>(root, name);
    return stored && new FolderTable(stored.header, stored.numbers, stored.text);
  }

  static write<Metadata>(root: string, name: string, about: Metadata, folders: readonly FolderRecord[]): void {
    const textEnds: number[] = [];
    for (const { text } of folders) textEnds.push((textEnds.at(-1) ?? 0) + Buffer.byteLength(text));
    const header: Header<Metadata> = { about, files: folders.map(({ file }) => file), textEnds };
    writeTables(root, name, header, [slotsFor(folders)], folders.map(({ text }) => text).join(''));
  }

  textOf(file: string): string | undefined {
    const index = this.indexByFile().get(file);
    return index === undefined
      ? undefined
      : this.texts.toString('utf8', this.textEnds[index - 1] ?? 0, this.textEnds[index]);
  }

  /** Every folder that had the GUID. Hashes can collide, so the list may also have a folder that did not. */
  foldersWith(guid: string): string[] {
    const { slots, files } = this;
    const hash = hashOf(guid);
    const found: string[] = [];
    for (let slot = firstSlot(slots, hash); slots[slot + 1] !== 0; slot = (slot + 2) % slots.length)
      if (slots[slot] === hash) found.push(files[(slots[slot + 1] as number) - 1] as string);
    return found;
  }
}
