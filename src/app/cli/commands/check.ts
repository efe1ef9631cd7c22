import type { Command } from 'commander';
import { type CheckOptions, runCheck } from '../../commands/check.js';
import { resultOf } from '../../engine/evaluation.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf, formatOption } from '../flags.js';
import { noteOpenEditor } from '../output/editor-notice.js';
import { withProgressBar } from '../output/progress-bar.js';
import { printResult } from '../output/result.js';

export function addCheck(program: Command): void {
  const underPreCommit = process.env.PRE_COMMIT === '1';
  program
    .command('check')
    .description('report pending changes and findings, writing nothing')
    .option('--staged', "judge git's index, and report only what the commit brings about")
    .option('--since <ref>', 'report only what differs from the merge base with this git ref')
    .option('--fix', 'write the changes, and with --staged stage them too')
    .option('--strict', 'exit with 1 on warnings too')
    .option('--write-baseline', "record today's findings, so that only new ones are reported")
    .option('--accept-loss <key...>', 'record only this lost-address finding: address:NAME or label:NAME')
    .addOption(formatOption())
    // pre-commit adds file names. See .pre-commit-hooks.yaml.
    .allowExcessArguments(underPreCommit)
    .action(async (_: unknown, command: Command) => {
      let flags = flagsOf<CheckOptions>(command);
      const context = createCommandContext(flags);
      if (underPreCommit && flags.staged && flags.since === undefined) {
        const { preCommitScope } = await import('../pre-commit.js');
        flags = { ...flags, ...preCommitScope(context.root, command.args) };
      }
      const evaluation = await withProgressBar((progress) => runCheck({ ...context, progress }, flags));
      const { coverage } = evaluation;
      printResult(resultOf(evaluation), flags, {
        root: context.root,
        written: !!flags.fix,
        noChangesText: 'No changes pending',
        coverage,
      });
      if (flags.fix) noteOpenEditor(context.root, evaluation.plan);
    });
}
