// Compares the build at a git ref with today's, for diff and for report --since.
import { join } from 'node:path';
import { type FileDiff, workingDiff } from '../../../io/git/changed-files.js';
import { earlierSources } from '../../../io/git/earlier-sources.js';
import { findRelease, type Release } from '../../../io/git/release-ref.js';
import { Repository } from '../../../io/git/repository.js';
import { isCheckedOut } from '../../../io/git/not-checked-out.js';
import { type Build, buildOf, type AssetSources } from '../../../pure/analyze/build.js';
import { type BuildPair, identityOf } from '../../../pure/analyze/build-pair.js';
import { type BundleChange, bundleChangesOf } from '../../../pure/analyze/bundle-changes.js';
import { staticChangesOf } from '../../../pure/analyze/static-changes.js';
import { count } from '../../../pure/base/text.js';
import { RELEASE_CHECKS } from '../../../pure/checks/all.js';
import { applyBaseline, type FindingsAfterBaseline } from '../../../pure/checks/baseline.js';
import { runChecks } from '../../../pure/checks/run-checks.js';
import { emptyPlan } from '../../../pure/plan/plan.js';
import type { AssetIndex } from '../../../pure/snapshot/asset-index.js';
import type { Asset } from '../../../pure/snapshot/asset.js';
import { withoutMeta } from '../../../pure/unity/meta.js';
import { assetsAtAndBeneath } from '../path-arguments.js';
import type { Project } from '../project.js';
import { isNotCheckedOut, keysLostSince, loadSnapshotAtRef } from './snapshot-at-ref.js';
import type { CommandContext } from '../command-context.js';

/** A diff that git is still working on, so that the project can be read at the same time. */
export interface StartedDiff extends Release {
  readonly repository: Repository;
  readonly diffs: Promise<FileDiff[]>;
}

export interface ReleaseDiff extends Release, BuildPair {
  readonly bundles: readonly BundleChange[];
  readonly checked: FindingsAfterBaseline;
  /** A sentence for each part of the project that could be compared only roughly, or not at all. */
  readonly notes: string[];
}

export function startDiff({ root }: CommandContext, name: string): StartedDiff {
  const repository = Repository.around(root);
  const release = findRelease(repository, name);
  const diffs = workingDiff(repository, release.commit, 'none');
  // If reading the project fails first, nobody awaits this promise, and its rejection must not end the process.
  diffs.catch(() => undefined);
  return { ...release, repository, diffs };
}

function isInAssetFolders({ file }: FileDiff): boolean {
  return /^(?:Assets|Packages)(?:\/|$)/.test(file);
}

/** The assets that changed in a submodule or behind a link. Undefined if git cannot say. */
async function editedInSubmodule(
  root: string,
  assets: AssetIndex,
  { file, before }: FileDiff,
): Promise<Asset[] | undefined> {
  if (!before || !isCheckedOut(join(root, file))) return undefined;
  const submodule = Repository.around(join(root, file));
  if (!submodule.has(before)) return undefined;
  const diffs = await workingDiff(submodule, before);
  return diffs.flatMap((diff) => assets.at(assets.pathOf(`${file}/${withoutMeta(diff.file)}`)) ?? []);
}

/** Compares the build at the ref with `after`, which is today's build without any pending change. */
export async function finishDiff(
  { ref, commit, repository, diffs }: StartedDiff,
  { root, snapshot, config, outside }: Project,
  todaysSources: AssetSources,
  after: Build,
): Promise<ReleaseDiff> {
  const allDiffs = await diffs;
  const notCheckedOut = new Set(allDiffs.filter((diff) => isNotCheckedOut(repository, diff)));
  const checkedOut = allDiffs.filter((diff) => !notCheckedOut.has(diff));
  const earlier = loadSnapshotAtRef(ref, snapshot, checkedOut, repository);
  const versions = { ...earlier, then: earlier.snapshot, now: snapshot };
  const { sources, edited } = earlierSources(repository, versions, todaysSources);

  const notes: string[] = [];
  const missing = [...notCheckedOut].filter(isInAssetFolders).length;
  if (missing > 0)
    notes.push(`The result does not include ${count(missing, 'changed file')} that this sparse checkout leaves out.`);
  for (const diff of allDiffs) {
    if (!diff.opaque || !isInAssetFolders(diff)) continue;
    const known = await editedInSubmodule(root, snapshot.assets, diff);
    const editedAssets = known ?? assetsAtAndBeneath(snapshot.assets, snapshot.assets.pathOf(diff.file));
    for (const asset of editedAssets) edited.add(identityOf(asset));
    notes.push(
      known
        ? `The submodule ${diff.file} has changed. The result includes its new and changed files, but not its deleted files.`
        : `${diff.file} is a submodule or link that has changed. Its earlier files are unknown, so every file in it counts as changed.`,
    );
  }

  const builds = { before: buildOf(emptyPlan(earlier.snapshot), sources), after, edited };
  const context = {
    ref,
    lostKeys: keysLostSince(earlier, emptyPlan(snapshot), outside),
    staticChanges: staticChangesOf(builds),
  };
  const findings = runChecks(RELEASE_CHECKS, context, config.checks, snapshot.assets);
  // The baseline was written for the release, and the ref may be another commit. So no row is reported as fixed.
  const checked = applyBaseline(findings, [], snapshot);
  return { ref, commit, ...builds, bundles: bundleChangesOf(builds), checked, notes };
}
