import { lazy } from '../base/collections.js';
import { HashIndex, hashOf } from '../base/hash-index.js';
import { readTables, writeTables } from './cache-file.js';

export interface FolderRecord {
  readonly file: string;
  readonly text: string;
  readonly guids: readonly string[];
}

interface Header<About> {
  readonly about: About;
  readonly files: readonly string[];
  /** Where each folder's text and each folder's GUIDs end. */
  readonly textEnds: readonly number[];
  readonly guidEnds: readonly number[];
}

/** A stored text for each folder, and the folders that each GUID may be in. Opening it costs little at any size. */
export class FolderTable<About> {
  readonly about: About;
  readonly files: readonly string[];
  private readonly places = lazy(() => new Map(this.files.map((file, place) => [file, place])));
  private readonly guids = lazy(() => {
    const owners = new Int32Array(this.hashes.length);
    this.header.guidEnds.forEach((end, place, ends) => owners.fill(place, ends[place - 1] ?? 0, end));
    return { owners, index: new HashIndex(this.hashes) };
  });

  private constructor(
    private readonly header: Header<About>,
    private readonly hashes: Int32Array,
    /** All the folders' texts, end to end. */
    readonly texts: Buffer,
  ) {
    this.about = header.about;
    this.files = header.files;
  }

  static read<About>(root: string, name: string): FolderTable<About> | undefined {
    const stored = readTables<Header<About>>(root, name);
    return stored && new FolderTable(stored.header, stored.numbers, stored.text);
  }

  static write<About>(root: string, name: string, about: About, folders: readonly FolderRecord[]): void {
    const ends = (sizeOf: (folder: FolderRecord) => number, end = 0): number[] =>
      folders.map((own) => (end += sizeOf(own)));
    const header: Header<About> = {
      about,
      files: folders.map(({ file }) => file),
      textEnds: ends(({ text }) => Buffer.byteLength(text)),
      guidEnds: ends(({ guids }) => guids.length),
    };
    const hashes = new Int32Array(header.guidEnds.at(-1) ?? 0);
    let place = 0;
    for (const { guids } of folders) for (const guid of guids) hashes[place++] = hashOf(guid);
    writeTables(root, name, header, [hashes], folders.map(({ text }) => text).join(''));
  }

  get textEnds(): readonly number[] {
    return this.header.textEnds;
  }

  textOf(file: string): string | undefined {
    const place = this.places().get(file);
    return place === undefined
      ? undefined
      : this.texts.toString('utf8', this.textEnds[place - 1] ?? 0, this.textEnds[place]);
  }

  /** Every folder that had the GUID, and now and then one that did not. */
  foldersWith(guid: string): string[] {
    const { owners, index } = this.guids();
    return index.all(hashOf(guid)).map((place) => this.files[owners[place] as number] as string);
  }
}
