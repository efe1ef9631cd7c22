import { ancestorsOf } from '../base/paths.js';
import type { RuleList } from '../rules/rule-list.js';
import { describeRule } from '../rules/rule.js';
import { type Matcher, ruleRunner } from '../rules/runner.js';
import type { Asset } from '../snapshot/asset.js';
import type { Snapshot } from '../snapshot/snapshot.js';
import { isEditorOnly, withoutImporter } from '../snapshot/unbuildable.js';
import { isInResources } from '../unity/asset-paths.js';
import type { BundleLayout } from './bundles.js';

/** For each of these assets that `analyze --fix` must not make addressable, a message that says why and what to do. */
export function obstaclesTo(
  assets: readonly Asset[],
  snapshot: Snapshot,
  layout: BundleLayout,
  lists: readonly RuleList[],
): Map<Asset, string> {
  const describeClaim = (path: string, folder: boolean, matcher: Matcher): string | undefined => {
    const rule = matcher.claims(lists, { path, folder }).at(-1)?.rule;
    return rule && `${describeRule(rule)} matches ${folder ? `the folder ${path}` : 'it'}`;
  };

  const unbuildable = new Set([
    ...withoutImporter(snapshot, assets),
    ...assets.filter((asset) => isEditorOnly(snapshot, asset)),
  ]);

  const obstacleTo = (asset: Asset, matcher: Matcher): string | undefined => {
    const { path, guid } = asset;
    const entry = layout.addressable.get(asset);
    if (entry)
      return `Its group "${entry.group.name}" builds no bundle. Include that group in the build, or move the entry to another group.`;
    const refusal = snapshot.whyNotAddressable(path);
    if (refusal) return `It cannot be an entry: ${refusal}. Move it, or remove the references to it.`;
    if (unbuildable.has(asset))
      return 'It cannot be an entry, because a build cannot include this kind of file. Remove the references to it.';
    if (isInResources(path)) return 'Move it out of Resources, so that it can be an entry.';
    if (snapshot.assets.isShared(guid as string))
      return 'Another asset has the same GUID. Delete the .meta file of the copy, so that Unity gives it a new one.';
    // If a rule claims the asset or a folder above it, "apply" would take its entry out of the isolation group again.
    const claim =
      describeClaim(path, false, matcher) ??
      ancestorsOf(path).flatMap((folder) => describeClaim(folder, true, matcher) ?? [])[0];
    return claim && `Run "addrules apply", because ${claim}.`;
  };

  const obstacles = new Map<Asset, string>();
  const messages = ruleRunner(snapshot).map(assets, obstacleTo);
  assets.forEach((asset, i) => {
    const message = messages[i];
    if (message !== undefined) obstacles.set(asset, message);
  });
  return obstacles;
}
