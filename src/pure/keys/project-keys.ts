import { stemOf } from '../base/paths.js';
import { implicitChildren } from '../plan/folder-children.js';
import type { PlacedEntry, Plan } from '../plan/plan.js';
import type { ResultingEntries } from '../plan/resulting-entries.js';
import type { Snapshot } from '../snapshot/snapshot.js';

// The two entries of Built In Data, which Addressables 1.x creates, have these for a GUID.
const RESOURCES = 'Resources';
const SCENE_LIST = 'EditorSceneList';

export function isAssetEntry({ guid }: PlacedEntry): boolean {
  return guid !== RESOURCES && guid !== SCENE_LIST;
}

/** Unity takes an empty address for the path. */
export function addressOf({ address, guid }: PlacedEntry, { assets }: Snapshot): string {
  return address || (assets.find(guid)?.path ?? '');
}

/** The label table once the plan is carried out, with any label that only an entry has. */
export function resultingLabels(plan: Plan, entries: readonly PlacedEntry[]): Set<string> {
  const labels = new Set([...plan.snapshot.settings.labels, ...plan.addedLabels]);
  for (const label of plan.removedLabels) labels.delete(label);
  for (const entry of entries) for (const label of entry.labels) labels.add(label);
  labels.delete('');
  return labels;
}

function builtInAddresses({ guid }: PlacedEntry, { assets, buildSettings }: Snapshot): string[] {
  if (guid === SCENE_LIST) return buildSettings.enabledScenes.map(({ path }) => stemOf(path));
  return assets.all().flatMap(({ path, folder }) => {
    return (!folder && /^.*\/resources\/(.+?)(?:\.[^./]+)?$/i.exec(path)?.[1]) || [];
  });
}

/** All that a load call can name, once the plan is carried out. */
export function loadableKeys(
  plan: Plan,
  resulting: ResultingEntries,
): Record<'addresses' | 'labels' | 'guids', Set<string>> {
  const { snapshot } = plan;
  const entries = resulting.all();
  const childrenOf = implicitChildren(snapshot, resulting);
  const [addresses, guids] = [new Set<string>(), new Set<string>()];
  for (const entry of entries) {
    if (!isAssetEntry(entry)) {
      for (const address of builtInAddresses(entry, snapshot)) addresses.add(address);
      continue;
    }
    addresses.add(addressOf(entry, snapshot));
    guids.add(entry.guid);
    for (const { address, asset } of childrenOf(entry)) {
      addresses.add(address);
      if (asset.guid !== undefined) guids.add(asset.guid);
    }
  }
  addresses.delete('');
  return { addresses, guids, labels: resultingLabels(plan, entries) };
}
