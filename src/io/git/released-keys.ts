import { isWorthCaching, readTables, writeTables } from '../disk/cache-file.js';
import type { Repository } from './repository.js';

const CACHE_NAME = 'released-keys-1';

interface Header {
  readonly commit: string;
  readonly prefix: string;
  readonly keys: readonly string[];
}

/** The cached addresses and labels of a commit's catalog. A commit never changes, so they cannot be out of date. */
export function loadReleasedKeys({ root, prefix }: Repository, commit: string): Set<string> | undefined {
  const header = readTables<Header>(root, CACHE_NAME)?.header;
  return header?.commit === commit && header.prefix === prefix ? new Set(header.keys) : undefined;
}

export function saveReleasedKeys({ root, prefix }: Repository, commit: string, keys: ReadonlySet<string>): void {
  if (isWorthCaching(keys.size))
    writeTables(root, CACHE_NAME, { commit, prefix, keys: [...keys] } satisfies Header, []);
}
