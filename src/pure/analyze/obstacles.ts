import { ancestorsOf } from '../base/paths.js';
import { type RuleList, claimsFor } from '../rules/rule-list.js';
import { describeRule } from '../rules/rule.js';
import { forEachWithTimeLimit } from '../rules/time-limit.js';
import type { Asset } from '../snapshot/asset-index.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { isEditorOnly, withoutImporter } from '../snapshot/unbuildable.js';
import { isInResources } from '../unity/asset-paths.js';
import type { Layout } from './bundles.js';

/** Why `analyze --fix` must not make an entry for each of these assets, and what to do instead, as sentences. */
export function obstaclesTo(
  assets: readonly Asset[],
  snapshot: Snapshot,
  layout: Layout,
  lists: readonly RuleList[],
): Map<Asset, string> {
  const claimOn = (path: string, folder: boolean): string | undefined => {
    const rule = snapshot.whyNotAddressable(path) ? undefined : claimsFor(lists, path, folder).at(-1)?.rule;
    return rule && `${describeRule(rule)} claims ${folder ? `the folder ${path}` : 'it'}`;
  };

  const unbuildable = new Set([
    ...withoutImporter(snapshot, assets),
    ...assets.filter((asset) => isEditorOnly(snapshot, asset)),
  ]);

  const obstacleTo = (asset: Asset): string | undefined => {
    const { path, guid } = asset;
    const entry = layout.addressable.get(asset);
    if (entry) return `Its group "${entry.group.name}" builds no bundle. Include that group, or move the entry.`;
    const refusal = snapshot.whyNotAddressable(path);
    if (refusal) return `It cannot be an entry: ${refusal}. Move it, or drop the references to it.`;
    if (unbuildable.has(asset))
      return 'It cannot be an entry, since a build does not take this kind of file. Drop the references to it.';
    if (isInResources(path)) return 'Move it out of Resources, so that it can be an entry.';
    if (snapshot.assets.isShared(guid as string))
      return 'Another asset has the same GUID. Delete the .meta file of the copy, so that Unity gives it a new one.';
    // "apply" would take the entry away from the isolation group again.
    const claim = claimOn(path, false) ?? ancestorsOf(path).flatMap((folder) => claimOn(folder, true) ?? [])[0];
    return claim && `Run "addrules apply", since ${claim}.`;
  };

  const obstacles = new Map<Asset, string>();
  forEachWithTimeLimit(assets, (asset) => {
    const obstacle = obstacleTo(asset);
    if (obstacle !== undefined) obstacles.set(asset, obstacle);
  });
  return obstacles;
}
