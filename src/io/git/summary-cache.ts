import { GroupSummaries, type GroupSummary } from '../../pure/snapshot/group-summaries.js';
import { isWorthCaching, readTables, writeTables } from '../disk/cache-file.js';

type Header = [stamp: string, fields: GroupSummary['fields'], entries: number][];

const CACHE = 'git-groups-1';

export function loadSummaries(root: string): GroupSummaries {
  const summaries = new Map<string, GroupSummary>();
  const stored = readTables<Header>(root, CACHE);
  if (!stored) return new GroupSummaries(summaries);

  // For each group in turn, the numbers are its GUID hashes and then its address hashes.
  let start = 0;
  for (const [stamp, fields, entryCount] of stored.header) {
    const middle = start + entryCount;
    const end = middle + entryCount;
    summaries.set(stamp, {
      // JSON stores an empty reference as null.
      fields: { ...fields, schemaGuids: fields.schemaGuids.map((guid) => guid ?? undefined) },
      guidHashes: stored.numbers.subarray(start, middle),
      addressHashes: stored.numbers.subarray(middle, end),
    });
    start = end;
  }
  return new GroupSummaries(summaries);
}

/** Writes the cache only if this run had to read many entries that the cache did not have. */
export function saveSummaries(root: string, summaries: GroupSummaries): void {
  if (!isWorthCaching(summaries.missed)) return;
  const all = [...summaries.current()];
  const header: Header = all.map(([stamp, { fields, guidHashes }]) => [stamp, fields, guidHashes.length]);
  writeTables(
    root,
    CACHE,
    header,
    all.flatMap(([, { guidHashes, addressHashes }]) => [guidHashes, addressHashes]),
  );
}
