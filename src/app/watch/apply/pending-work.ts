import { keptOfKind, type Plan } from '../../../pure/plan/plan.js';
import type { AssetIndex } from '../../../pure/snapshot/asset-index.js';
import type { AssetChanges } from '../../../pure/snapshot/asset.js';
import { META } from '../../../pure/unity/meta.js';

/** What the next pass has to plan. It grows until a pass completes, so a failed or postponed pass loses nothing. */
export class PendingWork {
  readonly paths = new Set<string>();
  readonly guids = new Set<string>();
  /** The .asset files that events have named. Any of them may be a schema. */
  readonly assetFiles = new Set<string>();
  /** Every asset has to be planned. */
  everything = false;
  /** The rules have changed, or a fact that they read for many assets has. Any entry may now get new values. */
  outcomesMayDiffer = false;

  /** The work that is left after `plan` was written. What blocks an asset can end without an event on that asset. */
  static leftBy(plan: Plan, assets: AssetIndex): PendingWork {
    const work = new PendingWork();
    for (const { id, asset } of plan.concerns) {
      if (id !== 'resources-folder') work.paths.add(asset.path);
    }
    for (const { entry } of keptOfKind(plan, 'unmatched-rule', 'rule-mistake')) {
      const asset = assets.find(entry.guid);
      if (asset) work.paths.add(asset.path);
    }
    return work;
  }

  addFileChanges({ added, removed }: AssetChanges, namedFiles: Iterable<string>, assets: AssetIndex): void {
    for (const { path, guid } of [...added, ...removed]) {
      this.paths.add(path);
      if (guid !== undefined) this.guids.add(guid);
    }
    // A .meta file names the asset's importer, which a rule can depend on.
    for (const file of namedFiles) {
      if (file.endsWith(META)) this.paths.add(assets.pathOf(file.slice(0, -META.length)));
      else if (file.endsWith('.asset')) this.assetFiles.add(file);
    }
  }

  addChangeOfOutcomes(): void {
    this.everything = true;
    this.outcomesMayDiffer = true;
  }
}
