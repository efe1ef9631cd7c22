// The plan that Apply shows and writes. It is made from the disk as the command makes it, and not from the open project,
// which may not have heard of the newest change yet.
import { createHash } from '../../../pure/base/digest.js';
import type { Plan } from '../../../pure/plan/plan.js';
import { changesOf } from '../../../pure/plan/result/changes.js';
import type { CommandContext } from '../../engine/command-context.js';
import { evaluate } from '../../engine/evaluate.js';
import type { Evaluation } from '../../engine/evaluation.js';
import { openProject } from '../../engine/project.js';
import type { PreviewRow, PreviewTotals } from '../model.js';
import { changeRow } from '../preview/planned-assets.js';
import { findingRow, totalsOf, wholePlanFrom } from '../preview/whole-plan.js';

export interface SavedPlan extends Evaluation {
  readonly id: string;
  /** The bytes of the files that the rules were read from. */
  readonly ruleFiles: ReadonlyMap<string, Buffer>;
}

/** What is kept of a plan while a page shows it. It does not hold on to the project, which is many times larger. */
export interface ShownPlan {
  readonly id: string;
  readonly totals: PreviewTotals;
  readonly changes: readonly PreviewRow[];
  readonly findings: readonly PreviewRow[];
}

function idOf(plan: Plan): string {
  const hash = createHash('sha256');
  for (const change of changesOf(plan)) hash.update(JSON.stringify(change));
  // The changes name these files, but do not say what goes into them.
  for (const { text } of plan.generated) hash.update(text);
  return hash.digest('hex');
}

export async function planSavedRules(context: CommandContext): Promise<SavedPlan> {
  const project = openProject(context);
  const evaluation = await evaluate(context, { source: 'open-project', project, command: 'apply' });
  const ruleFiles = new Map<string, Buffer>();
  for (const file of project.config.files) {
    const bytes = project.snapshot.files.bytes(file);
    if (bytes) ruleFiles.set(file, bytes);
  }
  return { ...evaluation, id: idOf(evaluation.plan), ruleFiles };
}

export function shownPlanOf(saved: SavedPlan): ShownPlan {
  const whole = wholePlanFrom(saved);
  const { assets } = saved.plan.snapshot;
  const entryRows = whole.entryChanges.map((change) =>
    changeRow(change, assets.find(change.guid)?.folder ?? false, undefined),
  );
  const rows = [...whole.otherChanges.map(({ row }) => row), ...entryRows];
  return {
    id: saved.id,
    totals: totalsOf(whole),
    // Removals come first, because they can break a game.
    changes: rows.sort((a, b) => Number(b.change === 'remove') - Number(a.change === 'remove')),
    findings: whole.findings.map(findingRow),
  };
}
