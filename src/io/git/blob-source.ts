import type { FileSource } from '../../pure/snapshot/project-files.js';
import { tooLarge } from '../disk/disk-source.js';
import type { Blobs } from './blobs.js';

/**
 * Returns a file's blob id, null if the file does not exist, or undefined if the file must be read from the fallback
 * source.
 */
export type BlobLookup = (file: string) => string | null | undefined;

/** Reads files from git where `blobOf` knows them, and from `fallback` otherwise. */
export function blobSource(blobs: Blobs, blobOf: BlobLookup, fallback: FileSource): FileSource {
  const idsOf = (files: readonly string[]): string[] => files.flatMap((file) => blobOf(file) ?? []);
  const filesOutsideGit = (files: readonly string[]): string[] => files.filter((file) => blobOf(file) === undefined);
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
      const fallbackHeads = fallback.readHeads(filesOutsideGit(files), length).values();
      return files.map((file) => {
        const id = blobOf(file);
        if (id === undefined) return fallbackHeads.next().value;
        return id === null ? undefined : heads.get(id);
      });
    },
    stamp(file) {
      const id = blobOf(file);
      return id === undefined ? fallback.stamp?.(file) : (id ?? undefined);
    },
    mayRead: (files) => blobs.mayNeed(idsOf(files)),
    prefetch(files) {
      blobs.prefetch(idsOf(files));
      fallback.prefetch?.(filesOutsideGit(files));
    },
  };
}
