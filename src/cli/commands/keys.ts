import type { Command } from 'commander';
import { count, printable } from '../../base/text.js';
import type { KeysOptions } from '../../commands/keys.js';
import { siteOf } from '../../commands/project.js';
import { flagsOf } from '../flags.js';
import { withProgressBar } from '../output/progress-bar.js';
import { paint, printJson, printLines } from '../output/terminal.js';

export function addKeys(program: Command): void {
  program
    .command('keys')
    .description('write C# constants for the addresses and labels')
    .option('--out <file>', 'the .cs file (default: the one that "keys:" names in the configuration)')
    .option('--namespace <name>', 'the namespace (default: none)')
    .option('--class <name>', 'the outer class (default: AddressableKeys)')
    .option('--dry-run', 'say whether the file would change, and write nothing')
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf<KeysOptions>(command);
      const { runKeys } = await import('../../commands/keys.js');
      const result = await withProgressBar((progress) => runKeys({ ...siteOf(flags), progress }, flags));
      if (flags.json) return printJson(result);
      const file = printable(result.file);
      const state =
        result.changes.length === 0 ? `${file} is current` : `${flags.dryRun ? 'Would write' : 'Wrote'} ${file}`;
      printLines([
        paint.bold(`${state}: ${count(result.addresses, 'address', 'addresses')}, ${count(result.labels, 'label')}.`),
      ]);
    });
}
