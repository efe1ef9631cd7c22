import { isEditorOpen } from '../../../io/disk/editor.js';
import { Repository } from '../../../io/git/repository.js';
import { stageWrites } from '../../../io/git/stage-files.js';
import { planAndWrite } from '../../../io/write/transaction.js';
import { fileWritesOf } from '../../../pure/plan/result/file-writes.js';
import type { Plan } from '../../../pure/plan/plan.js';
import { replayPlan } from '../../../pure/plan/result/replay.js';
import { withGeneratedFiles } from '../evaluation.js';
import { unlessBroken } from '../broken-projects.js';
import { configOf, diskSnapshot, scanDisk } from '../project.js';
import type { CommandContext } from '../command-context.js';

/** Writes a plan to git's index, and makes the same changes in the working folder without losing unstaged edits. */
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
