import { endianness } from 'node:os';
import { lazy } from '../base/collections.js';
import { HashIndex, hashOf } from '../base/hash-index.js';
import { readCache, writeCache } from './cache-file.js';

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

/** Below this many assets a cache saves nothing, so none is written. */
const WORTH_CACHING = 5000;

const cacheName = (name: string): string => `${name}-${endianness().toLowerCase()}`;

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

  static isWorthwhile(assets: number): boolean {
    return assets >= WORTH_CACHING;
  }

  static read<About>(root: string, name: string): FolderTable<About> | undefined {
    const bytes = readCache(root, cacheName(name));
    if (!bytes) return undefined;
    const start = bytes.indexOf('\n') + 1;
    const header = JSON.parse(bytes.toString('utf8', 0, start)) as Header<About>;
    const hashes = new Int32Array(header.guidEnds.at(-1) ?? 0);
    bytes.copy(Buffer.from(hashes.buffer), 0, start);
    return new FolderTable(header, hashes, bytes.subarray(start + hashes.byteLength));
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
    const texts = folders.map(({ text }) => text).join('');
    writeCache(root, cacheName(name), [
      Buffer.from(`${JSON.stringify(header)}\n`),
      Buffer.from(hashes.buffer),
      Buffer.from(texts),
    ]);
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
