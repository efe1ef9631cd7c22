import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stateFolder } from './state-folder.js';

/** Below this many assets a cache saves nothing, so none is written. */
export const WORTH_CACHING = 5000;

const DIGEST_BYTES = 20;

function digest(name: string, content: Buffer): Buffer {
  return createHash('sha1').update(name).update(content).digest();
}

/** Undefined unless the file is whole. A new format takes a new name. */
export function readCache(root: string, name: string): Buffer | undefined {
  try {
    const bytes = readFileSync(join(stateFolder(root), name));
    const content = bytes.subarray(DIGEST_BYTES);
    return digest(name, content).equals(bytes.subarray(0, DIGEST_BYTES)) ? content : undefined;
  } catch {
    return undefined;
  }
}

/** It needs no lock: a torn write fails its digest. */
export function writeCache(root: string, name: string, content: Buffer): void {
  try {
    const folder = stateFolder(root);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, '.gitignore'), '*\n');
    writeFileSync(join(folder, name), Buffer.concat([digest(name, content), content]));
  } catch {
    // The next run is only slower.
  }
}
