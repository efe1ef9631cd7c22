import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stateFolder } from './state-folder.js';

const DIGEST_BYTES = 20;

function digest(name: string, parts: readonly Buffer[]): Buffer {
  return parts.reduce((hash, part) => hash.update(part), createHash('sha1').update(name)).digest();
}

/** Undefined unless the file is whole. A new format takes a new name. */
export function readCache(root: string, name: string): Buffer | undefined {
  try {
    const bytes = readFileSync(join(stateFolder(root), name));
    const content = bytes.subarray(DIGEST_BYTES);
    return digest(name, [content]).equals(bytes.subarray(0, DIGEST_BYTES)) ? content : undefined;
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
export function writeCache(root: string, name: string, parts: readonly Buffer[]): void {
  try {
    prepareCacheFolder(root);
    writeFileSync(join(stateFolder(root), name), Buffer.concat([digest(name, parts), ...parts]));
  } catch {
    // The next run is only slower.
  }
}
