import { Catalog } from '../../pure/catalog/catalog.js';
import type { EntryState } from '../../pure/plan/result/changes.js';
import { affectedAssets } from '../../pure/compare/differences.js';
import { planRules } from '../../pure/plan/planner.js';
import type { Asset } from '../../pure/snapshot/asset.js';
import { requestFor } from './evaluation.js';
import type { Project } from './project.js';

export interface FolderShipment extends EntryState {
  /** The folder that has the entry. */
  folder: string;
}

/** The group, address and labels that a file gets from a folder entry once the rules are applied, if it gets any. */
export function folderShipment(project: Project, asset: Asset): FolderShipment | undefined {
  const { assets } = project.snapshot;
  const plan = planRules(requestFor(project, { scope: affectedAssets(assets, [asset.path], []) }));
  const item = new Catalog(plan).childItem(asset);
  if (!item) return undefined;
  const { guid, group, labels } = item.entry;
  return { folder: assets.find(guid)?.path ?? '', group: group.name, address: item.address, labels: [...labels] };
}
