import { fieldAt, guidAt, itemsAt, type YamlNode, textOf } from '../unity/nodes.js';
import { freshHash, GROUP_LIST, SHARED_BUNDLE_INDEX, sharedBundleIndex, ZERO_HASH } from '../unity/settings-file.js';
import { linesOf, Merger, type MergeSettings, type FilePart, type PartVersions } from './three-way.js';

export interface UnityMergeOptions {
  /** The length of a conflict marker. */
  readonly markerSize?: number;
  /** Gives a group's m_GUID by its .meta GUID, if it can be read. The editor sorts the group list by it. */
  readonly groupId?: (guid: string) => string | undefined;
  readonly editorOpen?: boolean;
}

/** The result of a three-way merge of one value. It is undefined if both sides changed the value in different ways. */
function mergeValue<T>([base, ours, theirs]: readonly T[]): { value: T } | undefined {
  if (ours === theirs || theirs === base) return { value: ours as T };
  return ours === base ? { value: theirs as T } : undefined;
}

function groupsIn(body: YamlNode | undefined): (string | undefined)[] {
  return itemsAt(body, GROUP_LIST).map(({ value }) => guidAt(value));
}

function mergedGroups(objects: PartVersions, settings: MergeSettings): readonly string[] {
  const lists = objects.map((object): FilePart | undefined => {
    const item = fieldAt(object?.item.value, GROUP_LIST);
    return object && item && { text: object.text, item };
  });
  const merger = new Merger(settings);
  merger.list(lists as unknown as PartVersions, GROUP_LIST);
  return merger.lists.get(GROUP_LIST) ?? [];
}

/**
 * Merges the index of the group that gets the shared bundles. Each side may have changed the group list, so we merge
 * the group that the index points at, and then find that group in the merged list.
 */
function mergeSharedIndex(
  objects: PartVersions,
  versions: PartVersions,
  merger: Merger,
  settings: MergeSettings,
): string | undefined {
  const [base, ours, theirs] = versions;
  const bodies = objects.map((object) => object?.item.value);
  const indexes = bodies.map((body) => body && sharedBundleIndex({ body }));
  const inUse = mergeValue(indexes.map((index) => index !== undefined))?.value;
  // While the index is not in use it means nothing, so it should not cause a conflict.
  if (!inUse) {
    return linesOf(linesOf(base) === linesOf(ours) ? theirs : ours);
  }

  const targets = bodies.map((body, side) => groupsIn(body)[indexes[side] ?? -1]);
  const groups = mergedGroups(objects, settings);
  const [, ourTarget, theirTarget] = targets;
  const lineFor = (guid: string | undefined, fallback: FilePart | undefined): string =>
    guid !== undefined && groups.includes(guid)
      ? `  ${SHARED_BUNDLE_INDEX}: ${groups.indexOf(guid)}\n`
      : linesOf(fallback);
  const chosen = mergeValue(targets);
  if (chosen && chosen.value === undefined) return undefined;
  if (chosen && groups.includes(chosen.value as string)) return lineFor(chosen.value, ours);
  return merger.conflict(lineFor(ourTarget, ours), lineFor(theirTarget, theirs));
}

/**
 * If both sides changed the hash of the settings, neither value is right after the merge. A hash of zeros makes the
 * editor compute it again. An editor that is open needs a new value instead, so that it notices moved entries.
 */
function mergeHash(versions: PartVersions, editorOpen: boolean): string | undefined {
  const hashes = versions.map((part) => textOf(fieldAt(part?.item.value, 'Hash')?.value));
  const [, ours, theirs] = hashes;
  const chosen = mergeValue(hashes)?.value;
  if (!ours || !theirs) return undefined;
  const becomesZeroInOpenEditor = editorOpen && chosen === ZERO_HASH && ours !== ZERO_HASH;
  if (chosen && !becomesZeroInOpenEditor) return undefined;
  return linesOf(versions[1]).replace(/(?<=Hash: )\w+/, editorOpen ? freshHash(ours, theirs) : ZERO_HASH);
}

/** Tells the merger how to treat the special fields of a settings file. `objects` are the three whole files. */
export function mergeSettingsFor(
  objects: PartVersions,
  { markerSize, groupId, editorOpen }: Required<UnityMergeOptions>,
): MergeSettings {
  const settings: MergeSettings = {
    markerSize,
    rank: (listKey, itemKey) => (listKey === GROUP_LIST ? (groupId(itemKey) ?? itemKey) : itemKey),
    mergeSpecialField(key, versions, merger) {
      if (key === 'm_currentHash' || key === 'm_CachedHash') return mergeHash(versions, editorOpen);
      return key === SHARED_BUNDLE_INDEX && versions[1] && versions[2]
        ? mergeSharedIndex(objects, versions, merger, settings)
        : undefined;
    },
  };
  return settings;
}
