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
    .description('report pending changes, errors and warnings')
    .option('--staged', 'check the staged files, and report only problems that the commit introduces')
    .option('--since <ref>', 'report only problems introduced after your branch left this git ref')
    .option('--fix', 'write the pending changes (with --staged, also stage them)')
    .option('--strict', 'fail on warnings too')
    .option('--write-baseline', 'record the current findings, so that later runs report only new ones')
    .option('--accept-loss <key...>', 'accept that a released key is gone: address:NAME or label:NAME')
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
        pendingAdvice: evaluation.findings.flatMap(({ advice }) => advice ?? []),
      });
      if (flags.fix) noteOpenEditor(context.root, evaluation.plan);
    });
}
