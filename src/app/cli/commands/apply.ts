import type { Command } from 'commander';
import { count } from '../../../pure/base/text.js';
import { type ApplyOptions, runApply } from '../../commands/apply.js';
import { type Evaluation, resultOf } from '../../engine/evaluation.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf, formatOption } from '../flags.js';
import { noteOpenEditor } from '../output/editor-notice.js';
import { withProgressBar } from '../output/progress-bar.js';
import { printResult } from '../output/result.js';

function whyNoChanges({ plan, hasOnlyGroups }: Evaluation, { since }: ApplyOptions): string {
  if (hasOnlyGroups) {
    const isWholeProject = !plan.scope && since === undefined;
    return isWholeProject
      ? 'Nothing to change. The groups have the settings that the rule file gives'
      : 'Nothing to change';
  }
  const claimed = plan.claims.length;
  return claimed > 0 || since !== undefined
    ? `Nothing to change. The rules match ${count(claimed, 'asset')}`
    : 'Nothing to change, because no rule matches an asset here. "addrules explain PATH" shows why';
}

export function addApply(program: Command): void {
  program
    .command('apply')
    .description('update the Addressables files so that they follow the rules')
    .argument('[path...]', 'the folders or files to apply the rules to (default: the whole project)')
    .option('--dry-run', 'print the plan, and write nothing')
    .option('--since <ref>', 'apply only to what changed after your branch left this git ref')
    .option('--prune', 'with --since: remove the entries and labels that only the earlier rules set')
    .option('--create-meta', 'create a .meta file for each matching asset that has none')
    .option('--full-release', 'move entries from content update groups back to the groups that the rules set')
    .option('--force', 'also remove the entries that addrules keeps for safety (try it with --dry-run first)')
    .addOption(formatOption())
    .action(async (paths: string[], _: unknown, command: Command) => {
      const flags = flagsOf<ApplyOptions>(command);
      const context = createCommandContext(flags);
      const evaluation = await withProgressBar((progress) => runApply({ ...context, progress }, { ...flags, paths }));
      const { plan, coverage } = evaluation;
      const noChangesText = whyNoChanges(evaluation, flags);
      printResult(resultOf(evaluation), flags, { root: context.root, written: !flags.dryRun, noChangesText, coverage });
      if (!flags.dryRun) noteOpenEditor(context.root, plan);
    });
}
