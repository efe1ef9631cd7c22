import { fieldAt, guidAt, itemsAt, type Node, textOf } from '../unity/nodes.js';
import { freshHash, GROUP_LIST, SHARED_BUNDLE_INDEX, sharedBundleIndex, ZERO_HASH } from '../unity/settings-file.js';
import type { MergeOptions } from './merge-files.js';
import { linesOf, Merger, type MergeSettings, type Part, type Versions } from './three-way.js';

/** The side that changed a value, or undefined if both did, differently. */
function winner<T>([base, ours, theirs]: readonly T[]): { value: T } | undefined {
  if (ours === theirs || theirs === base) return { value: ours as T };
  return ours === base ? { value: theirs as T } : undefined;
}

function groupsIn(body: Node | undefined): (string | undefined)[] {
  return itemsAt(body, GROUP_LIST).map(({ value }) => guidAt(value));
}

function mergedGroups(objects: Versions, settings: MergeSettings): readonly string[] {
  const lists = objects.map((object): Part | undefined => {
    const item = fieldAt(object?.item.value, GROUP_LIST);
    return object && item && { text: object.text, item };
  });
  const merger = new Merger(settings);
  merger.list(lists as unknown as Versions, GROUP_LIST);
  return merger.lists.get(GROUP_LIST) ?? [];
}

/** The index stands for a group, and each side may have shifted the list under it. */
function settleSharedIndex(
  objects: Versions,
  versions: Versions,
  merger: Merger,
  settings: MergeSettings,
): string | undefined {
  const bodies = objects.map((object) => object?.item.value);
  const indexes = bodies.map((body) => body && sharedBundleIndex({ body }));
  const inUse = winner(indexes.map((index) => index !== undefined))?.value;
  // While it is not in use, the number means nothing, and is not worth a conflict.
  if (!inUse) return linesOf(versions[linesOf(versions[0]) === linesOf(versions[1]) ? 2 : 1]);

  const targets = bodies.map((body, side) => groupsIn(body)[indexes[side] ?? -1]);
  const groups = mergedGroups(objects, settings);
  const lineFor = (guid: string | undefined, side: 1 | 2): string =>
    guid !== undefined && groups.includes(guid)
      ? `  ${SHARED_BUNDLE_INDEX}: ${groups.indexOf(guid)}\n`
      : linesOf(versions[side]);
  const chosen = winner(targets);
  if (chosen && chosen.value === undefined) return undefined;
  return chosen && groups.includes(chosen.value as string)
    ? lineFor(chosen.value, 1)
    : merger.conflict(lineFor(targets[1], 1), lineFor(targets[2], 2));
}

/**
 * Two different hashes are both stale after a merge. Zero has the editor work it out again, but an open editor needs a
 * new value, since the merge may move entries beneath it.
 */
function settleHash(versions: Versions, editorOpen: boolean): string | undefined {
  const hashes = versions.map((part) => textOf(fieldAt(part?.item.value, 'Hash')?.value));
  const [, ours, theirs] = hashes;
  const chosen = winner(hashes)?.value;
  if (!ours || !theirs || (chosen && (!editorOpen || chosen !== ZERO_HASH || ours === ZERO_HASH))) return undefined;
  return linesOf(versions[1]).replace(/(?<=Hash: )\w+/, editorOpen ? freshHash(ours, theirs) : ZERO_HASH);
}

/** `groupId` gives a group's m_GUID by its .meta GUID, where it can be read. The editor sorts the group list by it. */
export function mergeSettingsFor(
  objects: Versions,
  { markerSize, groupId, editorOpen }: Required<MergeOptions>,
): MergeSettings {
  const settings: MergeSettings = {
    markerSize,
    rank: (listKey, itemKey) => (listKey === GROUP_LIST ? (groupId(itemKey) ?? itemKey) : itemKey),
    settle(key, versions, merger) {
      if (key === 'm_currentHash' || key === 'm_CachedHash') return settleHash(versions, editorOpen);
      return key === SHARED_BUNDLE_INDEX && versions[1] && versions[2]
        ? settleSharedIndex(objects, versions, merger, settings)
        : undefined;
    },
  };
  return settings;
}
