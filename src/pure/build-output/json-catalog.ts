// catalog.json keeps its tables in four base64 fields (ContentCatalogData.CreateLocator, SerializationUtilities).
import { getOrCreate } from '../base/collections.js';
import { CheckedBytes, type ReadingAllowance } from './checked-bytes.js';
import { damaged, hashIfSet, isRecord, numberIfSet } from './damage.js';
import type { CatalogLocation, DownloadOptions } from './locations.js';

/** The byte before each key and each item of extra data. Other tags stand for numbers and types. */
const TAG = { ascii: 0, utf16: 1, hash: 5, json: 7, highest: 7 };

interface Columns {
  readonly dependencyKey: number;
  readonly extraData: number;
  readonly primaryKey?: number;
  readonly type?: number;
}

/** The columns, by their number in a row. Every row starts with the internal id and the provider. */
const COLUMNS: Readonly<Record<number, Columns>> = {
  // Up to Addressables 0.6.
  4: { dependencyKey: 2, extraData: 3 },
  // Addressables 0.7 added a hash of the dependencies.
  5: { dependencyKey: 2, extraData: 4 },
  6: { dependencyKey: 2, extraData: 4, primaryKey: 5 },
  7: { dependencyKey: 2, extraData: 4, primaryKey: 5, type: 6 },
};

/** A key, and the rows that have it. */
interface Bucket {
  readonly key: string | undefined;
  readonly rows: readonly number[];
}

/** Before Addressables 0.5, the letter after "m_" was small. */
function fieldOf(json: Record<string, unknown>, name: string): unknown {
  return json[name] ?? json[name.slice(0, 3).toLowerCase() + name.slice(3)];
}

export function isJsonCatalog(json: Record<string, unknown>): boolean {
  return ['m_InternalIds', 'm_EntryDataString'].some((name) => fieldOf(json, name) !== undefined);
}

class JsonCatalog {
  readonly #optionsByOffset = new Map<number, DownloadOptions | undefined>();
  readonly #extraData: CheckedBytes;

  constructor(
    private readonly json: Record<string, unknown>,
    private readonly allowance: ReadingAllowance,
  ) {
    this.#extraData = this.#table('m_ExtraDataString');
  }

  locations(): CatalogLocation[] {
    const buckets = this.#buckets();
    const { rows, columns } = this.#rows();
    const internalIds = this.#internalIds();
    const providers = this.#texts('m_ProviderIds');
    const types = this.#list('m_resourceTypes').map((type) => (isRecord(type) ? type.m_ClassName : undefined));

    const locations = rows.map((row): CatalogLocation => {
      const type = columns.type === undefined ? undefined : types[row[columns.type]!];
      const location = {
        internalId: this.#itemAt(internalIds, row[0]!, 'an internal id'),
        provider: this.#itemAt(providers, row[1]!, 'a provider'),
        type: typeof type === 'string' ? type : undefined,
        primaryKey: columns.primaryKey === undefined ? undefined : buckets[row[columns.primaryKey]!]?.key,
        options: this.#optionsAt(row[columns.extraData]!),
        keys: [],
      };
      this.allowance.spend(location.internalId.length + location.provider.length);
      return location;
    });
    for (const bucket of buckets) {
      for (const row of bucket.rows) {
        const { keys } = this.#itemAt(locations, row, 'a location');
        if (bucket.key !== undefined) keys.push(bucket.key);
      }
    }
    rows.forEach((row, index) => {
      const key = row[columns.dependencyKey]!;
      const first = key < 0 ? undefined : this.#itemAt(buckets, key, 'a key').rows[0];
      if (first !== undefined) locations[index]!.firstDependency = locations[first];
    });
    return locations;
  }

