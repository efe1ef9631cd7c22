// This folder is the only place that decides whether an entry is removed. An address or a label that was set by hand
// cannot be worked out again, so an entry is kept whenever we are not sure.
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { Entry, EntryValues } from '../../unity/group.js';
import type { EntryChange, KeptEntry } from '../plan.js';

/** What a stage decided. */
export interface RemovalDecisions {
  readonly changes: readonly EntryChange[];
  /** The entries that the stage would have removed if a guard had not stopped it. */
  readonly kept: readonly KeptEntry[];
}

/** `reason` is the words that follow "because". */
export function removal(entry: Entry, path: string | undefined, reason: string): EntryChange {
  return { guid: entry.guid, path, before: entry, after: undefined, reason };
}

/** The entries of a GUID that may be removed at all. Read-only entries never are. */
export function removableEntries(snapshot: Snapshot, guid: string): Entry[] {
  return snapshot.entries.copiesOf(guid).filter(({ readOnly }) => !readOnly);
}

export function removedEntries({ changes }: RemovalDecisions): ReadonlySet<EntryValues | undefined> {
  return new Set(changes.map(({ before }) => before));
}

/**
 * Joins the decisions of several stages. An entry that two stages remove is removed once, for the first reason. An
 * entry that one stage keeps is still removed if another has a reason to, as `owns` may after a move.
 */
export function combineRemovals(...stages: readonly RemovalDecisions[]): RemovalDecisions {
  const byEntry = new Map<EntryValues | undefined, EntryChange>();
  for (const change of stages.flatMap(({ changes }) => changes))
    if (!byEntry.has(change.before)) byEntry.set(change.before, change);
  return {
    changes: [...byEntry.values()],
    kept: stages.flatMap(({ kept }) => kept).filter(({ entry }) => !byEntry.has(entry)),
  };
}

/** Removes the duplicates of an entry, once it is known which one stays. */
export function removeDuplicates(
  duplicates: readonly Entry[],
  staying: Entry | undefined,
  path: string | undefined,
): EntryChange[] {
  return duplicates
    .filter((entry) => entry !== staying && !entry.readOnly)
    .map((entry) => removal(entry, path, 'the asset has another entry, which stays'));
}
