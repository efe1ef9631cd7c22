import type { GroupFile } from '../../unity/group.js';
import type { DesiredEntry } from '../claims/desired-entry.js';
import type { NewGroup } from '../plan.js';

/** A group, and the desired entries that go to it. */
export type Destination = {
  readonly group: GroupFile;
  readonly desiredEntries: readonly DesiredEntry[];
} & (
  | { readonly kind: 'existing' }
  | { readonly kind: 'new'; readonly newGroup: NewGroup }
  /** The entries are in this update group and stay there, although the rules name another group. */
  | { readonly kind: 'content-update' }
);

/** The same destinations without these entries. */
export function withoutEntries(
  destinations: readonly Destination[],
  blocked: ReadonlySet<DesiredEntry>,
): readonly Destination[] {
  if (blocked.size === 0) return destinations;
  return destinations.map((destination) => ({
    ...destination,
    desiredEntries: destination.desiredEntries.filter((desired) => !blocked.has(desired)),
  }));
}
