import { isEditorOpen } from '../../io/disk/editor.js';
import { Repository } from '../../io/git/repository.js';
import { stageWrites } from '../../io/git/stage-files.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { fileWritesOf } from '../../pure/plan/file-writes.js';
import type { Plan } from '../../pure/plan/plan.js';
import { replayPlan } from '../../pure/plan/replay.js';
import { withGeneratedFiles } from '../engine/evaluation.js';
import { unlessBroken } from '../engine/git-projects.js';
import { configOf, diskSnapshot, scanDisk } from '../engine/project.js';
import type { Site } from '../engine/site.js';

/** Carries out a plan for the index: there, and in the working folder around the user's unstaged edits. */
export async function fixStaged(site: Site, plan: Plan): Promise<void> {
  const replay = (): { plan: Plan } => {
    const working = diskSnapshot(scanDisk(site));
    // An unfinished edit of the rule file must not stop the fix.
    const config = unlessBroken(() => configOf(site, working)) ?? {};
    return { plan: withGeneratedFiles(replayPlan(plan, working), config) };
  };
  await stageWrites(Repository.around(site.root), fileWritesOf(plan, isEditorOpen(site.root)), () =>
    planAndWrite(site, replay),
  );
}
