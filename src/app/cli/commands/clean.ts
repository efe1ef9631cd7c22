import type { Command } from 'commander';
import type { CleanOptions } from '../../commands/clean.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf, formatOption } from '../flags.js';
import { printResult } from '../output/result.js';

export function addClean(program: Command): void {
  program
    .command('clean')
    .description('remove empty groups, entries without an asset, or unused labels')
    .option('--empty-groups', 'remove groups without entries, unless Unity or a rule needs them')
    .option('--dangling', 'remove entries whose asset was deleted')
    .option('--unused-labels', 'remove labels that no entry has')
    .option(
      '--force',
      'with --dangling: also remove entries whose asset may still exist, such as in a package that is not on disk',
    )
    .option('--dry-run', 'print the plan, and write nothing')
    .addOption(formatOption())
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf<CleanOptions>(command);
      const { clean } = await import('../../commands/clean.js');
      printResult(await clean(flags), flags, {
        root: createCommandContext(flags).root,
        written: !flags.dryRun,
        noChangesText: 'Nothing removed',
      });
    });
}
