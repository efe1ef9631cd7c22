// Finds what differs between two snapshots. The results become the history and the scope of a plan request, so this
// folder imports from `plan`, and `plan` never imports from here.
import { ancestorsOf } from '../base/paths.js';
import { ordinal } from '../base/text.js';
import type { AssetIndex } from '../snapshot/asset-index.js';
import type { Asset, AssetChanges } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry, GroupFile } from '../unity/group.js';
import { isSameEntry } from '../plan/plan.js';
import type { MovedOrDeletedAsset } from '../plan/request.js';

/** The entries that may have changed, as they were and as they are. */
interface EntriesToCompare {
  readonly before: readonly Entry[];
  readonly after: readonly Entry[];
}

/**
 * Walks through two versions of a group side by side, and skips the entries that have the same text in both, so that
 * they need not be parsed. In a list that is sorted by GUID the texts are sorted too, and all such entries are skipped.
 * In other lists some are not, which only costs time.
 */
function entriesWithDifferentText({ entryList: earlier }: GroupFile, { entryList: now }: GroupFile): EntriesToCompare {
  const before: Entry[] = [];
  const after: Entry[] = [];
  let i = 0;
  let j = 0;
  while (i < earlier.length && j < now.length) {
    const order = ordinal(earlier.textAt(i), now.textAt(j));
    if (order < 0) before.push(earlier.at(i));
    if (order > 0) after.push(now.at(j));
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  for (; i < earlier.length; i++) before.push(earlier.at(i));
  for (; j < now.length; j++) after.push(now.at(j));
  return { before, after };
}

/** A group that is the same object in both lists was parsed from the same bytes, so it is skipped. */
function entriesToCompare(earlier: readonly GroupFile[], now: readonly GroupFile[]): EntriesToCompare {
  const parts: EntriesToCompare[] = [];
  const unpaired = new Set(earlier.filter((group) => !now.includes(group)));
  for (const group of now) {
    if (earlier.includes(group)) continue;
    const earlierVersion = [...unpaired].find(
      ({ id, name, readOnly }) => id === group.id && name === group.name && readOnly === group.readOnly,
    );
    if (earlierVersion) {
      unpaired.delete(earlierVersion);
      parts.push(entriesWithDifferentText(earlierVersion, group));
    } else {
      parts.push({ before: [], after: group.entries });
    }
  }
  for (const group of unpaired) parts.push({ before: group.entries, after: [] });
  return { before: parts.flatMap(({ before }) => before), after: parts.flatMap(({ after }) => after) };
}

function isUnchanged(before: Entry, after: Entry): boolean {
  return isSameEntry(before, after) && before.group.name === after.group.name && before.readOnly === after.readOnly;
}

/** The GUIDs whose entries were added, removed or edited. */
export function changedEntries(earlier: readonly GroupFile[], now: readonly GroupFile[]): Set<string> {
  const { before, after } = entriesToCompare(earlier, now);
  const changed = new Set<string>();
  const unpaired = new Map<string, Entry>();
  for (const entry of before) {
    // Duplicate entries cannot be paired by their GUID, so they count as changed.
    if (unpaired.has(entry.guid)) changed.add(entry.guid);
    unpaired.set(entry.guid, entry);
  }
  for (const entry of after) {
    const earlierEntry = unpaired.get(entry.guid);
    unpaired.delete(entry.guid);
    if (!earlierEntry || !isUnchanged(earlierEntry, entry)) changed.add(entry.guid);
  }
  for (const guid of unpaired.keys()) changed.add(guid);
  return changed;
}

/** Whether the settings changed in a way that can affect any asset. New labels, new groups and a new hash do not. */
export function settingsDiffer(earlier: Snapshot, now: Snapshot): boolean {
  const outline = ({ defaultGroup, buildSettings, settings, configFolder, dialect }: Snapshot): string =>
    JSON.stringify([defaultGroup?.id, buildSettings.enabledScenes, settings.templateGuids, configFolder, dialect]);
  const labels = new Set(now.settings.labels);
  const groups = new Set(now.groups.map(({ id, name, readOnly }) => `${id} ${readOnly} ${name}`));
  return (
    outline(earlier) !== outline(now) ||
    earlier.settings.labels.some((label) => !labels.has(label)) ||
    earlier.groups.some(({ id, name, readOnly }) => !groups.has(`${id} ${readOnly} ${name}`))
  );
}

/** By GUID, the assets that are no longer at the path which they had in the earlier snapshot. */
export function findMovedOrDeleted(
  { removed }: AssetChanges,
  earlier: Snapshot,
  now: AssetIndex,
): Map<string, MovedOrDeletedAsset> {
  const movedOrDeleted = new Map<string, MovedOrDeletedAsset>();
  for (const asset of removed) {
    const { guid } = asset;
    if (guid === undefined) continue;
    // Two assets can share a GUID. If one is deleted and the other stays, that is not a move.
    const otherStayed = earlier.assets.withGuid(guid).some(({ path }) => now.at(path)?.guid === guid);
    if (otherStayed) continue;
    movedOrDeleted.set(guid, { asset, entry: earlier.entries.find(guid) });
  }
  return movedOrDeleted;
}

/**
 * Adds the paths that each asset had between the two snapshots. An asset that was created after the earlier snapshot,
 * and then moved or deleted, is not in `movedOrDeleted` yet, and is added.
 */
export function addIntermediatePaths(
  movedOrDeleted: Map<string, MovedOrDeletedAsset>,
  locationsByGuid: ReadonlyMap<string, readonly Pick<Asset, 'file' | 'folder'>[]>,
  earlier: AssetIndex,
  now: AssetIndex,
): void {
  for (const [guid, locations] of locationsByGuid) {
    const intermediatePaths = locations
      .map(({ file, folder }): Asset => ({ path: now.pathOf(file), file, folder, guid, hasMeta: true }))
      .filter(({ path }) => now.at(path)?.guid !== guid);
    const last = intermediatePaths.at(-1);
    if (!last) continue;
    const known = movedOrDeleted.get(guid);
    if (known) movedOrDeleted.set(guid, { ...known, intermediatePaths });
    else if (!earlier.find(guid)) movedOrDeleted.set(guid, { asset: last, entry: undefined, intermediatePaths });
  }
}

/** The assets at these paths or with these GUIDs, and the folders above them, whose entries could ship them. */
export function affectedAssets(assets: AssetIndex, paths: Iterable<string>, guids: Iterable<string>): Asset[] {
  const wanted = new Set(paths);
  for (const guid of guids) for (const asset of assets.withGuid(guid)) wanted.add(asset.path);
  for (const path of [...wanted]) for (const folder of ancestorsOf(path)) wanted.add(folder);
  return [...wanted].sort(ordinal).flatMap((path) => assets.at(path) ?? []);
}
