import { diskSource } from '../../../io/disk/disk-source.js';
import { loadSummaries, saveSummaries } from '../../../io/git/summary-cache.js';
import { isCheckoutOf } from '../../../io/git/blob-id.js';
import { Blobs } from '../../../io/git/blobs.js';
import { stagedDiff } from '../../../io/git/changed-files.js';
import { pathsByGuidSince } from '../../../io/git/history.js';
import { Repository } from '../../../io/git/repository.js';
import type { StagedTree } from '../../../io/git/staged-tree.js';
import { untrackedFinder } from '../../../io/git/untracked.js';
import { getOrCreate } from '../../../pure/base/collections.js';
import { LIMITS } from '../../../pure/base/limits.js';
import { textDiffers } from '../../../pure/plan/result/replay.js';
import { type Comparison, comparisonOf } from '../change/comparison.js';
import { evaluateChange } from '../change/evaluate-change.js';
import type { CommandContext } from '../command-context.js';
import type { CheckRunOptions, Evaluation } from '../evaluation.js';
import { comparedWithDisk } from '../letter-case.js';
import { type Project, withWorkingFolder } from '../project.js';
import { withReleaseFindings } from '../release/with-release.js';
import { openHeadTree, openStagedProject, prefetchChangedGroups, withoutIgnoredKeysFile } from './staged-project.js';
import { stagedFixCommand, stagedPruneCommand } from './suggested-commands.js';

/** Evaluates git's index against HEAD, or against the merge base with `since`. */
export async function evaluateStaged(context: CommandContext, since: string | undefined): Promise<Evaluation> {
  const repository = Repository.around(context.root);
  const head = repository.head();
  const base = since === undefined ? head : repository.mergeBase(since);
  const blobs = new Blobs(repository);

  // Git takes a while to load a large index. Meanwhile we read HEAD, most of which the commit leaves as it is.
  const [diffsFromHead, diffsFromBase, tree] = await Promise.all([
    stagedDiff(repository, head),
    base === head ? undefined : stagedDiff(repository, base),
    openHeadTree(blobs, head),
  ]);
  tree.stage(diffsFromHead);
  prefetchChangedGroups(blobs, diffsFromHead);
  const summaries = loadSummaries(context.root);
  const untracked = untrackedFinder(repository);
  const staged = withWorkingFolder(context, openStagedProject(context, tree, summaries), untracked);
  const project = withoutIgnoredKeysFile(comparedWithDisk(staged, tree), repository);

  const intermediatePaths = base === head ? undefined : pathsByGuidSince(repository, base);
  const comparison = {
    ...comparisonOf(context, project, diffsFromBase ?? diffsFromHead, blobs, summaries),
    intermediatePaths,
  };
  saveSummaries(context.root, summaries);

  // A merge commit has more parents than HEAD.
  const parentComparisons: Comparison[] = [];
  for (const parent of since === undefined ? repository.mergeHeads() : [])
    parentComparisons.push(comparisonOf(context, project, await stagedDiff(repository, parent), blobs, summaries));
  const otherParents = parentComparisons.map((parent) => evaluateChange(project, parent, { command: 'check' }));

  const checkOptions: CheckRunOptions = {
    command: 'check',
    fixCommand: stagedFixCommand(context, repository, since),
    pruneCommand: stagedPruneCommand(context, repository, base),
    isUnstaged: unstagedFileTest(project, tree),
    untracked,
  };
  const evaluateProject = (version: Project): Evaluation =>
    evaluateChange(version, comparison, checkOptions, { otherParents });
  let evaluation = evaluateProject(project);

  // Few commits remove an entry, so the others do not load this code.
  if (evaluation.plan.entries.some(({ after }) => !after)) {
    const { findNeededEntries, evaluateKeepingEntries } = await import('./needed-entries.js');
    const needed = await findNeededEntries(context, project, evaluation.plan, { blobs, base, intermediatePaths });
    if (needed.length > 0) evaluation = evaluateKeepingEntries(needed, project, repository, evaluateProject);
  }
  const comparisons = [comparison, ...parentComparisons];
  return withReleaseFindings(project, evaluation, { comparisons, stagedIn: repository });
}

/** Returns a test of whether a file on disk differs from the staged one. It reads each file only once. */
function unstagedFileTest({ root, snapshot }: Project, tree: StagedTree): (file: string) => boolean {
  const differsOnDisk = (file: string): boolean => {
    const onDisk = diskSource(root).read(file, LIMITS.unityFileBytes);
    const blobId = tree.source.stamp?.(file);
    if (onDisk && blobId !== undefined && isCheckoutOf(blobId, onDisk)) return false;
    return textDiffers(onDisk, snapshot.files.bytes(file));
  };
  const answers = new Map<string, boolean>();
  return (file) => getOrCreate(answers, file, () => differsOnDisk(file));
}
