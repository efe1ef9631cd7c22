import { GroupSummaries, type GroupSummary } from '../../pure/snapshot/group-summaries.js';
import { isWorthCaching, readTables, writeTables } from './cache-file.js';

/** Stamps from the disk and from git are kept apart, so that neither kind of run pushes out the other's. */
type Origin = 'disk' | 'git';
type Header = [stamp: string, fields: GroupSummary['fields'], entries: number][];

const nameOf = (origin: Origin): string => `${origin}-groups-1`;

export function loadSummaries(root: string, origin: Origin): GroupSummaries {
  const stored = readTables<Header>(root, nameOf(origin));
  let end = 0;
  const take = (length: number): Int32Array => (stored?.numbers as Int32Array).subarray(end, (end += length));
  const summaries = stored?.header.map(([stamp, fields, entries]): [string, GroupSummary] => [
    stamp,
    // JSON has null for an empty reference.
    {
      fields: { ...fields, schemaGuids: fields.schemaGuids.map((guid) => guid ?? undefined) },
      guidHashes: take(entries),
      addressHashes: take(entries),
    },
  ]);
  return new GroupSummaries(new Map(summaries));
}

export function saveSummaries(root: string, origin: Origin, summaries: GroupSummaries): void {
  if (!isWorthCaching(summaries.missed)) return;
  const all = [...summaries.current()];
  const header: Header = all.map(([stamp, { fields, guidHashes }]) => [stamp, fields, guidHashes.length]);
  writeTables(
    root,
    nameOf(origin),
    header,
    all.flatMap(([, { guidHashes, addressHashes }]) => [guidHashes, addressHashes]),
  );
}