  #damaged(reason: string): Error {
    return damaged(this.allowance.file, reason);
  }

  #itemAt<T>(items: readonly T[], index: number, what: string): T {
    const item = items[index];
    if (item === undefined) throw this.#damaged(`it refers to ${what} that it does not have`);
    return item;
  }

  #list(name: string): unknown[] {
    const value = fieldOf(this.json, name) ?? [];
    if (!Array.isArray(value)) throw this.#damaged(`${name} is not a list`);
    return value;
  }

  #texts(name: string): string[] {
    const items = this.#list(name);
    if (!items.every((item) => typeof item === 'string')) throw this.#damaged(`${name} is not a list of texts`);
    return items;
  }

  #table(name: string): CheckedBytes {
    const text = fieldOf(this.json, name);
    if (typeof text !== 'string') throw this.#damaged(`it has no ${name}`);
    // Node skips a character that is not base64, which would shift all that follows.
    if (text.length % 4 !== 0 || /[^A-Za-z0-9+/=]/.test(text)) throw this.#damaged(`${name} is not base64`);
    return new CheckedBytes(Buffer.from(text, 'base64'), name, this.allowance);
  }

  /** With Optimize Catalog Size, the id "3#rest" starts with the prefix at index 3. */
  #internalIds(): string[] {
    const prefixes = this.#texts('m_InternalIdPrefixes');
    return this.#texts('m_InternalIds').map((id) => {
      const match = prefixes.length > 0 ? /^(\d+)#/.exec(id) : null;
      return match ? this.#itemAt(prefixes, Number(match[1]), 'a prefix') + id.slice(match[0].length) : id;
    });
  }

  #buckets(): Bucket[] {
    const table = this.#table('m_BucketDataString');
    const keyData = this.#table('m_KeyDataString');
    const buckets: Bucket[] = [];
    let offset = 4;
    for (let left = table.uint32(0); left > 0; left--) {
      const rows = table.uint32List(offset + 8, table.uint32(offset + 4));
      buckets.push({ key: this.#keyAt(keyData, table.uint32(offset)), rows });
      offset += 8 + rows.length * 4;
    }
    if (offset !== table.length) throw this.#damaged('m_BucketDataString has more data than it counts');
    return buckets;
  }

  #keyAt(keyData: CheckedBytes, offset: number): string | undefined {
    const tag = keyData.byte(offset);
    if (tag > TAG.highest) throw this.#damaged('a key is of an unknown kind');
    // The preview versions store a GUID as a hash.
    if (tag === TAG.hash) return keyData.text(offset + 2, keyData.byte(offset + 1), 'latin1');
    if (tag !== TAG.ascii && tag !== TAG.utf16) return undefined;
    return keyData.text(offset + 5, keyData.uint32(offset + 1), tag === TAG.ascii ? 'latin1' : 'utf16le');
  }

  /** The file does not state its version, so the length of a row tells which columns it has. */
  #rows(): { rows: number[][]; columns: Columns } {
    const table = this.#table('m_EntryDataString');
    const count = table.uint32(0);
    const width = count === 0 && table.length === 4 ? 7 : (table.length - 4) / 4 / count;
    const columns = COLUMNS[width];
    if (!columns) throw this.#damaged('the length of m_EntryDataString does not fit its number of rows');
    const rowAt = (index: number): number[] => table.uint32List(4 + index * width * 4, width).map((cell) => cell | 0);
    return { rows: Array.from({ length: count }, (_, index) => rowAt(index)), columns };
  }

  #optionsAt(offset: number): DownloadOptions | undefined {
    return offset < 0 ? undefined : getOrCreate(this.#optionsByOffset, offset, () => this.#readOptions(offset));
  }

  /** After the tag come the names of the assembly and the class, each after one byte of length, and then JSON. */
  #readOptions(offset: number): DownloadOptions | undefined {
    const data = this.#extraData;
    const tag = data.byte(offset);
    if (tag > TAG.highest) throw this.#damaged("a location's data is of an unknown kind");
    if (tag !== TAG.json) return undefined;
    const classOffset = offset + 2 + data.byte(offset + 1);
    const className = data.text(classOffset + 1, data.byte(classOffset), 'latin1');
    const jsonOffset = classOffset + 1 + className.length;
    const text = data.text(jsonOffset + 4, data.uint32(jsonOffset), 'utf16le');

    let options: unknown;
    try {
      options = JSON.parse(text);
    } catch {
      throw this.#damaged("a location's data is not JSON");
    }
    // A custom build script can give any location data of its own.
    if (!isRecord(options) || fieldOf(options, 'm_Crc') === undefined) return undefined;
    const { file } = this.allowance;
    return {
      className,
      bytes: numberIfSet(fieldOf(options, 'm_BundleSize'), 'm_BundleSize', file),
      hash: hashIfSet(fieldOf(options, 'm_Hash')),
      crc: numberIfSet(fieldOf(options, 'm_Crc'), 'm_Crc', file),
    };
  }
}

export function jsonCatalogLocations(json: Record<string, unknown>, allowance: ReadingAllowance): CatalogLocation[] {
  return new JsonCatalog(json, allowance).locations();
}
