import { getOrCreate } from '../base/collections.js';
import { LIMITS } from '../base/limits.js';
import { parentOf } from '../base/paths.js';
import { diskSource } from '../disk/disk-source.js';
import { loadSummaries, saveSummaries } from '../disk/summary-cache.js';
import { isCheckoutOf } from '../git/blob-id.js';
import { Blobs } from '../git/blobs.js';
import { stagedDiff } from '../git/changed-files.js';
import { Repository } from '../git/repository.js';
import { stageWrites } from '../git/stage-files.js';
import { StagedTree } from '../git/staged-tree.js';
import { fileWritesOf } from '../plan/file-writes.js';
import type { Plan } from '../plan/plan.js';
import { replayPlan, textDiffers } from '../plan/replay.js';
import { USUAL_GROUP_FOLDER } from '../snapshot/find-settings.js';
import { planAndWrite } from '../write/transaction.js';
import { comparisonOf, evaluateChange } from './compare.js';
import { type Evaluation, withGeneratedFiles } from './evaluate.js';
import { likelyFiles, stagedProject, unlessBroken } from './git-projects.js';
import { mendCommand } from './mend-command.js';
import { configOf, diskSnapshot, type Project, scanDisk, type Site } from './project.js';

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
export async function evaluateStaged(site: Site, since: string | undefined): Promise<Evaluation> {
  const repository = Repository.around(site.root);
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
  const summaries = loadSummaries(site.root, 'git');
  const project = withoutIgnoredKeys(stagedProject(site, tree, summaries), repository);
  const comparison = comparisonOf(site, project, sinceBase ?? diffs, blobs, summaries);
  saveSummaries(site.root, 'git', summaries);

  const unstaged = new Map<string, boolean>();
  const differsOnDisk = (file: string): boolean => {
    const [onDisk, blob] = [diskSource(site.root).read(file, LIMITS.unityFileBytes), tree.source.stamp?.(file)];
    if (onDisk && blob !== undefined && isCheckoutOf(blob, onDisk)) return false;
    return textDiffers(onDisk, project.snapshot.files.bytes(file));
  };
  const merged = since === undefined ? repository.mergeHead() : undefined;
  const otherSide =
    merged === undefined
      ? undefined
      : evaluateChange(project, comparisonOf(site, project, await stagedDiff(repository, merged), blobs, summaries), {
          command: 'check',
        });
  return evaluateChange(project, comparison, {
    command: 'check',
    mend: mendCommand(site, repository, since),
    isUnstaged: (file) => getOrCreate(unstaged, file, () => differsOnDisk(file)),
    otherSide,
  });
}

/** Carries out a plan for the index: there, and in the working folder around the user's unstaged edits. */
export async function fixStaged(site: Site, plan: Plan): Promise<void> {
  const replay = (): { plan: Plan } => {
    const working = diskSnapshot(scanDisk(site));
    // An unfinished edit of the rule file must not stop the fix.
    const config = unlessBroken(() => configOf(site, working)) ?? {};
    return { plan: withGeneratedFiles(replayPlan(plan, working), config) };
  };
  await stageWrites(Repository.around(site.root), fileWritesOf(plan), () => planAndWrite(site.root, replay));
}
