import { isGuid } from '../../unity/meta.js';
import type { EntryChange, KeptEntry } from '../plan.js';
import { removal, type RemovalDecisions } from './decisions.js';
import type { PlanRequest } from '../request.js';
import { MissingAssets } from './missing-assets.js';

/** For `clean --dangling`: removes the entries whose asset is not found, although nobody saw it being deleted. */
export function removeDangling(request: PlanRequest): RemovalDecisions {
  const { snapshot, outside, force } = request;
  const missingAssets = new MissingAssets(request);
  const changes: EntryChange[] = [];
  const kept: KeptEntry[] = [];
  for (const entry of snapshot.groups.flatMap(({ entries }) => entries)) {
    const { guid, readOnly } = entry;
    // The entries of "Built In Data" have a word in place of a GUID, and no asset.
    if (readOnly || !isGuid(guid) || snapshot.assets.find(guid) || outside?.has(guid)) continue;
    const whyKept = force ? undefined : missingAssets.whyMayExist(entry);
    if (whyKept) kept.push({ entry, ...whyKept });
    else changes.push(removal(entry, undefined, 'its asset is not found'));
  }
  return { changes, kept };
}
