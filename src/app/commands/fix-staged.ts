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
import type { CommandContext } from '../engine/command-context.js';

/** Carries out a plan for the index: there, and in the working folder around the user's unstaged edits. */
export async function fixStaged(context: CommandContext, plan: Plan): Promise<void> {
  const replay = (): { plan: Plan } => {
    const working = diskSnapshot(scanDisk(context));
    // An unfinished edit of the rule file must not stop the fix.
    const config = unlessBroken(() => configOf(context, working)) ?? {};
    return { plan: withGeneratedFiles(replayPlan(plan, working), config) };
  };
  await stageWrites(Repository.around(context.root), fileWritesOf(plan, isEditorOpen(context.root)), () =>
    planAndWrite(context, replay),
  );
}
