import { readCache, WORTH_CACHING, writeCache } from '../disk/cache-file.js';
import { metaGuid } from '../unity/meta.js';
import { forEachBlob } from './blobs.js';
import type { Repository } from './repository.js';

const CACHE = 'blob-guids-1';
/** Reading this many blobs again costs less than writing the cache. */
const TOLERATED_MISSES = 200;
const LOOKAHEAD = 4096;

/**
 * The GUID in each .meta blob, or '' if it has none. A blob's id is the hash of its content, so what the cache says of
 * one can never be stale. Its lines are "id guid", in the order of the last run, and that order seldom changes.
 */
export function guidsOfBlobs(repository: Repository, ids: readonly string[]): string[] {
  const cache = readCache(repository.root, CACHE)?.toString('latin1') ?? '';
  let lines: Map<string, number> | undefined;
  let next = 0;
  let misses = 0;

  const lineOf = (id: string): number | undefined => {
    if (cache.startsWith(id, next)) return next;
    const near = cache.slice(next, next + LOOKAHEAD).indexOf(`${id} `);
    if (near !== -1) return next + near;
    // A few misses are new files. Many mean that we have lost our place.
    if (++misses < TOLERATED_MISSES) return undefined;
    lines ??= new Map(Array.from(cache.matchAll(/^\w+/gm), (match) => [match[0], match.index]));
    return lines.get(id);
  };
  const cached = ids.map((id) => {
    const line = lineOf(id);
    if (line === undefined) return undefined;
    next = cache.indexOf('\n', line) + 1;
    return cache.slice(line + id.length + 1, next - 1);
  });

  const fresh = new Map<string, string>();
  const unknown = ids.filter((_, i) => cached[i] === undefined);
  forEachBlob(repository, unknown, (id, bytes) => fresh.set(id, metaGuid(bytes) ?? ''));
  const guids = cached.map((guid, i) => guid ?? (fresh.get(ids[i] as string) as string));
  if (ids.length >= WORTH_CACHING && misses >= TOLERATED_MISSES) {
    writeCache(repository.root, CACHE, Buffer.from(ids.map((id, i) => `${id} ${guids[i]}\n`).join(''), 'latin1'));
  }
  return guids;
}
