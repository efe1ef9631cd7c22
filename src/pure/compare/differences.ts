import { sameSet } from '../base/collections.js';
import { ancestorsOf } from '../base/paths.js';
import { ordinal } from '../base/text.js';
import type { Asset, AssetChanges, AssetIndex } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import type { Entry } from '../unity/entry-list.js';
import type { GroupFile } from '../unity/group-file.js';
import type { MovedOrDeletedAsset, EarlierEntry } from '../plan/request.js';

export function isSameEntry(a: EarlierEntry, b: EarlierEntry): boolean {
  return a.group.id === b.group.id && a.address === b.address && sameSet(a.labels, b.labels);
}

/** The entries of two versions of a group, less most of those that are spelled alike in both. */
function unlikeEntries({ entryList: old }: GroupFile, { entryList: now }: GroupFile): [Entry[], Entry[]] {
  const [before, after]: [Entry[], Entry[]] = [[], []];
  // In a list that is sorted by GUID, the entries' texts are sorted too.
  for (let [i, j] = [0, 0]; i < old.length || j < now.length;) {
    const order = i === old.length ? 1 : j === now.length ? -1 : ordinal(old.textAt(i), now.textAt(j));
    if (order < 0) before.push(old.at(i));
    if (order > 0) after.push(now.at(j));
    if (order <= 0) i++;
    if (order >= 0) j++;
  }
  return [before, after];
}

/** The GUIDs whose entries differ. Groups that were parsed from the same bytes are not looked into. */
export function changedEntries(earlier: readonly GroupFile[], now: readonly GroupFile[]): Set<string> {
  const [before, after]: [(readonly Entry[])[], (readonly Entry[])[]] = [[], []];
  const unpaired = new Set(earlier.filter((group) => !now.includes(group)));
  for (const group of now.filter((own) => !earlier.includes(own))) {
    const twin = [...unpaired].find(
      ({ id, name, readOnly }) => id === group.id && name === group.name && readOnly === group.readOnly,
    );
    const [old, fresh] = twin && unpaired.delete(twin) ? unlikeEntries(twin, group) : [[], group.entries];
    before.push(old);
    after.push(fresh);
  }
  for (const group of unpaired) before.push(group.entries);

  const changed = new Set<string>();
  const unmatched = new Map<string, Entry>();
  for (const entry of before.flat())
    if (unmatched.size === unmatched.set(entry.guid, entry).size) changed.add(entry.guid);
  for (const entry of after.flat()) {
    const old = unmatched.get(entry.guid);
    unmatched.delete(entry.guid);
    if (!old || !isSameEntry(old, entry) || old.group.name !== entry.group.name || old.readOnly !== entry.readOnly)
      changed.add(entry.guid);
  }
  for (const guid of unmatched.keys()) changed.add(guid);
  return changed;
}

/** Whether the settings changed in a way that can bear on any asset. New labels and a new hash do not. */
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

export function findMovedOrDeleted(
  { removed }: AssetChanges,
  earlier: Snapshot,
  now: AssetIndex,
): Map<string, MovedOrDeletedAsset> {
  const movedOrDeleted = new Map<string, MovedOrDeletedAsset>();
  for (const asset of removed) {
    const { guid } = asset;
    // Where one of two copies goes, the other has not moved.
    if (guid === undefined || earlier.assets.withGuid(guid).some(({ path }) => now.at(path)?.guid === guid)) continue;
    movedOrDeleted.set(guid, { asset, entry: earlier.entries.find(guid) });
  }
  return movedOrDeleted;
}

/** Adds where each asset has been on the way. One that came and went in between has no departure otherwise. */
export function addIntermediatePaths(
  movedOrDeleted: Map<string, MovedOrDeletedAsset>,
  places: ReadonlyMap<string, readonly Pick<Asset, 'file' | 'folder'>[]>,
  earlier: AssetIndex,
  now: AssetIndex,
): void {
  for (const [guid, own] of places) {
    const stops = own
      .map(({ file, folder }): Asset => ({ path: now.pathOf(file), file, folder, guid, hasMeta: true }))
      .filter(({ path }) => now.at(path)?.guid !== guid);
    const asset = stops.at(-1);
    const departure =
      movedOrDeleted.get(guid) ?? (asset && !earlier.find(guid) ? { asset, entry: undefined } : undefined);
    if (departure && asset) movedOrDeleted.set(guid, { ...departure, intermediatePaths: stops });
  }
}

/** The assets at these paths or with these GUIDs, and the folders above them, whose entries could ship them. */
export function affectedAssets(assets: AssetIndex, paths: Iterable<string>, guids: Iterable<string>): Asset[] {
  const wanted = new Set(paths);
  for (const guid of guids) for (const asset of assets.withGuid(guid)) wanted.add(asset.path);
  for (const path of [...wanted]) for (const folder of ancestorsOf(path)) wanted.add(folder);
  return [...wanted].sort(ordinal).flatMap((path) => assets.at(path) ?? []);
}
