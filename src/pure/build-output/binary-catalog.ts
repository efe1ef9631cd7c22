// catalog.bin is a heap of records that refer to each other by offset (BinaryStorageBuffer, ContentCatalogData).
import { getOrCreate } from '../base/collections.js';
import { AddrulesError } from '../base/errors.js';
import { CheckedBytes, type ReadingAllowance } from './checked-bytes.js';
import { damaged, hashIfSet } from './damage.js';
import type { CatalogLocation, DownloadOptions } from './locations.js';

const MAGIC = 0x0de38942;
/** Version 3 differs from 2 only in the names of assemblies, which we do not read. */
const NEWEST_VERSION = 3;
const NO_OFFSET = 0xffffffff;

/** The two highest bits of a text's offset say how it is stored. */
const IS_UTF16 = 0x80000000;
const IS_IN_PARTS = 0x40000000;
const WITHOUT_FLAGS = 0x3fffffff;

/** Where each field lies in its record. */
const HEADER = { version: 4, keys: 8 };
const LOCATION = { primaryKey: 0, internalId: 4, provider: 8, dependencies: 12, data: 20, type: 24 };
const TYPED_OBJECT = { type: 0, value: 4 };
const TYPE = { className: 4 };
const TEXT_KEY = { text: 0, separator: 4 };
const TEXT_PART = { text: 0, next: 4 };
const OPTIONS = { hash: 0, crc: 8, bytes: 12 };

export function isBinaryCatalog(bytes: Buffer): boolean {
  return bytes.length >= 4 && bytes.readUInt32LE(0) === MAGIC;
}

/** A key's offset, and the offsets of its locations. */
interface KeyRow {
  readonly key: number;
  readonly locations: readonly number[];
}

class BinaryCatalog {
  readonly #typeNames = new Map<number, string>();
  readonly #providers = new Map<number, string>();
  #isLastPartFirst = true;

  constructor(
    private readonly data: CheckedBytes,
    private readonly file: string,
  ) {}

  locations(): CatalogLocation[] {
    const version = this.data.int32(HEADER.version);
    if (version < 1 || version > NEWEST_VERSION) {
      throw new AddrulesError(
        `this binary catalog has version ${version}, and addrules reads versions 1 to ${NEWEST_VERSION}. Use the build's buildlayout.json, or a newer addrules.`,
        { file: this.file },
      );
    }
    const keyRows = this.#keyRows();
    const offsets = new Set(keyRows.flatMap((row) => row.locations));
    if (version === 1) this.#isLastPartFirst = [...offsets].some((offset) => this.#showsLastPartFirst(offset));

    const locations = new Map([...offsets].map((offset) => [offset, this.#location(offset)]));
    for (const row of keyRows) {
      const key = this.#key(row.key);
      if (key !== undefined) for (const offset of row.locations) locations.get(offset)!.keys.push(key);
    }
    for (const [offset, location] of locations) {
      const dependencies = this.data.uint32(offset + LOCATION.dependencies);
      if (dependencies === NO_OFFSET || this.#lengthOf(dependencies) === 0) continue;
      location.firstDependency = locations.get(this.data.uint32(dependencies));
      if (!location.firstDependency) throw damaged(this.file, 'it refers to a location that it does not have');
    }
    return [...locations.values()];
  }

  /**
   * Version 1 began with a text's first part. Addressables 1.28 turned the order round, and kept the
   * version number. A class name that we know shows the order.
   */
  #showsLastPartFirst(location: number): boolean {
    const type = this.data.uint32(location + LOCATION.type);
    if (type === NO_OFFSET) return false;
    return this.#text(this.data.uint32(type + TYPE.className), '.').startsWith('UnityEngine.ResourceManagement.');
  }

  /** A list or a text has its length in bytes before it. */
  #lengthOf(offset: number): number {
    return this.data.uint32(offset - 4);
  }

  #list(offset: number, itemBytes: number): number[] {
    const length = this.#lengthOf(offset);
    if (length % itemBytes !== 0) throw damaged(this.file, 'a list ends inside an item');
    return this.data.uint32List(offset, length / 4);
  }

  #keyRows(): KeyRow[] {
    const pairs = this.#list(this.data.uint32(HEADER.keys), 8);
    return Array.from({ length: pairs.length / 2 }, (_, index) => ({
      key: pairs[index * 2]!,
      locations: this.#list(pairs[index * 2 + 1]!, 4),
    }));
  }

  #wholeText(id: number): string {
    if (id === NO_OFFSET) return '';
    const offset = id & WITHOUT_FLAGS;
    return this.data.text(offset, this.#lengthOf(offset), id & IS_UTF16 ? 'utf16le' : 'latin1');
  }

  #text(id: number, separator: string): string {
    if (id === NO_OFFSET || !(id & IS_IN_PARTS)) return this.#wholeText(id);
    const parts = new Map<number, string>();
    for (let next = id; next !== NO_OFFSET;) {
      const offset = next & WITHOUT_FLAGS;
      if (parts.has(offset)) throw damaged(this.file, 'the parts of a text form a circle');
      parts.set(offset, this.#wholeText(this.data.uint32(offset + TEXT_PART.text)));
      next = this.data.uint32(offset + TEXT_PART.next);
    }
    const texts = [...parts.values()];
    return (this.#isLastPartFirst ? texts.reverse() : texts).join(separator);
  }

  #typeName(offset: number): string {
    if (offset === NO_OFFSET) return '';
    return getOrCreate(this.#typeNames, offset, () => this.#text(this.data.uint32(offset + TYPE.className), '.'));
  }

  #typedObject(offset: number): { className: string; value: number } | undefined {
    if (offset === NO_OFFSET) return undefined;
    const className = this.#typeName(this.data.uint32(offset + TYPED_OBJECT.type));
    const value = this.data.uint32(offset + TYPED_OBJECT.value);
    return value === NO_OFFSET ? undefined : { className, value };
  }

  #key(offset: number): string | undefined {
    const object = this.#typedObject(offset);
    if (object?.className !== 'System.String') return undefined;
    const separator = this.data.text(object.value + TEXT_KEY.separator, 2, 'utf16le');
    return this.#text(this.data.uint32(object.value + TEXT_KEY.text), separator);
  }

  #options(offset: number): DownloadOptions | undefined {
    const object = this.#typedObject(offset);
    if (!object?.className.endsWith('RequestOptions')) return undefined;
    const hash = this.data.uint32(object.value + OPTIONS.hash);
    return {
      className: object.className,
      bytes: this.data.uint32(object.value + OPTIONS.bytes) || undefined,
      hash: hash === NO_OFFSET ? undefined : hashIfSet(this.data.text(hash, 16, 'hex')),
      crc: this.data.uint32(object.value + OPTIONS.crc) || undefined,
    };
  }

  #location(offset: number): CatalogLocation {
    const field = (name: keyof typeof LOCATION): number => this.data.uint32(offset + LOCATION[name]);
    const provider = field('provider');
    return {
      internalId: this.#text(field('internalId'), '/'),
      provider: getOrCreate(this.#providers, provider, () => this.#text(provider, '.')),
      type: this.#typeName(field('type')),
      primaryKey: this.#text(field('primaryKey'), '/') || undefined,
      options: this.#options(field('data')),
      keys: [],
    };
  }
}

export function binaryCatalogLocations(bytes: Buffer, allowance: ReadingAllowance): CatalogLocation[] {
  return new BinaryCatalog(new CheckedBytes(bytes, 'the file', allowance), allowance.file).locations();
}
