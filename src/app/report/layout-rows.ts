import type { Analysis } from '../../pure/analyze/analysis.js';
import type { Sources } from '../../pure/analyze/build.js';
import { groupBy, pushTo } from '../../pure/base/collections.js';
import { ordinal } from '../../pure/base/text.js';
import type { PlacedEntry, Plan } from '../../pure/plan/plan.js';
import type { Asset } from '../../pure/snapshot/asset-index.js';
import { groupSettings } from '../../pure/snapshot/group-settings.js';
import type { GroupFile } from '../../pure/unity/group-file.js';
import type { Dependency, EntryRow, GroupRow, SizedAsset } from './model.js';

function groupsByName({ snapshot }: Analysis): GroupFile[] {
  return snapshot.groups.toSorted((a, b) => ordinal(a.name, b.name) || ordinal(a.id, b.id));
}

export function groupRows(analysis: Analysis, { sizeOf }: Sources): GroupRow[] {
  const dependencies = new Map<GroupFile, Dependency[]>();
  for (const { asset, origins, start } of analysis.pulledIn.values()) {
    const common = { path: asset.path, bytes: sizeOf(asset), bundles: origins.length };
    const user = origins.length === 1 ? start.path : undefined;
    for (const [group, own] of groupBy(origins, (bundle) => bundle.group))
      pushTo(dependencies, group, { ...common, copies: own.length, user });
  }
  const bundles = groupBy(analysis.layout.bundles, ({ group }) => group);
  return groupsByName(analysis).map((group) => ({
    name: group.name,
    packing: groupSettings(analysis.snapshot, group).packing,
    bundles: bundles.get(group)?.length ?? 0,
    dependencies: dependencies.get(group) ?? [],
  }));
}

/** The entries as they are on disk, by group and address. The plan only tells which of them are due to change. */
export function entryRows(
  analysis: Analysis,
  { sizeOf }: Sources,
  plan: Plan,
  claimants: ReadonlyMap<Asset, readonly number[]>,
): EntryRow[] {
  const pending = new Set(plan.entries.map(({ before }) => before));
  const folderContents = new Map<PlacedEntry, SizedAsset[]>();
  for (const [asset, entry] of analysis.layout.addressable)
    if (asset.guid !== entry.guid) pushTo(folderContents, entry, { path: asset.path, bytes: sizeOf(asset) });

  return groupsByName(analysis).flatMap(({ entries }, group) =>
    entries
      .toSorted((a, b) => ordinal(a.address, b.address) || ordinal(a.guid, b.guid))
      .map((entry) => {
        const asset = analysis.snapshot.assets.find(entry.guid);
        const contents = asset?.folder ? (folderContents.get(entry) ?? []) : undefined;
        return {
          address: entry.address,
          path: asset?.path,
          bytes: contents?.reduce((sum, { bytes }) => sum + bytes, 0) ?? (asset ? sizeOf(asset) : 0),
          group,
          labels: entry.labels,
          rules: (asset && claimants.get(asset)) ?? [],
          contents,
          pending: pending.has(entry) || undefined,
        };
      }),
  );
}
