import { planAndWrite } from '../../io/write/transaction.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { lineAt } from '../../pure/base/text.js';
import type { Finding } from '../../pure/checks/check.js';
import { changesOf } from '../../pure/plan/result/changes.js';
import { type CleanTargets, planClean, whyLabelsStay } from '../../pure/plan/clean.js';
import type { KeptEntry, Plan } from '../../pure/plan/plan.js';
import type { Entry } from '../../pure/unity/group.js';
import { requestFor, type Result, withGeneratedFiles } from '../engine/evaluation.js';
import { openProject } from '../engine/project.js';
import { type ProjectOptions, createCommandContext } from '../engine/command-context.js';

export interface CleanOptions extends ProjectOptions, CleanTargets {
  /** Write nothing. */
  dryRun?: boolean;
}

function keptEntryFinding({ entry, reason }: KeptEntry): Finding {
  const { group } = entry;
  return {
    id: 'dangling-entry',
    severity: 'warning',
    message: `The entry "${entry.address}" in "${group.name}" is kept, although its asset was not found: ${reason}. If you are sure that the asset is deleted, add --force to remove the entry with its address and labels.`,
    paths: [],
    file: group.file,
    line: lineAt(group.text, (entry as Entry).start),
  };
}

function keptLabelsFinding(reason: string): Finding {
  const message = `No labels are removed, because a group that may use them cannot be read: ${reason}.`;
  return { id: 'broken-group', severity: 'warning', message, paths: [] };
}

/** Removes what the options name, and resolves to what was removed. */
export async function clean(options: CleanOptions): Promise<Result> {
  if (!options.emptyGroups && !options.dangling && !options.unusedLabels) {
    throw new AddrulesError('"clean" needs to know what to remove. Add --empty-groups, --dangling or --unused-labels.');
  }
  const context = createCommandContext(options);
  const makePlan = (): { plan: Plan; whyLabelsAreKept?: string } => {
    const project = openProject(context);
    return {
      plan: withGeneratedFiles(planClean(requestFor(project), options), project.config),
      whyLabelsAreKept: options.unusedLabels ? whyLabelsStay(project) : undefined,
    };
  };
  const { plan, whyLabelsAreKept } = options.dryRun ? makePlan() : await planAndWrite(context, makePlan);
  const findings = plan.kept.map(keptEntryFinding);
  if (whyLabelsAreKept) findings.push(keptLabelsFinding(whyLabelsAreKept));
  return { changes: changesOf(plan), findings };
}
