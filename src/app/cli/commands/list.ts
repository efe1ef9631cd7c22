import { type Command, InvalidArgumentError } from 'commander';
import { printable } from '../../../pure/base/text.js';
import type { ListOptions } from '../../commands/list.js';
import { createCommandContext } from '../../engine/command-context.js';
import { flagsOf } from '../flags.js';
import { withProgressBar } from '../output/progress-bar.js';
import { printJson, printLines, printNotice } from '../output/terminal.js';

/** Otherwise the last value would win, and the list would look like the answer to a different question. */
function onlyOnce(value: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give this flag only once.');
  return value;
}

export function addList(program: Command): void {
  program
    .command('list')
    .description('list the entries, the groups or the bundles')
    .argument('[paths...]', 'list only the entries at and beneath these paths')
    .option('--group <wildcard>', 'only the groups with this name, in which * stands for any text', onlyOnce)
    .option('--label <wildcard>', 'only the entries with this label', onlyOnce)
    .option('--address <wildcard>', 'only the entries with this address', onlyOnce)
    .option('--unmanaged', 'only the writable entries that no rule matches')
    .option('--rule <name>', 'list what this rule takes and gives, even if it is not applied yet', onlyOnce)
    .option('--groups', 'list the groups, with their settings')
    .option('--bundles', 'list the bundles that a build would make')
    .option('--build <file>', 'with --bundles: take the sizes from catalog.json, catalog.bin or buildlayout.json')
    .action(async (paths: string[], _: unknown, command: Command) => {
      const flags = flagsOf<ListOptions>(command);
      const context = createCommandContext(flags);
      const { runList } = await import('../../commands/list.js');
      const { result, notes, blindSpots } = await withProgressBar((progress) =>
        runList({ ...context, progress }, { ...flags, paths }),
      );
      if (flags.json) return printJson(result);

      const { estimateNotes, listLines, listTotal } = await import('../output/list-text.js');
      const lines = listLines(result, flags.verbose);
      printLines(lines);
      // A pipe gets only the table. All else goes to stderr.
      if (process.stdout.isTTY && lines.length > 0) printLines(['', listTotal(result, flags.verbose)]);
      [...estimateNotes(result), ...notes()].map(printable).forEach(printNotice);
      if (blindSpots) {
        const { blindSpotLines } = await import('../output/analysis-text.js');
        blindSpotLines(blindSpots, flags.verbose).forEach(printNotice);
      }
    });
}
