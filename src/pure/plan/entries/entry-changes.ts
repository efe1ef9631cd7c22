// The stage that compares each desired entry with the existing one, and plans the difference.
import { sameSet } from '../../base/collections.js';
import type { Snapshot } from '../../snapshot/snapshot.js';
import type { Entry, GroupFile } from '../../unity/group.js';
import { META, metaText } from '../../unity/meta.js';
import type { DesiredEntry } from '../claims/desired-entry.js';
import type { Destination } from '../groups/destination.js';
import type { EntryChange, KeptEntry, NewGroup, Plan } from '../plan.js';
import type { PlanRequest } from '../request.js';

const CONTENT_UPDATE_REASON =
  'Unity moved it there for a content update. If it moved back, players would get the old asset. For a new full release, run "addrules apply --full-release"';

interface PlannedEntries extends Pick<Plan, 'newGroups' | 'metas' | 'kept'> {
  readonly changes: readonly EntryChange[];
  /** The labels that the rules give these entries. The settings must list them. */
  readonly ruleLabels: ReadonlySet<string>;
}

export function planEntries({ snapshot }: PlanRequest, destinations: readonly Destination[]): PlannedEntries {
  const changes: EntryChange[] = [];
  const newGroups: NewGroup[] = [];
  const metas: Plan['metas'][number][] = [];
  const kept: KeptEntry[] = [];
  const ruleLabels = new Set<string>();
  for (const destination of destinations) {
    const { kind, group, desiredEntries } = destination;
    // A new group is not created if all its entries were blocked.
    if (kind === 'new' && desiredEntries.length > 0) newGroups.push(destination.newGroup);
    for (const desired of desiredEntries) {
      const { asset, guid, existing, outcome } = desired;
      const change = changeFor(desired, group, snapshot);
      if (change) changes.push(change);
      if (kind === 'content-update')
        kept.push({ kind, entry: change?.after ?? (existing as Entry), reason: CONTENT_UPDATE_REASON });
      for (const label of outcome.ruleLabels) ruleLabels.add(label);
      if (!asset.hasMeta)
        metas.push({ asset, file: asset.file + META, text: metaText(guid, asset.folder ? 'folder' : 'minimal') });
    }
  }
  return { changes, newGroups, metas, kept, ruleLabels };
}

/** Undefined if the existing entry is already right. A different order of labels is no reason to rewrite it. */
function changeFor(desired: DesiredEntry, group: GroupFile, snapshot: Snapshot): EntryChange | undefined {
  const { asset, guid, address, outcome, existing, earlierEntry } = desired;
  const hasSameLabels = existing !== undefined && sameSet(outcome.labels, existing.labels);
  if (hasSameLabels && existing.group === group && existing.address === address) return undefined;
  const labels = hasSameLabels ? existing.labels : inUnityOrder(outcome.labels, snapshot);
  const after = { guid, group, address, labels };
  return { guid, path: asset.path, before: existing, after, restored: !!earlierEntry };
}

/** Some versions of Addressables sort the labels when they save. We do the same, so that the editor changes nothing. */
export function inUnityOrder(labels: readonly string[], { dialect }: Snapshot): readonly string[] {
  return dialect.sorted && labels.length > 1 ? labels.toSorted() : labels;
}
