import { lazy } from '../../pure/base/collections.js';
import { hashOf } from '../../pure/base/hash-index.js';
import { readTables, writeTables } from './cache-file.js';

export interface FolderRecord {
  readonly file: string;
  readonly text: string;
  /** `hashOf` each GUID in it. */
  readonly guidHashes: readonly number[];
}

interface Header<About> {
  readonly about: About;
  readonly files: readonly string[];
  /** Where each folder's text ends. */
  readonly textEnds: readonly number[];
}

/**
 * A hash table that can be stored as it is. Each slot is a hash, and a folder's place plus one. A third of them stay
 * zero, and end a search.
 */
function slotsFor(folders: readonly FolderRecord[]): Int32Array {
  const amount = folders.reduce((sum, { guidHashes }) => sum + guidHashes.length, 0);
  const slots = new Int32Array(2 * (Math.ceil(1.5 * amount) + 1));
  folders.forEach(({ guidHashes }, place) => {
    // Copies of one hash would make every search among them a long one.
    for (const hash of new Set(guidHashes)) {
      let at = firstSlot(slots, hash);
      while (slots[at + 1] !== 0) at = (at + 2) % slots.length;
      slots[at] = hash;
      slots[at + 1] = place + 1;
    }
  });
  return slots;
}

function firstSlot(slots: Int32Array, hash: number): number {
  return 2 * ((hash >>> 1) % (slots.length / 2));
}

/** A stored text for each folder, and the folders that each GUID may be in. Opening it costs little at any size. */
export class FolderTable<About> {
  readonly about: About;
  readonly files: readonly string[];
  readonly textEnds: readonly number[];
  private readonly places = lazy(() => new Map(this.files.map((file, place) => [file, place])));

  private constructor(
    header: Header<About>,
    private readonly slots: Int32Array,
    /** All the folders' texts, end to end. */
    readonly texts: Buffer,
  ) {
    ({ about: this.about, files: this.files, textEnds: this.textEnds } = header);
  }

  static read<About>(root: string, name: string): FolderTable<About> | undefined {
    const stored = readTables<Header<About>>(root, name);
    return stored && new FolderTable(stored.header, stored.numbers, stored.text);
  }

  static write<About>(root: string, name: string, about: About, folders: readonly FolderRecord[]): void {
    let end = 0;
    const header: Header<About> = {
      about,
      files: folders.map(({ file }) => file),
      textEnds: folders.map(({ text }) => (end += Buffer.byteLength(text))),
    };
    writeTables(root, name, header, [slotsFor(folders)], folders.map(({ text }) => text).join(''));
  }

  textOf(file: string): string | undefined {
    const place = this.places().get(file);
    return place === undefined
      ? undefined
      : this.texts.toString('utf8', this.textEnds[place - 1] ?? 0, this.textEnds[place]);
  }

  /** Every folder that had the GUID, and now and then one that did not. */
  foldersWith(guid: string): string[] {
    const { slots, files } = this;
    const hash = hashOf(guid);
    const found: string[] = [];
    for (let at = firstSlot(slots, hash); slots[at + 1] !== 0; at = (at + 2) % slots.length)
      if (slots[at] === hash) found.push(files[(slots[at + 1] as number) - 1] as string);
    return found;
  }
}
