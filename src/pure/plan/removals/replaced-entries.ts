import type { Entry } from '../../unity/group.js';
import type { InheritedEntry } from '../claims/desired-entry.js';
import type { Destination } from '../groups/destination.js';
import type { EntryChange } from '../plan.js';
import { removal, type RemovalDecisions, removeDuplicates } from './decisions.js';

/**
 * The stage that removes the entries which a desired entry replaces: the asset's duplicates, and those of its earlier
 * GUID. It must get only the desired entries that nothing blocks, or an asset could be left with no entry.
 */
export function removeReplaced(
  destinations: readonly Destination[],
  duplicates: ReadonlyMap<string, readonly Entry[]>,
  inherited: ReadonlyMap<string, InheritedEntry>,
): RemovalDecisions {
  if (duplicates.size === 0 && inherited.size === 0) return { changes: [], kept: [] };
  const changes: EntryChange[] = [];
  for (const { desiredEntries } of destinations) {
    for (const { guid, asset, existing } of desiredEntries) {
      changes.push(...removeDuplicates(duplicates.get(guid) ?? [], existing, asset.path));
      for (const entry of inherited.get(guid)?.replaces ?? [])
        changes.push(removal(entry, asset.path, 'the asset has a new GUID, so a new entry replaces this one'));
    }
  }
  return { changes, kept: [] };
}
