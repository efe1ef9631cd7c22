// With "released:", check also judges the catalog against that release's.
import { stagedDiff, workingDiff } from '../../io/git/changed-files.js';
import { findRelease, type Release } from '../../io/git/release-ref.js';
import { loadReleasedKeys, saveReleasedKeys } from '../../io/git/released-keys.js';
import { Repository } from '../../io/git/repository.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { Catalog } from '../../pure/catalog/catalog.js';
import { type LostKey, lostKeys } from '../../pure/catalog/lost-keys.js';
import { applyBaseline } from '../../pure/checks/baseline.js';
import { lostAddress } from '../../pure/checks/findings/lost-address.js';
import { levelOf, runChecks } from '../../pure/checks/run-checks.js';
import type { Plan } from '../../pure/plan/plan.js';
import type { Comparison } from './compare.js';
import type { Evaluation } from './evaluation.js';
import type { Project } from './project.js';
import { asEarlier, isOffDisk, type SnapshotAtRef, shippedAt } from './release.js';

/** A run that reports only what a change brings about. */
export interface JudgedChange {
  /** Against the commit before it, or against each parent of a merge. */
  readonly comparisons: readonly Comparison[];
  /** Given if the project is git's index. */
  readonly staged?: Repository;
}

async function releasedProject(
  { snapshot }: Project,
  repository: Repository,
  { ref, commit }: Release,
  staged: boolean,
): Promise<SnapshotAtRef> {
  const diffs = staged
    ? await stagedDiff(repository, commit)
    : (await workingDiff(repository, commit)).filter((diff) => !isOffDisk(repository, diff));
  return shippedAt(ref, snapshot, diffs, repository);
}

/** Only what comes wholly from git is cached: the disk also has ignored files, submodules and packages. */
async function releasedKeys(
  project: Project,
  repository: Repository,
  release: Release,
  staged: boolean,
): Promise<ReadonlySet<string>> {
  const cached = staged ? loadReleasedKeys(repository, release.commit) : undefined;
  if (cached) return cached;
  const { snapshot } = await releasedProject(project, repository, release, staged);
  const catalog = Catalog.of(snapshot);
  const keys = new Set([...catalog.addresses().keys(), ...catalog.labels().keys()]);
  const isFromGit = (): boolean =>
    catalog.items().every(({ role, asset }) => role !== 'child' || snapshot.files.source.stamp?.(asset?.file ?? ''));
  if (staged && isFromGit()) saveReleasedKeys(repository, release.commit, keys);
  return keys;
}

/** The keys that the change takes away, from each of its parents. Most changes take none. */
function keysLostBy({ comparisons }: JudgedChange, { outside }: Project, plan: Plan): LostKey[] {
  const [lost = [], ...others] = comparisons.map(({ earlier, changed }) =>
    earlier ? lostKeys(asEarlier({ ...earlier, changed }), plan, outside) : [],
  );
  const elsewhere = others.map((own) => new Set(own.map(({ key }) => key)));
  return lost.filter(({ key }) => elsewhere.every((keys) => keys.has(key)));
}

async function findLost(
  project: Project,
  plan: Plan,
  name: string,
  change: JudgedChange | undefined,
): Promise<{ ref: string; lostKeys: LostKey[] }> {
  const repository = change?.staged ?? Repository.around(project.root);
  const release = findRelease(repository, name);
  const { ref } = release;
  if (!change) {
    const shipped = await releasedProject(project, repository, release, false);
    return { ref, lostKeys: lostKeys(asEarlier(shipped), plan, project.outside) };
  }
  const lost = keysLostBy(change, project, plan);
  const keys = lost.length > 0 ? await releasedKeys(project, repository, release, !!change.staged) : undefined;
  return { ref, lostKeys: lost.filter(({ key }) => keys?.has(key)) };
}

/** A clone that lacks the release must still be able to commit. No baseline can hold a finding without parts. */
function withWarning(evaluation: Evaluation, { config }: Project, error: AddrulesError): Evaluation {
  const message = `The addresses of "released:" were not checked. ${error.message}`;
  const finding = { id: lostAddress.id, severity: 'warning' as const, message, paths: [], file: config.files[0] };
  return { ...evaluation, findings: [...evaluation.findings, { finding, parts: [] }] };
}

export async function withLostAddresses(
  project: Project,
  released: string,
  evaluation: Evaluation,
  change?: JudgedChange,
): Promise<Evaluation> {
  const { config, snapshot } = project;
  if (levelOf(lostAddress, config.checks) === 'off') return evaluation;
  let context;
  try {
    context = await findLost(project, evaluation.plan, released, change);
  } catch (error) {
    if (error instanceof AddrulesError) return withWarning(evaluation, project, error);
    throw error;
  }
  const judged = runChecks([lostAddress], context, config.checks, snapshot.assets);
  // A change shows no old loss, so it cannot tell that one is mended.
  const own = applyBaseline(judged, [lostAddress.id], snapshot, change && (() => []));
  const { findings, ids, baseline, coverage } = evaluation;
  return {
    ...evaluation,
    findings: [...findings, ...own.findings],
    ids: [...ids, ...own.ids],
    baseline: baseline && {
      recorded: [...baseline.recorded, ...(own.baseline?.recorded ?? [])],
      mended: [...baseline.mended, ...(own.baseline?.mended ?? [])],
    },
    coverage: { ...coverage, checked: [...coverage.checked, `the addresses of ${context.ref}`] },
  };
}
