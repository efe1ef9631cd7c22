// The disk and git's index may spell an asset differently. Each source is told of the other's spelling here.
import { caseMismatches, diskSpelling, trackedFiles } from '../../io/git/letter-case.js';
import type { StagedTree } from '../../io/git/staged-tree.js';
import { lazy } from '../../pure/base/collections.js';
import type { EntryChange, Plan } from '../../pure/plan/plan.js';
import { planRules } from '../../pure/plan/planner.js';
import { withoutChanges } from '../../pure/plan/without-changes.js';
import { type OutsideAssets, withholding } from '../../pure/snapshot/outside-assets.js';
import { META, withoutMeta } from '../../pure/unity/meta.js';
import { requestFor } from './evaluation.js';
import type { Project } from './project.js';

function withMismatches(project: Project, find: OutsideAssets['caseMismatches']): Project {
  const outside = withholding(project.outside, project.outside.whyNotCheckedOut);
  return { ...project, outside: Object.assign(outside, { caseMismatches: find }) };
}

/** For a project that was read from the disk. */
export function comparedWithIndex(project: Project): Project {
  const { root, snapshot } = project;
  return withMismatches(project, () => {
    const files = trackedFiles(root);
    const tracked = lazy(() => new Set(files));
    const known = new Set(files.length > 0 ? snapshot.assets.all().map(({ file }) => file) : []);
    const unknown = files.filter((file) => !known.has(withoutMeta(file)));
    return caseMismatches(unknown, diskSpelling(root), (file) => tracked().has(file));
  });
}

function resultKey({ guid, after }: EntryChange): string {
  return JSON.stringify([guid, after?.group.name, after?.address, after?.labels.toSorted()]);
}

/** `apply` goes by the disk. A change that only the index's spelling asks for would be undone by it, and so on for ever. */
function withoutDisputed(project: Project, plan: Plan, spell: (file: string) => string): Plan {
  const { assets } = project.snapshot;
  const respelled = plan.entries.flatMap(({ guid }) => {
    const asset = assets.find(guid);
    return asset && spell(asset.file) !== asset.file ? { ...asset, path: assets.pathOf(spell(asset.file)) } : [];
  });
  if (respelled.length === 0) return plan;
  const inDoubt = new Set(respelled.map(({ guid }) => guid));
  const agreed = new Set(planRules(requestFor(project, { scope: respelled })).entries.map(resultKey));
  const isDisputed = (change: EntryChange): boolean => inDoubt.has(change.guid) && !agreed.has(resultKey(change));
  const labels = new Set(plan.entries.filter(isDisputed).flatMap(({ after }) => after?.labels ?? []));
  return withoutChanges(plan, { entry: isDisputed, label: (label) => labels.has(label), schema: () => false });
}

/** For a project that was read from git's index. */
export function comparedWithDisk(project: Project, { listing }: StagedTree): Project {
  const spell = diskSpelling(project.root);
  const isTracked = (file: string): boolean => listing.hasFile(file);
  const compared = withMismatches(project, (assets) => {
    const files = assets.flatMap(({ file }) => (isTracked(file + META) ? [file, file + META] : file));
    return caseMismatches(files, spell, isTracked);
  });
  return { ...compared, restrain: (plan) => withoutDisputed(project, plan, spell) };
}
