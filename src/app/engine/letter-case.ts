// The disk and git's index may spell an asset's path in different letter case. A project is read from one of the two,
// and this file tells it how the other spells its paths.
import { caseMismatches, diskSpelling, trackedFiles } from '../../io/git/letter-case.js';
import type { StagedTree } from '../../io/git/staged-tree.js';
import { lazy } from '../../pure/base/collections.js';
import type { EntryChange, Plan } from '../../pure/plan/plan.js';
import { planRules } from '../../pure/plan/planner.js';
import { withoutChanges } from '../../pure/plan/result/without-changes.js';
import { type OutsideAssets, withNotCheckedOut } from '../../pure/snapshot/outside-assets.js';
import { META, withoutMeta } from '../../pure/unity/meta.js';
import { requestFor } from './evaluation.js';
import type { Project } from './project.js';

function withMismatches(project: Project, findMismatches: OutsideAssets['caseMismatches']): Project {
  const outside = withNotCheckedOut(project.outside, project.outside.whyNotCheckedOut);
  return { ...project, outside: Object.assign(outside, { caseMismatches: findMismatches }) };
}

/** For a project that was read from the disk. */
export function comparedWithIndex(project: Project): Project {
  const { root, snapshot } = project;
  return withMismatches(project, () => {
    const files = trackedFiles(root);
    const tracked = lazy(() => new Set(files));
    const onDisk = new Set(files.length > 0 ? snapshot.assets.all().map(({ file }) => file) : []);
    const onlyInIndex = files.filter((file) => !onDisk.has(withoutMeta(file)));
    return caseMismatches(onlyInIndex, diskSpelling(root), (file) => tracked().has(file));
  });
}

function resultKey({ guid, after }: EntryChange): string {
  return JSON.stringify([guid, after?.group.name, after?.address, after?.labels.toSorted()]);
}

/**
 * Removes the changes that only the index's spelling asks for. `apply` uses the disk's spelling and would undo them,
 * so the hook and `apply` would never agree.
 */
function withoutIndexOnlyChanges(project: Project, plan: Plan, spellOnDisk: (file: string) => string): Plan {
  const { assets } = project.snapshot;
  const respelled = plan.entries.flatMap(({ guid }) => {
    const asset = assets.find(guid);
    return asset && spellOnDisk(asset.file) !== asset.file
      ? { ...asset, path: assets.pathOf(spellOnDisk(asset.file)) }
      : [];
  });
  if (respelled.length === 0) return plan;
  const respelledGuids = new Set(respelled.map(({ guid }) => guid));
  const resultsOnDisk = new Set(planRules(requestFor(project, { scope: respelled })).entries.map(resultKey));
  const isIndexOnly = (change: EntryChange): boolean =>
    respelledGuids.has(change.guid) && !resultsOnDisk.has(resultKey(change));
  const labels = new Set(plan.entries.filter(isIndexOnly).flatMap(({ after }) => after?.labels ?? []));
  return withoutChanges(plan, { entry: isIndexOnly, label: (label) => labels.has(label), settings: () => false });
}

/** For a project that was read from git's index. */
export function comparedWithDisk(project: Project, { listing }: StagedTree): Project {
  const spellOnDisk = diskSpelling(project.root);
  const isTracked = (file: string): boolean => listing.hasFile(file);
  const compared = withMismatches(project, (assets) => {
    const files = assets.flatMap(({ file }) => (isTracked(file + META) ? [file, file + META] : file));
    return caseMismatches(files, spellOnDisk, isTracked);
  });
  return { ...compared, limitPlan: (plan) => withoutIndexOnlyChanges(project, plan, spellOnDisk) };
}
