import { join } from 'node:path';
import { type FileDiff, workingDiff } from '../../io/git/changed-files.js';
import { earlierSources } from '../../io/git/earlier-sources.js';
import { findRelease, type Release } from '../../io/git/release-ref.js';
import { Repository } from '../../io/git/repository.js';
import { isCheckedOut } from '../../io/git/not-checked-out.js';
import { type Build, buildOf, type Sources } from '../../pure/analyze/build.js';
import { type BuildPair, identityOf } from '../../pure/analyze/build-pair.js';
import { type BundleChange, bundleChangesOf } from '../../pure/analyze/bundle-changes.js';
import { staticChangesOf } from '../../pure/analyze/static-changes.js';
import { count } from '../../pure/base/text.js';
import { lostKeys } from '../../pure/catalog/lost-keys.js';
import { RELEASE_CHECKS } from '../../pure/checks/all.js';
import { applyBaseline, type FindingsAfterBaseline } from '../../pure/checks/baseline.js';
import { runChecks } from '../../pure/checks/run-checks.js';
import { emptyPlan } from '../../pure/plan/plan.js';
import type { Asset, AssetIndex } from '../../pure/snapshot/asset-index.js';
import { withoutMeta } from '../../pure/unity/meta.js';
import type { Project } from './project.js';
import { asEarlier, isOffDisk, shippedAt } from './release.js';
import type { CommandContext } from './command-context.js';

/** Git's part of the work, which goes on while the project is read. */
export interface StartedDiff extends Release {
  readonly repository: Repository;
  readonly diffs: Promise<FileDiff[]>;
}

export interface ReleaseDiff extends Release, BuildPair {
  readonly bundles: readonly BundleChange[];
  readonly verdict: FindingsAfterBaseline;
  /** A sentence for each part of the project that could be compared only roughly, or not at all. */
  readonly notes: string[];
}

export function startDiff({ root }: CommandContext, name: string): StartedDiff {
  const repository = Repository.around(root);
  const release = findRelease(repository, name);
  const diffs = workingDiff(repository, release.commit, 'none');
  // Should reading the project fail first, nobody waits for this.
  diffs.catch(() => undefined);
  return { ...release, repository, diffs };
}

const holdsAssets = ({ file }: FileDiff): boolean => /^(?:Assets|Packages)(?:\/|$)/.test(file);

/** The assets that changed in a submodule or behind a link. Undefined if git cannot say. */
async function editedWithin(
  root: string,
  assets: AssetIndex,
  { file, before }: FileDiff,
): Promise<Asset[] | undefined> {
  const inner = before && isCheckedOut(join(root, file)) ? Repository.around(join(root, file)) : undefined;
  if (!before || !inner?.has(before)) return undefined;
  const diffs = await workingDiff(inner, before);
  return diffs.flatMap((diff) => assets.at(assets.pathOf(`${file}/${withoutMeta(diff.file)}`)) ?? []);
}

/** Compares the build at a ref with today's, which has no pending change in it. */
export async function finishDiff(
  { ref, commit, repository, diffs }: StartedDiff,
  { root, snapshot, config, outside }: Project,
  today: Sources,
  after: Build,
): Promise<ReleaseDiff> {
  const all = await diffs;
  const offDisk = new Set(all.filter((diff) => isOffDisk(repository, diff)));
  const onDisk = all.filter((diff) => !offDisk.has(diff));
  const shipped = shippedAt(ref, snapshot, onDisk, repository);
  const { sources, edited } = earlierSources(repository, { ...shipped, then: shipped.snapshot, now: snapshot }, today);

  const hidden = [...offDisk].filter(holdsAssets).length;
  const notes =
    hidden > 0 ? [`A sparse checkout leaves out ${count(hidden, 'changed file')}, which the result lacks.`] : [];
  for (const diff of all.filter((own) => own.opaque && holdsAssets(own))) {
    const { assets } = snapshot;
    const path = assets.pathOf(diff.file);
    const known = await editedWithin(root, assets, diff);
    for (const asset of known ?? [assets.at(path) ?? [], assets.beneath(path)].flat()) edited.add(identityOf(asset));
    notes.push(
      known
        ? `The submodule ${diff.file} has changed. Its new and changed files count, but not those that were deleted.`
        : `${diff.file} is a changed submodule or link whose earlier files are unknown, so all that it holds counts as changed.`,
    );
  }

  const pair = { before: buildOf(emptyPlan(shipped.snapshot), sources), after, edited };
  const context = {
    ref,
    lostKeys: lostKeys(asEarlier(shipped), emptyPlan(snapshot), outside),
    staticChanges: staticChangesOf(pair),
  };
  const judged = runChecks(RELEASE_CHECKS, context, config.checks, snapshot.assets);
  // The baseline is of the release, and the ref may be another, so none of its rows is called mended.
  return { ref, commit, ...pair, bundles: bundleChangesOf(pair), verdict: applyBaseline(judged, [], snapshot), notes };
}
