import { diskSource } from '../../io/disk/disk-source.js';
import { loadSummaries, saveSummaries } from '../../io/disk/summary-cache.js';
import { isCheckoutOf } from '../../io/git/blob-id.js';
import { Blobs } from '../../io/git/blobs.js';
import { stagedDiff } from '../../io/git/changed-files.js';
import { placesSince } from '../../io/git/history.js';
import { Repository } from '../../io/git/repository.js';
import { StagedTree } from '../../io/git/staged-tree.js';
import { untrackedFinder } from '../../io/git/untracked.js';
import { getOrCreate } from '../../pure/base/collections.js';
import { LIMITS } from '../../pure/base/limits.js';
import { parentOf } from '../../pure/base/paths.js';
import { textDiffers } from '../../pure/plan/replay.js';
import { USUAL_GROUP_FOLDER } from '../../pure/snapshot/find-settings.js';
import { comparisonOf, evaluateChange } from './compare.js';
import type { Evaluation } from './evaluation.js';
import { likelyFiles, stagedProject } from './git-projects.js';
import { comparedWithDisk } from './letter-case.js';
import { stagedFixCommand, stagedPruneCommand } from './staged-commands.js';
import { type Project, withWorkingFolder } from './project.js';
import type { CommandContext } from './command-context.js';
import { withRelease } from './with-release.js';

/** A team that generates its keys file on each machine never commits it. */
function withoutIgnoredKeys(project: Project, repository: Repository): Project {
  const { keys, ...config } = project.config;
  return keys && repository.ignores(keys.file) ? { ...project, config } : project;
}

async function openHead(blobs: Blobs, head: string): Promise<StagedTree> {
  const tree = new StagedTree(blobs, head);
  tree.source.prefetch?.(likelyFiles(tree));
  return tree;
}

/** Judges git's index against HEAD, or against the merge base with `since`. */
export async function evaluateStaged(context: CommandContext, since: string | undefined): Promise<Evaluation> {
  const repository = Repository.around(context.root);
  const head = repository.head();
  const base = since === undefined ? head : repository.mergeBase(since);
  const blobs = new Blobs(repository);
  // Git takes a while to load a large index. Meanwhile we get HEAD ready, most of which the commit leaves as it is.
  const [diffs, sinceBase, tree] = await Promise.all([
    stagedDiff(repository, head),
    base === head ? undefined : stagedDiff(repository, base),
    openHead(blobs, head),
  ]);
  tree.stage(diffs);
  const changedGroups = diffs.filter(
    ({ file, opaque }) => !opaque && file.endsWith('.asset') && parentOf(file) === USUAL_GROUP_FOLDER,
  );
  blobs.prefetch(changedGroups.flatMap(({ before, after }) => [before ?? [], after ?? []].flat()));
  const summaries = loadSummaries(context.root, 'git');
  const untracked = untrackedFinder(repository);
  const staged = withWorkingFolder(context, stagedProject(context, tree, summaries), untracked);
  const project = withoutIgnoredKeys(comparedWithDisk(staged, tree), repository);
  const comparison = comparisonOf(context, project, sinceBase ?? diffs, blobs, summaries);
  saveSummaries(context.root, 'git', summaries);

  const unstaged = new Map<string, boolean>();
  const differsOnDisk = (file: string): boolean => {
    const [onDisk, blob] = [diskSource(context.root).read(file, LIMITS.unityFileBytes), tree.source.stamp?.(file)];
    if (onDisk && blob !== undefined && isCheckoutOf(blob, onDisk)) return false;
    return textDiffers(onDisk, project.snapshot.files.bytes(file));
  };
  const otherSides: Evaluation[] = [];
  const comparisons = [comparison];
  for (const parent of since === undefined ? repository.mergeHeads() : []) {
    const other = comparisonOf(context, project, await stagedDiff(repository, parent), blobs, summaries);
    comparisons.push(other);
    otherSides.push(evaluateChange(project, other, { command: 'check' }));
  }
  const places = base === head ? undefined : placesSince(repository, base);
  const judge = (judged: Project): Evaluation =>
    evaluateChange(
      judged,
      { ...comparison, places },
      {
        command: 'check',
        fixCommand: stagedFixCommand(context, repository, since),
        pruneCommand: stagedPruneCommand(context, repository, base),
        isUnstaged: (file) => getOrCreate(unstaged, file, () => differsOnDisk(file)),
        untracked,
        otherSides,
      },
    );
  let evaluation = judge(project);
  // Few commits remove an entry, so the others load none of this.
  if (evaluation.plan.entries.some(({ after }) => !after)) {
    const { findNeededEntries, keepingEntries } = await import('./needed-entries.js');
    const needed = await findNeededEntries(context, project, evaluation.plan, { blobs, base, places });
    if (needed.length > 0) evaluation = keepingEntries(needed, project, repository, judge);
  }
  return withRelease(project, evaluation, { comparisons, staged: repository });
}
