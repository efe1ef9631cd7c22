import { lazy } from '../base/collections.js';
import { listSome, nfc } from '../base/text.js';
import type { OutsideAssets } from '../snapshot/outside-assets.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { type Entry, isGuid } from '../unity/entry-list.js';
import { sharedBundleIndex } from '../unity/settings-file.js';
import { emptyPlan, type Plan } from './plan.js';

export interface CleanTargets {
  /** Remove groups without entries, apart from the default group and read-only ones. */
  emptyGroups?: boolean;
  /** Remove entries whose asset is gone. */
  dangling?: boolean;
  /** Remove labels that no entry has. */
  unusedLabels?: boolean;
  /** With `dangling`: remove an entry even where its asset may only be out of sight. */
  force?: boolean;
}

export interface Cleaning {
  readonly plan: Plan;
  /** Entries without an asset that stay, each with the reason. */
  readonly kept: readonly { readonly entry: Entry; readonly doubt: string }[];
}

/** Gives, for an entry whose GUID is not found, why that does not prove its asset gone. */
function doubts(
  { assets }: Snapshot,
  outside: () => OutsideAssets,
  withheld: () => string | undefined,
): (entry: Entry) => string | undefined {
  const orphans = lazy(() => new Map(assets.orphans().map((orphan) => [orphan.guid, orphan])));
  const unreadable = lazy(() => assets.all().find(({ hasMeta, guid }) => hasMeta && guid === undefined));
  return ({ guid, address }) => {
    const { unsearched } = outside();
    if (unsearched.length > 0)
      return `packages that may hold it are not on disk to be searched (${listSome(unsearched, 3)}). Open the project in Unity to fetch them`;
    if (withheld()) return withheld();
    const orphan = orphans().get(guid);
    if (orphan)
      return `${orphan.file}.meta is still here, so the asset may be git-ignored. If it is gone, delete that file`;
    const suspect = assets.at(nfc(address))?.hasMeta === false ? assets.at(nfc(address)) : unreadable();
    return suspect && `it may be ${suspect.path}, whose .meta file is missing or unreadable. Restore that file`;
  };
}

/** `withheld` says what version control has left off the disk, if anything. */
export function planClean(
  snapshot: Snapshot,
  targets: CleanTargets,
  outside: () => OutsideAssets,
  withheld: () => string | undefined,
): Cleaning {
  const { assets, groups, settings } = snapshot;
  const all = groups.flatMap((group) => group.entries);
  const unresolved = all.filter(
    ({ guid, readOnly }) => targets.dangling && !readOnly && isGuid(guid) && !assets.find(guid) && !outside().has(guid),
  );
  const doubtAbout = doubts(snapshot, outside, withheld);
  const kept = (targets.force ? [] : unresolved).flatMap((entry) => {
    const doubt = doubtAbout(entry);
    return doubt === undefined ? [] : { entry, doubt };
  });
  const removed = new Set(unresolved);
  for (const { entry } of kept) removed.delete(entry);

  // The build puts Unity's shaders and scripts in this group, even when it has no entries.
  const sharedGroup = snapshot.groupsByGuid.get(settings.groupGuids[sharedBundleIndex(settings) ?? -1] ?? '');
  const removable = groups.filter(
    (group) => !group.readOnly && group !== snapshot.defaultGroup && group !== sharedGroup,
  );
  const usedLabels = new Set(all.flatMap((entry) => (removed.has(entry) ? [] : entry.labels)));
  const plan: Plan = {
    ...emptyPlan(snapshot),
    entries: [...removed].map((before) => ({ guid: before.guid, path: undefined, before, after: undefined })),
    removedGroups: targets.emptyGroups
      ? removable.filter((group) => group.entries.every((entry) => removed.has(entry)))
      : [],
    removedLabels: targets.unusedLabels ? [...new Set(settings.labels)].filter((label) => !usedLabels.has(label)) : [],
  };
  return { plan, kept };
}
