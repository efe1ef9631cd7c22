import type { Command } from 'commander';
import { groupBy } from '../../../pure/base/collections.js';
import { count, listSome, printable } from '../../../pure/base/text.js';
import type { KeysOptions } from '../../commands/keys.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { writtenFileLine } from '../output/first-config-text.js';
import { withProgressBar } from '../output/progress-bar.js';
import { printJson, printLines } from '../output/terminal.js';

export function addKeys(program: Command): void {
  program
    .command('keys')
    .description('write C# constants for the addresses and labels')
    .option('--out <file>', 'the .cs file to write (default: the "file" under "keys:" in the rule file)')
    .option('--namespace <name>', 'the C# namespace (default: none)')
    .option('--class <name>', 'the name of the outer class (default: AddressableKeys)')
    .option('--dry-run', 'say whether the file would change, and write nothing')
    .action(async (_: unknown, command: Command) => {
      const flags = flagsOf<KeysOptions>(command);
      const { runKeys } = await import('../../commands/keys.js');
      const { result, file, addresses, labels, unloadable } = await withProgressBar((progress) =>
        runKeys({ ...createCommandContext(flags), progress }, flags),
      );
      if (flags.json) return printJson(result);
      const summary = `${count(addresses, 'address', 'addresses')}, ${count(labels, 'label')}`;
      const warnings = [...groupBy(unloadable(), ({ reason }) => reason)].map(([reason, keys]) => {
        const names = keys.map(({ name }) => name);
        return printable(`${listSome(names, flags.verbose ? Infinity : 8)} cannot be loaded: ${reason}.`);
      });
      printLines([writtenFileLine(file, result, summary, flags.dryRun), ...warnings]);
    });
}
