import { nfc } from '../base/text.js';
import { nameWildcard } from '../rules/patterns.js';
import { type RuleList, winnerIn } from '../rules/rule-list.js';
import { forEachWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Entry } from '../unity/entry-list.js';
import { isSameEntry } from './differences.js';
import type { EntryChange } from './plan.js';
import type { Departure, PlanRequest } from './request.js';

/** The start of the names of the groups that `analyze --fix` makes. */
export const ISOLATION_GROUP = 'Duplicate Asset Isolation';

function isClaimedBy(lists: readonly RuleList[], { path, folder }: Asset, { snapshot }: PlanRequest): boolean {
  if (snapshot.refusal(path)) return false;
  return lists.some((list) => {
    const rule = winnerIn(list, path, folder);
    return rule !== undefined && !rule.spec.skip;
  });
}

function hasLeft(guid: string, { asset: old }: Departure, request: PlanRequest): boolean {
  const { snapshot, lists } = request;
  const now = snapshot.assets.find(guid);
  if (now) {
    if (now.path === old.path || snapshot.assets.isShared(guid) || snapshot.isBuildScene(now)) return false;
    return !isClaimedBy(lists, now, request);
  }
  // An asset that has only lost its .meta file may get it back.
  const inPlace = snapshot.assets.at(old.path);
  return inPlace ? inPlace.guid !== undefined : !request.existsUntracked?.(old);
}

/** The entries that go: those of assets that left the rules' reach, and unclaimed ones in owned groups. */
export function planRemovals(request: PlanRequest, unclaimed: readonly Asset[]): EntryChange[] {
  const { snapshot, lists, departures } = request;
  const enabled = lists.filter((list) => list.enabled);
  const removals = new Map<Entry, EntryChange>();
  const remove = (before: Entry, path: string): void =>
    void removals.set(before, { guid: before.guid, path, before, after: undefined });

  forEachWithTimeLimit([...(departures ?? [])], ([guid, departure]) => {
    const { asset, entry: earlier } = departure;
    const untouched = snapshot.entries
      .copiesOf(guid)
      .filter((entry) => earlier && !entry.readOnly && isSameEntry(entry, earlier));
    if (untouched.length === 0 || !isClaimedBy(enabled, asset, request) || !hasLeft(guid, departure, request)) return;
    for (const entry of untouched) remove(entry, snapshot.assets.find(guid)?.path ?? asset.path);
  });

  const patterns = enabled.flatMap((list) => list.owns.map(nameWildcard));
  const owned = new Set(
    snapshot.groups.filter(
      ({ name }) => !name.startsWith(ISOLATION_GROUP) && patterns.some((pattern) => pattern.test(nfc(name))),
    ),
  );
  const disabled = lists.filter((list) => !list.enabled);
  forEachWithTimeLimit(unclaimed, (asset) => {
    const guid = asset.guid as string;
    if (snapshot.assets.isShared(guid) || snapshot.isBuildScene(asset) || isClaimedBy(disabled, asset, request)) return;
    for (const entry of snapshot.entries.copiesOf(guid))
      if (owned.has(entry.group) && !entry.readOnly) remove(entry, asset.path);
  });
  return [...removals.values()];
}
