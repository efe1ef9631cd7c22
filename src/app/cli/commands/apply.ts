import type { Command } from 'commander';
import { count } from '../../../pure/base/text.js';
import { type ApplyOptions, runApply } from '../../commands/apply.js';
import { resultOf } from '../../engine/evaluation.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf, formatOption } from '../flags.js';
import { noteOpenEditor } from '../output/editor-notice.js';
import { withProgressBar } from '../output/progress-bar.js';
import { printResult } from '../output/result.js';

export function addApply(program: Command): void {
  program
    .command('apply')
    .description('apply the rules to these folders or files, or to everything')
    .argument('[path...]')
    .option('--dry-run', 'print the plan, and write nothing')
    .option('--since <ref>', 'only what differs from the merge base with this git ref')
    .option('--prune', 'with --since: remove the entries and labels that only the earlier rules gave')
    .option('--create-meta', 'write a .meta file for each claimed asset that has none')
    .option('--full-release', "move the entries of content updates back to their rules' groups")
    .option('--force', 'also remove the entries that are kept to be safe (try it with --dry-run first)')
    .addOption(formatOption())
    .action(async (paths: string[], _: unknown, command: Command) => {
      const flags = flagsOf<ApplyOptions>(command);
      const context = createCommandContext(flags);
      const evaluation = await withProgressBar((progress) => runApply({ ...context, progress }, { ...flags, paths }));
      const { plan, coverage } = evaluation;
      const claimed = plan.claims.length;
      const noChangesText =
        claimed > 0 || flags.since !== undefined
          ? `Nothing to change in ${count(claimed, 'claimed asset')}`
          : 'Nothing to change: no rule claims an asset here ("addrules explain PATH" says why)';
      printResult(resultOf(evaluation), flags, { root: context.root, written: !flags.dryRun, noChangesText, coverage });
      if (!flags.dryRun) noteOpenEditor(context.root, plan);
    });
}
