// Compares the build at a git ref with today's or with that at another ref, for diff and for report --since.
import { join } from 'node:path';
import { type ChangedFiles, committedDiff, type FileDiff, workingDiff } from '../../../io/git/changed-files.js';
import { earlierSources } from '../../../io/git/earlier-sources.js';
import { findRelease, mergeBaseOf, type Release } from '../../../io/git/release-ref.js';
import { Repository } from '../../../io/git/repository.js';
import { isCheckedOut } from '../../../io/git/not-checked-out.js';
import { type Build, buildOf, type AssetSources } from '../../../pure/analyze/build.js';
import { type BuildPair, identityOf } from '../../../pure/analyze/build-pair.js';
import { type BundleChange, bundleChangesOf, isDownloaded } from '../../../pure/analyze/bundle-changes.js';
import { scriptChangesOf } from '../../../pure/analyze/script-changes.js';
import { staticChangesOf } from '../../../pure/analyze/static-changes.js';
import { count, listSome } from '../../../pure/base/text.js';
import type { BuildOutput } from '../../../pure/build-output/build-output.js';
import { oversizedDownload } from '../../../pure/built-sizes/budgets.js';
import { type BuiltSizes, changedSizesOf } from '../../../pure/built-sizes/built-sizes.js';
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
import { versionNotes } from './version-notes.js';
import type { CommandContext } from '../command-context.js';

/** A diff that git is still working on, so that the project can be read at the same time. */
export interface StartedDiff extends Release {
  readonly repository: Repository;
  /** The ref to compare with, if that is not the working folder. */
  readonly to: Release | undefined;
  /** How the working folder differs from `to`, or else from the release. */
  readonly diffs: Promise<FileDiff[]>;
}

export interface ReleaseDiff extends Release, BuildPair {
  readonly bundles: readonly BundleChange[];
  /** The built sizes of `bundles`, if a build was named. */
  readonly sizes: BuiltSizes | undefined;
  /** The sources of the later build. */
  readonly sources: AssetSources;
  readonly checked: FindingsAfterBaseline;
  /** A sentence for each part of the project that could be compared only roughly, or not at all. */
  readonly notes: string[];
}

export function startDiff(
  { root }: CommandContext,
  name: string,
  range: { to?: string; mergeBase?: boolean } = {},
): StartedDiff {
  const repository = Repository.around(root);
  let release = findRelease(repository, name);
  const to = range.to === undefined ? undefined : findRelease(repository, range.to);
  if (range.mergeBase) release = mergeBaseOf(repository, release, to ?? findRelease(repository, 'HEAD'));
  const diffs = workingDiff(repository, (to ?? release).commit, 'none');
  // If reading the project fails first, nobody awaits this promise, and its rejection must not end the process.
  diffs.catch(() => undefined);
  return { ...release, repository, to, diffs };
}

function isInAssetFolders({ file }: FileDiff): boolean {
  return /^(?:Assets|Packages)(?:\/|$)/.test(file);
}

/** The assets that changed in a submodule or behind a link. Undefined if git cannot say. */
async function editedInSubmodule(
  root: string,
  assets: AssetIndex,
  { file, before, after }: FileDiff,
  isBetweenCommits: boolean,
): Promise<Asset[] | undefined> {
  if (!before || !isCheckedOut(join(root, file))) return undefined;
  const submodule = Repository.around(join(root, file));
  if (!submodule.has(before)) return undefined;
  const later = isBetweenCommits ? after : undefined;
  if (later === null || (later && !submodule.has(later))) return undefined;
  const diffs = later ? committedDiff(submodule, before, later) : await workingDiff(submodule, before);
  return diffs.flatMap((diff) => assets.at(assets.pathOf(`${file}/${withoutMeta(diff.file)}`)) ?? []);
}

/** The later side of a comparison. */
interface LaterVersion {
  readonly build: Build;
  readonly sources: AssetSources;
  /** If it is a commit, the files in which it differs from the working folder. */
  readonly notOnDisk?: ChangedFiles;
}

