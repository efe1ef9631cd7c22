import { closeSync, existsSync, fstatSync, mkdirSync, openSync, readSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtin } from '../../pure/base/builtin.js';
import { createHash } from '../../pure/base/digest.js';
import { stateFolder } from './state-folder.js';

// A cache file is a checksum, two lengths, a table of numbers, a JSON header and a text. A new format takes a new name.
// Numbers are in the machine's byte order, so on another kind of machine the checksum fails.

const WORD = Int32Array.BYTES_PER_ELEMENT;
const LEADING_WORDS = 3;

/** With fewer assets or entries than this, a cache saves no time, so none is written. */
export function isWorthCaching(count: number): boolean {
  return count >= 5000;
}

export function hasCache(root: string, name: string): boolean {
  return existsSync(join(stateFolder(root), name));
}

function checksum(name: string, bytes: Uint8Array): number {
  // Loaded here, since small projects have no cache.
  const { crc32 } = builtin('node:zlib');
  // Node 21 to 22.1 lack it.
  if (!crc32) return createHash('sha1').update(name).update(bytes.subarray(WORD)).digest().readInt32LE();
  return crc32(bytes.subarray(WORD), crc32(name)) | 0;
}

/** Reads a file into shared memory, so that other threads can use it without a copy. */
function readShared(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = Buffer.from(new SharedArrayBuffer(fstatSync(descriptor).size));
    return bytes.subarray(0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** Returns undefined if the file is missing or damaged. */
export function readTables<Header>(
  root: string,
  name: string,
): { header: Header; numbers: Int32Array; text: Buffer } | undefined {
  try {
    const bytes = readShared(join(stateFolder(root), name));
    const [storedChecksum, count = 0, headerBytes = 0] = new Int32Array(bytes.buffer, 0, LEADING_WORDS);
    if (storedChecksum !== checksum(name, bytes)) return undefined;
    const start = WORD * (LEADING_WORDS + count);
    return {
      header: JSON.parse(bytes.toString('utf8', start, start + headerBytes)) as Header,
      numbers: new Int32Array(bytes.buffer, WORD * LEADING_WORDS, count),
      text: bytes.subarray(start + headerBytes),
    };
  } catch {
    return undefined;
  }
}

/** Creates the cache folder with a .gitignore file in it, and returns the path of that file. */
export function prepareCacheFolder(root: string): string {
  const file = join(stateFolder(root), '.gitignore');
  mkdirSync(stateFolder(root), { recursive: true });
  writeFileSync(file, '*\n');
  return file;
}

/** This needs no lock, because a file that is only partly written fails its checksum when it is read. */
export function writeTables(
  root: string,
  name: string,
  header: unknown,
  numbers: readonly Int32Array[],
  text = '',
): void {
  const json = Buffer.from(JSON.stringify(header));
  const bytesOf = ({ buffer, byteOffset, byteLength }: Int32Array): Uint8Array =>
    new Uint8Array(buffer, byteOffset, byteLength);
  const count = numbers.reduce((sum, { length }) => sum + length, 0);
  const bytes = Buffer.concat([
    ...[Int32Array.of(0, count, json.length), ...numbers].map(bytesOf),
    json,
    Buffer.from(text),
  ]);
  bytes.set(bytesOf(Int32Array.of(checksum(name, bytes))));
  try {
    prepareCacheFolder(root);
    writeFileSync(join(stateFolder(root), name), bytes);
  } catch {
    // Without the cache, the next run is slower but still correct.
  }
}
