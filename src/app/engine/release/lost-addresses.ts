// With "released:" in the rule file, check also reports the addresses and labels that are lost since that release.
import { stagedDiff, workingDiff } from '../../../io/git/changed-files.js';
import { findRelease, type Release } from '../../../io/git/release-ref.js';
import { loadReleasedKeys, saveReleasedKeys } from '../../../io/git/released-keys.js';
import { Repository } from '../../../io/git/repository.js';
import { AddrulesError } from '../../../pure/base/errors.js';
import { Catalog } from '../../../pure/catalog/catalog.js';
import type { LostKey } from '../../../pure/catalog/lost-keys.js';
import { applyBaseline } from '../../../pure/checks/baseline.js';
import { lostAddress } from '../../../pure/checks/findings/lost-address.js';
import { levelOf, runChecks } from '../../../pure/checks/run-checks.js';
import type { Plan } from '../../../pure/plan/plan.js';
import type { Comparison } from '../change/comparison.js';
import type { Evaluation } from '../evaluation.js';
import type { EarlierSnapshot } from '../earlier-project.js';
import type { Project } from '../project.js';
import { isNotCheckedOut, keysLostSince, loadSnapshotAtRef } from './snapshot-at-ref.js';

/** Describes a run that reports only what a change introduces. */
export interface CheckedChange {
  /** With the commit before the change, or with each parent of a merge. */
  readonly comparisons: readonly Comparison[];
  /** Given if the project was read from this repository's index. */
  readonly stagedIn?: Repository;
}

interface ReleaseToLoad extends Release {
  readonly repository: Repository;
  /** Whether today's project was read from git's index, and not from the disk. */
  readonly isStaged: boolean;
}

export async function withLostAddresses(
  project: Project,
  released: string,
  evaluation: Evaluation,
  change?: CheckedChange,
): Promise<Evaluation> {
  const { config, snapshot } = project;
  if (levelOf(lostAddress, config.checks) === 'off') return evaluation;
  let losses;
  try {
    losses = await findLosses(project, evaluation.plan, released, change);
  } catch (error) {
    if (error instanceof AddrulesError) return withNotCheckedWarning(evaluation, project, error);
    throw error;
  }
  const allFindings = runChecks([lostAddress], losses, config.checks, snapshot.assets);
  // A run for one change does not see earlier losses, so it must not report any row of the baseline as fixed.
  const checkedAssets = change ? () => [] : undefined;
  const added = applyBaseline(allFindings, [lostAddress.id], snapshot, checkedAssets);
  const { findings, ids, baseline, coverage } = evaluation;
  return {
    ...evaluation,
    findings: [...findings, ...added.findings],
    ids: [...ids, ...added.ids],
    baseline: baseline && {
      recorded: [...baseline.recorded, ...(added.baseline?.recorded ?? [])],
      mended: [...baseline.mended, ...(added.baseline?.mended ?? [])],
    },
    coverage: { ...coverage, checked: [...coverage.checked, `the addresses of ${losses.ref}`] },
  };
}

/** A clone that lacks the release must still be able to commit. The warning has no parts, so no baseline can hide it. */
function withNotCheckedWarning(evaluation: Evaluation, { config }: Project, error: AddrulesError): Evaluation {
  const message = `The addresses of the last release ("released:" in the rule file) were not checked. ${error.message}`;
  const finding = { id: lostAddress.id, severity: 'warning' as const, message, paths: [], file: config.files[0] };
  return { ...evaluation, findings: [...evaluation.findings, { finding, parts: [] }] };
}

async function findLosses(
  project: Project,
  plan: Plan,
  released: string,
  change: CheckedChange | undefined,
): Promise<{ ref: string; lostKeys: LostKey[] }> {
  const repository = change?.stagedIn ?? Repository.around(project.root);
  const release = { ...findRelease(repository, released), repository, isStaged: change?.stagedIn !== undefined };
  const { ref } = release;
  if (!change) return { ref, lostKeys: keysLostSince(await loadRelease(project, release), plan, project.outside) };

  const lost = keysLostByChange(change, project, plan);
  // Most changes lose no key, and then the release need not be read.
  if (lost.length === 0) return { ref, lostKeys: [] };
  const releasedKeys = await keysOfRelease(project, release);
  return { ref, lostKeys: lost.filter(({ key }) => releasedKeys.has(key)) };
}

/** In a merge, a key counts only if it is lost against every parent. */
function keysLostByChange({ comparisons }: CheckedChange, { outside }: Project, plan: Plan): LostKey[] {
  const [lost = [], ...lostAgainstOthers] = comparisons.map(({ earlier }) =>
    earlier ? keysLostSince(earlier, plan, outside) : [],
  );
  const otherKeySets = lostAgainstOthers.map((losses) => new Set(losses.map(({ key }) => key)));
  return lost.filter(({ key }) => otherKeySets.every((keys) => keys.has(key)));
}

async function loadRelease(
  { snapshot }: Project,
  { ref, commit, repository, isStaged }: ReleaseToLoad,
): Promise<EarlierSnapshot> {
  const diffs = isStaged
    ? await stagedDiff(repository, commit)
    : (await workingDiff(repository, commit)).filter((diff) => !isNotCheckedOut(repository, diff));
  return loadSnapshotAtRef(ref, snapshot, diffs, repository);
}

/** The addresses and labels of the release. */
async function keysOfRelease(project: Project, release: ReleaseToLoad): Promise<ReadonlySet<string>> {
  // Only what comes wholly from git is cached. The disk also has ignored files, submodules and packages.
  if (release.isStaged) return keysOfReleaseWithCache(project, release);
  return (await readKeysOfRelease(project, release)).keys;
}

async function keysOfReleaseWithCache(project: Project, release: ReleaseToLoad): Promise<ReadonlySet<string>> {
  const { repository, commit } = release;
  const cached = loadReleasedKeys(repository, commit);
  if (cached) return cached;
  const { keys, isAllFromGit } = await readKeysOfRelease(project, release);
  if (isAllFromGit()) saveReleasedKeys(repository, commit, keys);
  return keys;
}

async function readKeysOfRelease(
  project: Project,
  release: ReleaseToLoad,
): Promise<{ keys: ReadonlySet<string>; isAllFromGit: () => boolean }> {
  const { snapshot } = await loadRelease(project, release);
  const catalog = Catalog.of(snapshot);
  return {
    keys: new Set([...catalog.addresses().keys(), ...catalog.labels().keys()]),
    // A folder entry may ship files that git does not have. Only a file from git has a stamp.
    isAllFromGit: () =>
      catalog.items().every(({ role, asset }) => role !== 'child' || snapshot.files.source.stamp?.(asset?.file ?? '')),
  };
}
