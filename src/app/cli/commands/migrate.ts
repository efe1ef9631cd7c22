import type { Command } from 'commander';
import { count } from '../../../pure/base/text.js';
import type { MigrateOptions } from '../../commands/migrate.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { firstConfigText } from '../output/first-config-text.js';
import { withProgressBar } from '../output/progress-bar.js';
import { printJson, printLines } from '../output/terminal.js';

export function addMigrate(program: Command): void {
  program
    .command('migrate')
    .description('create addrules.yaml from unity-addressable-importer or SmartAddresser rules')
    .option('--dry-run', 'print the file, and write nothing')
    .option('--force', 'replace an existing rule file')
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf<MigrateOptions>(command);
      const { runMigrate } = await import('../../commands/migrate.js');
      const run = await withProgressBar((progress) => runMigrate({ ...createCommandContext(flags), progress }, flags));
      if (flags.json) return printJson(run.result);
      printLines(firstConfigText(run, count(run.result.rules, 'rule'), flags.dryRun));
    });
}
