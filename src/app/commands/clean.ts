import { findOutsideAssets } from '../../io/disk/outside-assets.js';
import { whatGitWithholds } from '../../io/git/absent-files.js';
import { planAndWrite } from '../../io/write/transaction.js';
import { lazy } from '../../pure/base/collections.js';
import { AddrulesError } from '../../pure/base/errors.js';
import { lineAt } from '../../pure/base/text.js';
import type { Finding } from '../../pure/checks/check.js';
import { changesOf } from '../../pure/plan/changes.js';
import { type Cleaning, type CleanTargets, planClean } from '../../pure/plan/clean.js';
import { type Result, withGeneratedFiles } from '../engine/evaluation.js';
import { openProject } from '../engine/project.js';
import { type ProjectOptions, siteOf } from '../engine/site.js';

export interface CleanOptions extends ProjectOptions, CleanTargets {
  /** Write nothing. */
  dryRun?: boolean;
}

function keptFinding({ entry, doubt }: Cleaning['kept'][number]): Finding {
  const { group } = entry;
  return {
    id: 'dangling-entry',
    severity: 'warning',
    message: `The entry "${entry.address}" in "${group.name}" has no asset here, but is kept: ${doubt}, or add --force.`,
    paths: [],
    file: group.file,
    line: lineAt(group.text, entry.start),
  };
}

/** Removes what the options name, and resolves to what went. */
export async function clean(options: CleanOptions): Promise<Result> {
  if (!options.emptyGroups && !options.dangling && !options.unusedLabels) {
    throw new AddrulesError('Say what to remove: --empty-groups, --dangling or --unused-labels.');
  }
  const site = siteOf(options);
  const evaluate = (): Cleaning => {
    const { snapshot, config } = openProject(site);
    const outside = lazy(() => findOutsideAssets(site.root, snapshot));
    const { plan, kept } = planClean(
      snapshot,
      options,
      outside,
      lazy(() => whatGitWithholds(site.root)),
    );
    return { plan: withGeneratedFiles(plan, config), kept };
  };
  const { plan, kept } = options.dryRun ? evaluate() : await planAndWrite(site.root, evaluate);
  return { changes: changesOf(plan), findings: kept.map(keptFinding) };
}