function versionAt(
  { ref }: Release,
  repository: Repository,
  diffs: readonly FileDiff[],
  today: LaterVersion,
): LaterVersion {
  const now = today.build.snapshot;
  const checkedOut = diffs.filter((diff) => !isNotCheckedOut(repository, diff));
  const atRef = loadSnapshotAtRef(ref, now, checkedOut, repository);
  const { sources } = earlierSources(repository, { ...atRef, then: atRef.snapshot, now }, today.sources);
  return { build: buildOf(emptyPlan(atRef.snapshot), sources), sources, notOnDisk: atRef.changed };
}

/** Compares the build at the ref with that at `to`, or else with today's build without any pending change. */
export async function finishDiff(
  { ref, commit, to, repository, diffs }: StartedDiff,
  { root, config, outside }: Project,
  todaysSources: AssetSources,
  todaysBuild: Build,
  { output, maxDownloadBytes }: { output?: BuildOutput; maxDownloadBytes?: number } = {},
): Promise<ReleaseDiff> {
  const today = { build: todaysBuild, sources: todaysSources };
  const later: LaterVersion = to ? versionAt(to, repository, await diffs, today) : today;
  const { build: after, notOnDisk } = later;
  const { snapshot } = after;
  const allDiffs = to ? committedDiff(repository, commit, to.commit) : await diffs;
  const notCheckedOut = new Set(
    allDiffs.filter((diff) => !notOnDisk?.has(diff.file) && isNotCheckedOut(repository, diff)),
  );
  const checkedOut = allDiffs.filter((diff) => !notCheckedOut.has(diff));
  const earlier = loadSnapshotAtRef(ref, snapshot, checkedOut, repository);
  const versions = { ...earlier, then: earlier.snapshot, now: snapshot, notOnDisk };
  const { sources, edited } = earlierSources(repository, versions, later.sources);
  const scripts = scriptChangesOf(earlier.snapshot, snapshot, earlier.changed.keys(), later.sources.references);

  const notes = versionNotes(earlier.snapshot, snapshot);
  if (scripts.paths.length > 0) {
    notes.push(
      `The serialized fields changed in the ${scripts.paths.length === 1 ? 'script' : 'scripts'} ${listSome(scripts.paths)}. ` +
        'The bundles that are known to hold objects with those fields count as changed. Other bundles may change too.',
    );
  }
  const missing = [...notCheckedOut].filter(isInAssetFolders).length;
  if (missing > 0)
    notes.push(`The result does not include ${count(missing, 'changed file')} that this sparse checkout leaves out.`);
  for (const diff of allDiffs) {
    if (!diff.opaque || !isInAssetFolders(diff)) continue;
    const known = await editedInSubmodule(root, snapshot.assets, diff, to !== undefined);
    const editedAssets = known ?? assetsAtAndBeneath(snapshot.assets, snapshot.assets.pathOf(diff.file));
    for (const asset of editedAssets) edited.add(identityOf(asset));
    notes.push(
      known
        ? `The submodule ${diff.file} has changed. The result includes its new and changed files, but not its deleted files.`
        : `${diff.file} is a submodule or link that has changed. Its earlier files are unknown, so every file in it counts as changed.`,
    );
  }

  const builds = {
    before: buildOf(emptyPlan(earlier.snapshot), sources),
    after,
    edited,
    changedScripts: scripts.byAsset,
  };
  const bundles = bundleChangesOf(builds);
  const sizes = output && changedSizesOf(builds, output);
  const downloaded = bundles.filter(isDownloaded).map(({ bundle }) => bundle);
  const context = {
    ref,
    lostKeys: keysLostSince(earlier, emptyPlan(snapshot), outside),
    staticChanges: staticChangesOf(builds),
    oversizedDownload: oversizedDownload(after, downloaded, maxDownloadBytes, sizes),
  };
  const findings = runChecks(RELEASE_CHECKS, context, config.checks, snapshot.assets);
  // The baseline was written for the release, and the ref may be another commit. So no row is reported as fixed.
  const checked = applyBaseline(findings, [], snapshot);
  return { ref, commit, ...builds, sources: later.sources, bundles, sizes, checked, notes };
}
