import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { endianness } from 'node:os';
import { join } from 'node:path';
import { stateFolder } from './state-folder.js';

// A cache file is a digest, a line of JSON, a table of numbers and a text. A new format takes a new name.

const DIGEST_BYTES = 20;

/** Below this many assets or entries a cache saves nothing, so none is written. */
export function isWorthCaching(amount: number): boolean {
  return amount >= 5000;
}

function digest(name: string, parts: readonly Uint8Array[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha1').update(name + endianness())).digest();
}

/** Undefined unless the file is whole. */
export function readTables<Header>(
  root: string,
  name: string,
): { header: Header; numbers: Int32Array; text: Buffer } | undefined {
  try {
    const bytes = readFileSync(join(stateFolder(root), name));
    if (!digest(name, [bytes.subarray(DIGEST_BYTES)]).equals(bytes.subarray(0, DIGEST_BYTES))) return undefined;
    const start = bytes.indexOf('\n', DIGEST_BYTES) + 1;
    const [header, amount] = JSON.parse(bytes.toString('utf8', DIGEST_BYTES, start)) as [Header, number];
    const numbers = new Int32Array(amount);
    bytes.copy(Buffer.from(numbers.buffer), 0, start);
    return { header, numbers, text: bytes.subarray(start + numbers.byteLength) };
  } catch {
    return undefined;
  }
}

/** Makes the folder for caches, and gives the file that hides it from git. */
export function prepareCacheFolder(root: string): string {
  const file = join(stateFolder(root), '.gitignore');
  mkdirSync(stateFolder(root), { recursive: true });
  writeFileSync(file, '*\n');
  return file;
}

/** It needs no lock: a torn write fails its digest. */
export function writeTables(
  root: string,
  name: string,
  header: unknown,
  numbers: readonly Int32Array[],
  text = '',
): void {
  const parts = [
    Buffer.from(`${JSON.stringify([header, numbers.reduce((sum, { length }) => sum + length, 0)])}\n`),
    ...numbers.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength)),
    Buffer.from(text),
  ];
  try {
    prepareCacheFolder(root);
    writeFileSync(join(stateFolder(root), name), Buffer.concat([digest(name, parts), ...parts]));
  } catch {
    // The next run is only slower.
  }
}
