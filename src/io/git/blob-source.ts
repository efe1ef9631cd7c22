import type { FileSource } from '../../pure/snapshot/project-files.js';
import { tooLarge } from '../disk/disk-source.js';
import type { Blobs } from './blobs.js';

/** A file's blob id; null if there is no such file; undefined if git has no say, and the fallback does. */
export type BlobLookup = (file: string) => string | null | undefined;

export function blobSource(blobs: Blobs, blobOf: BlobLookup, fallback: FileSource): FileSource {
  const idsOf = (files: readonly string[]): string[] => files.flatMap((file) => blobOf(file) ?? []);
  const others = (files: readonly string[]): string[] => files.filter((file) => blobOf(file) === undefined);
  return {
    read(file, limit) {
      const id = blobOf(file);
      if (id === undefined) return fallback.read(file, limit);
      const bytes = id === null ? undefined : blobs.content(id, file);
      if (bytes && bytes.length > limit) throw tooLarge(file, bytes.length, limit);
      return bytes;
    },
    readHeads(files, length) {
      const heads = blobs.heads(idsOf(files), length);
      const rest = fallback.readHeads(others(files), length).reverse();
      return files.map((file) => {
        const id = blobOf(file);
        return id === undefined ? rest.pop() : heads.get(id ?? '');
      });
    },
    stamp(file) {
      const id = blobOf(file);
      return id === undefined ? fallback.stamp?.(file) : (id ?? undefined);
    },
    mayRead: (files) => blobs.mayNeed(idsOf(files)),
    prefetch(files) {
      blobs.prefetch(idsOf(files));
      fallback.prefetch?.(others(files));
    },
  };
}
