import { getOrCreate } from '../base/collections.js';
import { LIMITS } from '../base/limits.js';
import { diskSource } from '../disk/disk-source.js';
import { Blobs } from '../git/blobs.js';
import { stagedFiles } from '../git/changed-files.js';
import { IndexListing } from '../git/index-listing.js';
import { Repository } from '../git/repository.js';
import { prepareStaging } from '../git/stage-files.js';
import { fileWritesOf } from '../plan/file-writes.js';
import type { Plan } from '../plan/plan.js';
import { replayPlan, textDiffers } from '../plan/replay.js';
import { planAndWrite } from '../write/transaction.js';
import { evaluateChange } from './compare.js';
import type { Evaluation } from './evaluate.js';
import { earlierProject, stagedProject } from './git-projects.js';
import { diskSnapshot, scanDisk, type Site } from './project.js';

/** Judges git's index against HEAD, or against the merge base with `since`. */
export async function evaluateStaged(site: Site, since: string | undefined): Promise<Evaluation> {
  const repository = Repository.around(site.root);
  const base = since === undefined ? repository.head() : repository.mergeBase(since);
  const [listing, changed] = await Promise.all([IndexListing.read(repository), stagedFiles(repository, base)]);
  const blobs = new Blobs(repository);
  const project = stagedProject(site, listing, blobs);

  const unstaged = new Map<string, boolean>();
  const differsOnDisk = (file: string): boolean =>
    textDiffers(diskSource(site.root).read(file, LIMITS.unityFileBytes), project.snapshot.files.bytes(file));
  return evaluateChange(
    project,
    { earlier: earlierProject(site, project, changed, blobs), changed },
    {
      command: 'check',
      mend: 'addrules check --staged --fix',
      isUnstaged: (file) => getOrCreate(unstaged, file, () => differsOnDisk(file)),
    },
  );
}

/** Carries out a plan for the index: there, and in the working folder around the user's unstaged edits. */
export async function fixStaged(site: Site, plan: Plan): Promise<void> {
  const stage = prepareStaging(Repository.around(site.root), fileWritesOf(plan));
  await planAndWrite(site.root, () => ({ plan: replayPlan(plan, diskSnapshot(scanDisk(site))) }));
  stage();
}
